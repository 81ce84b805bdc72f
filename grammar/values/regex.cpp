#include "grammar/values/regex.hpp"

#include "grammar/base/unicode.hpp"
#include "grammar/source/diagnostic.hpp"
// In quotes, because Bazel's registry gives RE2 no path that <> searches.
#include "re2/re2.h"

namespace ucg {

Regexes::Regexes() = default;
Regexes::~Regexes() = default;

const re2::RE2& Regexes::compile(Value pattern, Heap& heap, bool has_groups) {
  const std::string_view text = pattern.as_string();
  heap.spend_on_bytes(text.size());
  if (const auto known = compiled_.find({text, has_groups}); known != compiled_.end()) return *known->second;
  constexpr std::size_t longest_pattern = 100'000;
  if (text.size() > longest_pattern) {
    fail(heap.span_of(pattern), "this regular expression is longer than the limit of 100000 bytes");
  }
  RE2::Options options;
  options.set_log_errors(false);
  options.set_never_capture(!has_groups);
  auto regex = std::make_unique<RE2>(re2::StringPiece(text.data(), text.size()), options);
  if (!regex->ok()) {
    fail(error(heap.span_of(pattern), cat("invalid regular expression: ", abbreviate(regex->error(), 100)))
             .with_help("the syntax is RE2's, which has no backreferences or lookaround"));
  }
  const auto size = static_cast<std::uint64_t>(regex->ProgramSize()) + text.size();
  heap.charge(8192 + size * 256);
  heap.spend(size * 20);
  return *compiled_.emplace(std::pair(text, has_groups), std::move(regex)).first->second;
}

std::optional<std::vector<std::optional<std::string_view>>> Regexes::groups(Value pattern,
                                                                            std::string_view text,
                                                                            Heap& heap) {
  const RE2& regex = compile(pattern, heap, true);
  std::vector<re2::StringPiece> pieces(static_cast<std::size_t>(regex.NumberOfCapturingGroups()) + 1);
  // Following the groups takes a slower engine than a search does.
  heap.spend(4 + (text.size() + 1) * (pieces.size() + static_cast<std::uint64_t>(regex.ProgramSize()) / 4));
  if (!regex.Match({text.data(), text.size()}, 0, text.size(), RE2::UNANCHORED, pieces.data(),
                   static_cast<int>(pieces.size())))
    return std::nullopt;
  std::vector<std::optional<std::string_view>> found(pieces.size() - 1);
  for (std::size_t i = 1; i < pieces.size(); ++i) {
    if (pieces[i].data() != nullptr) found[i - 1].emplace(pieces[i].data(), pieces[i].size());
  }
  return found;
}

bool Regexes::search(const re2::RE2& regex, std::string_view text, Heap& heap) {
  // At worst RE2 takes time for every pair of a byte and an instruction.
  heap.spend(4 + text.size() * (1 + static_cast<std::uint64_t>(regex.ProgramSize()) / 32));
  return RE2::PartialMatch(re2::StringPiece(text.data(), text.size()), regex);
}

}  // namespace ucg
