#include "grammar/regex/pattern.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

#include "grammar/base/unicode.hpp"
#include "grammar/platform/deep_stack.hpp"
#include "grammar/source/diagnostic.hpp"

namespace ucg::regex {
namespace {

using Sort = Term::Sort;

constexpr std::uint32_t most_copies = 1000;
constexpr std::size_t most_ranges = 4'000'000;

bool is_octal(char c) { return c >= '0' && c <= '7'; }

class PatternReader {
 public:
  explicit PatternReader(std::string_view text) : rest_(text) {}

  Pattern read() {
    add({Sort::sequence, 0, {choice()}});
    if (!rest_.empty()) refuse("a `)` has no `(`");
    return std::move(pattern_);
  }

 private:
  /// `(?i)` and the like, which last until the group around them ends.
  struct Flags {
    bool ignores_case = false;
    bool has_lines = false;
    bool dot_takes_line_end = false;
    bool is_lazy = false;
  };

  [[noreturn]] static void refuse(const std::string& problem) {
    fail(error({}, "invalid regular expression: " + problem)
             .with_help("the syntax is RE2's, which has no backreferences or lookaround"));
  }

  /// What has been read since the text was `start`.
  std::string since(std::string_view start) const {
    return ticked(start.substr(0, start.size() - rest_.size()));
  }

  bool skip(std::string_view wanted) {
    if (!rest_.starts_with(wanted)) return false;
    rest_.remove_prefix(wanted.size());
    return true;
  }

  char32_t take() {
    const CodePoint next = first_code_point(rest_);
    if (!next.valid) refuse("it is not valid UTF-8");
    rest_.remove_prefix(next.size);
    return next.value;
  }

  std::uint32_t add(Term term) {
    const auto is_empty = [&](std::uint32_t part) { return pattern_.terms[part].may_be_empty; };
    term.may_be_empty = term.sort == Sort::choice
                            ? std::ranges::any_of(term.parts, is_empty)
                            : term.sort != Sort::character && term.sort != Sort::any_byte &&
                                  std::ranges::all_of(term.parts, is_empty);
    for (const std::uint32_t part : term.parts)
      term.copies = std::max(term.copies, pattern_.terms[part].copies);
    if (term.sort == Sort::repeat) {
      term.may_be_empty = term.may_be_empty || term.least == 0;
      term.copies *= std::clamp(term.most == Term::no_end ? term.least : term.most, 1U, most_copies + 1);
    }
    pattern_.terms.push_back(std::move(term));
    return static_cast<std::uint32_t>(pattern_.terms.size() - 1);
  }

  std::uint32_t add_set(CharacterSet set) {
    set.sort();
    count_ranges(set);
    pattern_.sets.push_back(std::move(set));
    return add({Sort::character, static_cast<std::uint32_t>(pattern_.sets.size() - 1)});
  }

  void count_ranges(const CharacterSet& set) {
    if ((ranges_ += set.range_count()) > most_ranges) refuse("its classes are too large");
  }

  std::uint32_t add_literal(char32_t character) {
    CharacterSet set;
    set.add(character, character);
    return add_set(by_flags(std::move(set), false));
  }

  CharacterSet by_flags(CharacterSet set, bool is_inverted) const {
    if (flags_.ignores_case) set.add_other_cases();
    if (is_inverted) set.invert();
    return set;
  }

  std::uint32_t choice() {
    if (stack_is_nearly_full()) refuse("its groups are nested too deeply");
    std::vector<std::uint32_t> arms = {sequence()};
    while (skip("|")) arms.push_back(sequence());
    return arms.size() == 1 ? arms[0] : add({Sort::choice, 0, std::move(arms)});
  }

  std::uint32_t sequence() {
    std::vector<std::uint32_t> parts;
    bool was_repeat = false;
    while (!rest_.empty() && rest_[0] != '|' && rest_[0] != ')') {
      const std::string_view start = rest_;
      std::optional<Term> repeat = take_repeat();
      if (repeat && was_repeat)
        refuse(cat(since(start), " follows another repetition; put that one in `(…)`"));
      was_repeat = repeat.has_value();
      if (!repeat) {
        add_next(parts);
        continue;
      }
      if (parts.empty()) refuse(cat(since(start), " has nothing to repeat"));
      if (repeat->most < repeat->least) refuse(cat(since(start), " must have the smaller count first"));
      repeat->parts = {parts.back()};
      parts.back() = add(std::move(*repeat));
      if (pattern_.terms.back().copies > most_copies)
        refuse(cat(since(start), " passes the limit of 1000 repetitions, with those inside it"));
    }
    return parts.size() == 1 ? parts[0] : add({Sort::sequence, 0, std::move(parts)});
  }

