#pragma once

// A character set is what one step of a regular expression accepts: `a`, `.`, `[^0-9]` or `\p{Greek}`.

#include <optional>
#include <string_view>
#include <vector>

namespace ucg::regex {

inline constexpr char32_t last_character = 0x10FFFF;

class CharacterSet {
 public:
  /// `[:alpha:]` by the name "alpha", and `\d` by the name "d".
  static std::optional<CharacterSet> of_ascii_class(std::string_view name);
  /// A category such as "L" or "Lu", a script such as "Greek", or "Any".
  static std::optional<CharacterSet> of_unicode_class(std::string_view name);

  void add(char32_t first, char32_t last) { ranges_.push_back({first, last}); }
  void add(const CharacterSet& other);
  /// Call it after adding, and before asking.
  void sort();

  void add_other_cases();
  void invert();

  bool contains(char32_t character) const;
  bool is_ascii() const { return ranges_.empty() || ranges_.back().last < 0x80; }
  std::size_t range_count() const { return ranges_.size(); }

 private:
  struct Range {
    char32_t first;
    char32_t last;
  };

  std::vector<Range> ranges_;
};

}  // namespace ucg::regex
