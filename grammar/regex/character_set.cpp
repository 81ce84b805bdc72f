#include "grammar/regex/character_set.hpp"

#include <algorithm>
#include <span>
#include <string>

#include "grammar/regex/unicode_tables.hpp"

namespace ucg::regex {
namespace {

using namespace std::string_view_literals;

/// Each two characters are the ends of a range.
constexpr std::array<std::pair<std::string_view, std::string_view>, 17> ascii_classes = {{
    {"d", "09"},
    {"s", "\t\n\f\r  "},
    {"w", "09AZ__az"},
    {"alnum", "09AZaz"},
    {"alpha", "AZaz"},
    {"ascii", "\0\x7F"sv},
    {"blank", "\t\t  "},
    {"cntrl", "\0\x1F\x7F\x7F"sv},
    {"digit", "09"},
    {"graph", "!~"},
    {"lower", "az"},
    {"print", " ~"},
    {"punct", "!/:@[`{~"},
    {"space", "\t\r  "},
    {"upper", "AZ"},
    {"word", "09AZ__az"},
    {"xdigit", "09AFaf"},
}};

/// Adds the runs whose name starts with `start`. The names are in order, so theirs are next to each other.
void add_runs(std::string_view names, std::span<const std::uint32_t> runs, const std::string& start,
              CharacterSet& set) {
  const std::size_t first = names.find(" " + start);
  if (first == std::string_view::npos) return;
  const auto number_at = [&](std::size_t at) {
    return static_cast<std::uint32_t>(std::ranges::count(names.substr(0, at + 1), ' '));
  };
  const std::uint32_t lowest = number_at(first);
  const std::uint32_t highest = number_at(names.rfind(" " + start));
  for (std::size_t i = 0; i < runs.size(); ++i) {
    if ((runs[i] & 0xFFU) >= lowest && (runs[i] & 0xFFU) <= highest)
      set.add(runs[i] >> 8U, i + 1 < runs.size() ? (runs[i + 1] >> 8U) - 1 : last_character);
  }
}

}  // namespace

std::optional<CharacterSet> CharacterSet::of_ascii_class(std::string_view name) {
  for (const auto& [own, ends] : ascii_classes) {
    if (own != name) continue;
    CharacterSet set;
    for (std::size_t i = 0; i < ends.size(); i += 2)
      set.add(static_cast<char32_t>(ends[i]), static_cast<char32_t>(ends[i + 1]));
    return set;
  }
  return std::nullopt;
}

std::optional<CharacterSet> CharacterSet::of_unicode_class(std::string_view name) {
  if (name.empty() || name.find(' ') != std::string_view::npos) return std::nullopt;
  CharacterSet set;
  if (name == "Any") set.add(0, last_character);
  // One letter, such as `L`, is every category that starts with it.
  add_runs(category_names, category_runs, std::string(name) + (name.size() == 1 ? "" : " "), set);
  add_runs(script_names, script_runs, std::string(name) + " ", set);
  set.sort();
  return set.ranges_.empty() ? std::nullopt : std::optional(set);
}

void CharacterSet::add(const CharacterSet& other) {
  ranges_.insert(ranges_.end(), other.ranges_.begin(), other.ranges_.end());
}

void CharacterSet::sort() {
  std::sort(ranges_.begin(), ranges_.end(), [](Range a, Range b) { return a.first < b.first; });
  std::size_t kept = 0;
  for (const Range next : ranges_) {
    if (kept > 0 && next.first <= ranges_[kept - 1].last + 1) {
      ranges_[kept - 1].last = std::max(ranges_[kept - 1].last, next.last);
    } else {
      ranges_[kept++] = next;
    }
  }
  ranges_.resize(kept);
}

void CharacterSet::add_other_cases() {
  // `k`, `K` and the Kelvin sign all fold to `k`. So first add what these fold to, and then all that folds
  // to any of those.
  for (const bool is_forward : {true, false}) {
    sort();
    CharacterSet found;
    for (const FoldRun& run : fold_runs) {
      const auto shift = static_cast<char32_t>(run.shift);
      const char32_t from = is_forward ? 0 : shift;
      const char32_t to = is_forward ? shift : 0;
      if (ranges_.empty() || run.first + from > ranges_.back().last) continue;
      for (char32_t each = run.first; each <= run.last; each += run.stride) {
        if (contains(each + from)) found.add(each + to, each + to);
      }
    }
    add(found);
  }
  sort();
}

void CharacterSet::invert() {
  sort();
  CharacterSet rest;
  char32_t next = 0;
  for (const Range range : ranges_) {
    if (range.first > next) rest.add(next, range.first - 1);
    next = range.last + 1;
  }
  if (next <= last_character) rest.add(next, last_character);
  *this = std::move(rest);
}

bool CharacterSet::contains(char32_t character) const {
  const auto range = std::ranges::lower_bound(ranges_, character, {}, &Range::last);
  return range != ranges_.end() && range->first <= character;
}

}  // namespace ucg::regex
