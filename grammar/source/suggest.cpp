#include "grammar/source/suggest.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "grammar/base/unicode.hpp"
#include "grammar/source/diagnostic.hpp"

namespace ucg {
namespace {

constexpr std::size_t longest_compared = 64;

char folded(char c) { return c == '-' ? '_' : to_lower(c); }

/// Edits from `a` to `b`. A swap of neighbours is one; case and `-` against `_` are free.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::array<std::array<std::size_t, longest_compared + 1>, 3> rows{};
  std::iota(rows[0].begin(), rows[0].end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    auto& row = rows[i % 3];
    const auto& above = rows[(i + 2) % 3];
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t change = folded(a[i - 1]) == folded(b[j - 1]) ? 0 : 1;
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + change});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], rows[(i + 1) % 3][j - 2] + 1);
      }
    }
  }
  return rows[a.size() % 3][b.size()];
}

}  // namespace

std::optional<std::string_view> nearest(std::string_view word,
                                        const std::vector<std::string_view>& candidates) {
  std::optional<std::string_view> best;
  std::size_t best_distance = longest_compared;
  for (const std::string_view candidate : candidates) {
    const auto [shorter, longer] = std::minmax({word.size(), candidate.size()});
    const std::size_t allowed = std::min<std::size_t>(longer / 3, 3);
    if (longer > longest_compared || longer - shorter > allowed || candidate == word) continue;
    const std::size_t distance = edit_distance(word, candidate);
    if (distance <= allowed && distance < best_distance) {
      best = candidate;
      best_distance = distance;
    }
  }
  return best;
}

bool is_plural_pair(std::string_view a, std::string_view b) { return a == cat(b, "s") || b == cat(a, "s"); }

bool is_near_miss(std::string_view word, std::string_view name) {
  constexpr std::size_t shortest_misspelt = 4;
  if (word == name || std::max(word.size(), name.size()) > std::min(word.size(), name.size()) + 3)
    return false;
  const auto is_separator = [](char c) { return c == '_' || c == '-'; };
  const auto letters_of = [&](std::string_view text) {
    std::string letters;
    for (const char c : text) {
      if (!is_separator(c)) letters += to_lower(c);
    }
    return letters;
  };
  if (letters_of(word) == letters_of(name)) return !word.empty() && !name.empty();
  if (word.size() < name.size()) std::swap(word, name);
  if (word.size() > longest_compared || edit_distance(word, name) != 1) return false;
  // The one edit must be to a letter of a longer word. A changed first letter makes another word.
  std::size_t at = 0;
  while (at < name.size() && folded(word[at]) == folded(name[at])) ++at;
  if (at == word.size()) return false;
  std::size_t start = at;
  std::size_t end = at;
  while (start > 0 && !is_separator(word[start - 1]) && !is_upper(word[start])) --start;
  while (end < word.size() && !is_separator(word[end])) ++end;
  const bool same_size = word.size() == name.size();
  const bool is_swap =
      same_size && at + 1 < word.size() && word[at] == name[at + 1] && word[at + 1] == name[at];
  if (is_digit(word[at]) || (same_size && is_digit(name[at]))) return false;
  return is_swap ? end - start >= shortest_misspelt - 1 : end - start >= shortest_misspelt && at > start;
}

std::string suggestion(std::string_view word, const std::vector<std::string_view>& candidates,
                       std::string_view introduction) {
  if (const auto near = nearest(word, candidates)) return cat("did you mean ", ticked(*near), "?");
  return introduction.empty() || candidates.empty() ? "" : cat(introduction, " ", listed(candidates));
}

std::string advice_for_hyphen(std::string_view name, const std::vector<std::string_view>& known) {
  for (auto dash = name.find('-'); dash < longest_compared; dash = name.find('-', dash + 1)) {
    if (std::find(known.begin(), known.end(), name.substr(0, dash)) == known.end()) continue;
    if (name.ends_with('-'))
      return "`-` can be part of a name, and UCG has no `->` or `--`; write `a.b` or `a - b`";
    return cat("`-` can be part of a name; to subtract, write ",
               ticked(cat(name.substr(0, dash), " - ", name.substr(dash + 1))));
  }
  return "";
}

}  // namespace ucg