  /// Nothing if no repetition follows. A `{` that starts none is only itself.
  std::optional<Term> take_repeat() {
    const std::string_view start = rest_;
    Term repeat{.sort = Sort::repeat, .most = Term::no_end};
    if (skip("+")) {
      repeat.least = 1;
    } else if (skip("?")) {
      repeat.most = 1;
    } else if (!skip("*")) {
      const bool is_count = skip("{") && take_count(repeat.least) &&
                            (skip(",") ? rest_.starts_with('}') || take_count(repeat.most)
                                       : (repeat.most = repeat.least, true)) &&
                            skip("}");
      if (!is_count) rest_ = start;
      if (!is_count) return std::nullopt;
    }
    repeat.is_lazy = skip("?") != flags_.is_lazy;
    return repeat;
  }

  bool take_count(std::uint32_t& count) {
    const std::string_view digits = rest_.substr(0, rest_.find_first_not_of("0123456789"));
    if (digits.empty() || digits.size() > 9 || (digits[0] == '0' && digits.size() > 1)) return false;
    std::from_chars(digits.data(), digits.data() + digits.size(), count);
    return skip(digits);
  }

  /// Most often that is one term, but `(?i)` is none and `\Qa.b\E` is several.
  void add_next(std::vector<std::uint32_t>& parts) {
    constexpr std::array<std::pair<std::string_view, Boundary>, 4> boundaries = {
        {{"\\A", text_start}, {"\\z", text_end}, {"\\b", word_edge}, {"\\B", no_word_edge}}};
    for (const auto& [written, boundary] : boundaries) {
      if (skip(written)) return parts.push_back(add({Sort::boundary, boundary}));
    }
    if (skip("^")) return parts.push_back(add({Sort::boundary, flags_.has_lines ? line_start : text_start}));
    if (skip("$")) return parts.push_back(add({Sort::boundary, flags_.has_lines ? line_end : text_end}));
    if (skip("\\C")) return parts.push_back(add({Sort::any_byte}));
    if (rest_[0] == '(') return add_group(parts);
    if (rest_[0] == '[') return parts.push_back(add_set(bracketed()));
    if (skip("\\Q")) {
      while (!rest_.empty() && !skip("\\E")) parts.push_back(add_literal(take()));
    } else if (skip(".")) {
      CharacterSet set;
      if (!flags_.dot_takes_line_end) set.add('\n', '\n');
      set.invert();
      parts.push_back(add_set(std::move(set)));
    } else if (auto set = escaped_class()) {
      parts.push_back(add_set(std::move(*set)));
    } else {
      parts.push_back(add_literal(character()));
    }
  }

  void add_group(std::vector<std::uint32_t>& parts) {
    const std::string_view start = rest_;
    const Flags outer = flags_;
    std::optional<std::uint32_t> number;
    skip("(");
    const bool looks_behind = rest_.starts_with("?<=") || rest_.starts_with("?<!");
    if (!looks_behind && (skip("?P<") || skip("?<"))) {
      take_group_name();
      number = pattern_.group_count++;
    } else if (!skip("?")) {
      number = pattern_.group_count++;
    } else if (!take_flags(start)) {
      return;
    }
    const std::uint32_t inside = choice();
    if (!skip(")")) refuse("a `(` has no `)`");
    flags_ = outer;
    parts.push_back(number ? add({Sort::group, *number, {inside}}) : inside);
  }

  void take_group_name() {
    const std::string_view name = rest_.substr(0, rest_.find('>'));
    const auto is_allowed = [](char c) {
      return is_identifier_char(c) || static_cast<unsigned char>(c) >= 0x80;
    };
    if (name.empty() || !std::ranges::all_of(name, is_allowed) || !skip(name) || !skip(">"))
      refuse("a group's name has letters, digits and `_`, and ends in `>`");
  }

  /// Gives whether a group follows them, as in `(?i:`.
  bool take_flags(std::string_view start) {
    bool turns_on = true;
    for (char32_t last = 0; !rest_.empty();) {
      const char32_t next = take();
      bool* const flag = next == 'i'   ? &flags_.ignores_case
                         : next == 'm' ? &flags_.has_lines
                         : next == 's' ? &flags_.dot_takes_line_end
                         : next == 'U' ? &flags_.is_lazy
                                       : nullptr;
      if ((next == ':' || next == ')') && last != '-') return next == ':';
      if (flag == nullptr && (next != '-' || !std::exchange(turns_on, false))) break;
      if (flag != nullptr) *flag = turns_on;
      last = next;
    }
    refuse(cat("no group starts with ", since(start)));
  }

