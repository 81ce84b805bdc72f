#include "grammar/values/regex.hpp"

#include "grammar/regex/searcher.hpp"
#include "grammar/source/diagnostic.hpp"

namespace ucg {

Regexes::Regexes() = default;
Regexes::~Regexes() = default;

regex::Searcher& Regexes::compile(Value pattern, Heap& heap, bool has_groups) {
  const std::string_view text = pattern.as_string();
  heap.spend_on_bytes(text.size());
  if (const auto known = compiled_.find({text, has_groups}); known != compiled_.end()) return *known->second;
  constexpr std::size_t longest_pattern = 100'000;
  if (text.size() > longest_pattern) {
    fail(heap.span_of(pattern), "this regular expression is longer than the limit of 100000 bytes");
  }
  auto searcher =
      at_place(heap.span_of(pattern), [&] { return std::make_unique<regex::Searcher>(text, has_groups); });
  heap.charge(1024 + 2 * searcher->program.bytes());
  heap.spend(20 * (searcher->program.size() + text.size()));
  return *compiled_.emplace(std::pair(text, has_groups), std::move(searcher)).first->second;
}

std::optional<std::vector<std::optional<std::string_view>>> Regexes::groups(Value pattern,
                                                                            std::string_view text,
                                                                            Heap& heap) {
  const regex::Searcher& searcher = compile(pattern, heap, true);
  // At worst, each byte has a way at every instruction, and each way copies the places of all groups.
  const std::uint64_t group_count = searcher.program.group_count;
  heap.spend(4 +
             (text.size() + 1) * (1 + group_count + searcher.program.size() * (1 + group_count / 16) / 4));
  return searcher.groups(text);
}

bool Regexes::search(regex::Searcher& searcher, std::string_view text, Heap& heap) {
  // At worst it takes time for every pair of a byte and an instruction.
  heap.spend(4 + text.size() * (1 + std::uint64_t{searcher.program.size()} / 32));
  const std::size_t before = searcher.peak_bytes();
  const bool found = searcher.search(text);
  heap.charge(searcher.peak_bytes() - before);
  return found;
}

}  // namespace ucg
