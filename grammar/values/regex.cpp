#include "grammar/values/regex.hpp"

#include <re2/re2.h>

#include "grammar/base/unicode.hpp"
#include "grammar/source/diagnostic.hpp"

namespace ucg {

Regexes::Regexes() = default;
Regexes::~Regexes() = default;

const re2::RE2& Regexes::compile(Value pattern, Heap& heap) {
  const std::string_view text = pattern.as_string();
  heap.spend_on_bytes(text.size());
  if (const auto known = compiled_.find(text); known != compiled_.end()) return *known->second;
  constexpr std::size_t longest_pattern = 100'000;
  if (text.size() > longest_pattern) {
    fail(heap.span_of(pattern), "this regular expression is longer than the limit of 100000 bytes");
  }
  RE2::Options options;
  options.set_log_errors(false);
  options.set_never_capture(true);
  auto regex = std::make_unique<RE2>(re2::StringPiece(text.data(), text.size()), options);
  if (!regex->ok()) {
    fail(error(heap.span_of(pattern), cat("invalid regular expression: ", abbreviate(regex->error(), 100)))
             .with_help("the syntax is RE2's, which has no backreferences or lookaround"));
  }
  const auto size = static_cast<std::uint64_t>(regex->ProgramSize()) + text.size();
  heap.charge(8192 + size * 256);
  heap.spend(size * 20);
  return *compiled_.emplace(text, std::move(regex)).first->second;
}

bool Regexes::search(const re2::RE2& regex, std::string_view text, Heap& heap) {
  // At worst RE2 takes time for every pair of a byte and an instruction.
  heap.spend(4 + text.size() * (1 + static_cast<std::uint64_t>(regex.ProgramSize()) / 32));
  return RE2::PartialMatch(re2::StringPiece(text.data(), text.size()), regex);
}

}  // namespace ucg