  CharacterSet bracketed() {
    skip("[");
    const bool is_inverted = skip("^");
    // A class such as `\W` has had its cases seen to before it was inverted.
    CharacterSet classes;
    CharacterSet ranges;
    for (bool is_first = true; is_first || !skip("]"); is_first = false) {
      if (rest_.empty()) refuse("a `[` has no `]`");
      auto inner = named_class();
      if (inner || (inner = escaped_class())) {
        count_ranges(*inner);
        classes.add(*inner);
        continue;
      }
      const std::string_view start = rest_;
      const char32_t first = character();
      const char32_t last = rest_.size() > 1 && rest_[1] != ']' && skip("-") ? character() : first;
      if (last < first) refuse(cat("the range ", since(start), " goes backwards"));
      ranges.add(first, last);
    }
    classes.add(by_flags(std::move(ranges), false));
    if (is_inverted) classes.invert();
    return classes;
  }

  /// `[:alpha:]` or `[:^alpha:]`.
  std::optional<CharacterSet> named_class() {
    const std::string_view start = rest_;
    if (!start.starts_with("[:") || start.find(":]", 2) == std::string_view::npos) return std::nullopt;
    skip("[:");
    const bool is_inverted = skip("^");
    const std::string_view name = rest_.substr(0, rest_.find(":]"));
    rest_.remove_prefix(name.size() + 2);
    auto set = name.size() > 1 ? CharacterSet::of_ascii_class(name) : std::nullopt;
    if (!set) refuse(cat("there is no class ", since(start)));
    return by_flags(std::move(*set), is_inverted);
  }

  /// `\d`, `\pL`, `\p{Greek}` and the like. A capital letter inverts each, and so does `{^`.
  std::optional<CharacterSet> escaped_class() {
    const std::string_view start = rest_;
    if (start.size() < 2 || start[0] != '\\') return std::nullopt;
    const char letter = to_lower(start[1]);
    bool is_inverted = is_upper(start[1]);
    auto set = CharacterSet::of_ascii_class({&letter, 1});
    if (!set && letter != 'p') return std::nullopt;
    rest_.remove_prefix(2);
    if (!set && skip("{")) {
      is_inverted = is_inverted != skip("^");
      const std::string_view name = rest_.substr(0, rest_.find('}'));
      if (skip(name) && skip("}")) set = CharacterSet::of_unicode_class(name);
    } else if (!set && !rest_.empty() && take() < 0x80) {
      set = CharacterSet::of_unicode_class(start.substr(2, 1));
    }
    if (!set) refuse(cat("there is no class ", since(start)));
    return by_flags(std::move(*set), is_inverted);
  }

  char32_t character() {
    const std::string_view start = rest_;
    if (!skip("\\")) return take();
    if (rest_.empty()) refuse("it ends in a backslash");
    const char letter = rest_[0];
    // One digit alone, other than 0, would be a backreference.
    if (letter == '0' || (is_octal(letter) && rest_.size() > 1 && is_octal(rest_[1])))
      return *take_number(std::min<std::size_t>(rest_.find_first_not_of("01234567"), 3), 8);
    const char32_t next = take();
    if (next < 0x80 && !is_letter(letter) && !is_digit(letter)) return next;
    if (const std::size_t at = std::string_view("afnrtv").find(letter); at != std::string_view::npos)
      return static_cast<char32_t>("\a\f\n\r\t\v"[at]);
    if (letter == 'x' && rest_.size() >= 2) {
      const bool has_braces = skip("{");
      const auto number = take_number(has_braces ? rest_.find('}') : 2, 16);
      if (number && *number <= last_character && (!has_braces || skip("}"))) return *number;
    }
    refuse(cat("there is no escape ", since(start)));
  }

  std::optional<char32_t> take_number(std::size_t size, int base) {
    const std::string_view digits = rest_.substr(0, size);
    std::uint32_t number = 0;
    const auto [end, status] = std::from_chars(digits.data(), digits.data() + digits.size(), number, base);
    rest_.remove_prefix(static_cast<std::size_t>(end - digits.data()));
    if (status != std::errc() || end != digits.data() + digits.size()) return std::nullopt;
    return number;
  }

  std::string_view rest_;
  Flags flags_;
  Pattern pattern_;
  std::size_t ranges_ = 0;
};

}  // namespace

Pattern parse_pattern(std::string_view text) { return PatternReader(text).read(); }

}  // namespace ucg::regex
