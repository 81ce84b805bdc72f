#include "grammar/constraints/quantities.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <span>

#include "grammar/base/overflow.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/source/diagnostic.hpp"

namespace ucg {
namespace {

struct Suffix {
  std::string_view text;
  std::int64_t size;
};

constexpr std::int64_t second = 1'000'000'000;
// The micro sign and the Greek letter look the same.
constexpr std::array<Suffix, 10> time_suffixes = {{
    {"ns", 1},
    {"us", 1'000},
    {"\xC2\xB5s", 1'000},
    {"\xCE\xBCs", 1'000},
    {"ms", 1'000'000},
    {"s", second},
    {"m", 60 * second},
    {"min", 60 * second},
    {"h", 3600 * second},
    {"d", 86'400 * second},
}};
constexpr std::array<Suffix, 14> size_suffixes = {{
    {"B", 1},
    {"kB", 1'000},
    {"KB", 1'000},
    {"MB", 1'000'000},
    {"GB", second},
    {"TB", 1'000 * second},
    {"PB", 1'000'000 * second},
    {"EB", second* second},
    {"KiB", 1LL << 10},
    {"MiB", 1LL << 20},
    {"GiB", 1LL << 30},
    {"TiB", 1LL << 40},
    {"PiB", 1LL << 50},
    {"EiB", 1LL << 60},
}};

std::span<const Suffix> suffixes_for(const Measure& measure) {
  return measure.is_duration ? std::span<const Suffix>(time_suffixes) : size_suffixes;
}

std::optional<std::int64_t> size_of_unit(std::string_view written, const Measure& measure) {
  std::string text(written);
  if (measure.is_binary) {
    std::transform(text.begin(), text.end(), text.begin(), to_upper);
    if (text != "B" && !text.empty() && (text.size() == 1 || text.substr(1) == "B" || text.substr(1) == "IB"))
      text = text.substr(0, 1) + "iB";
  }
  const auto suffixes = suffixes_for(measure);
  const auto suffix = std::ranges::find(suffixes, text, &Suffix::text);
  return suffix != suffixes.end() ? std::optional(suffix->size) : std::nullopt;
}

/// A number and its unit. The number is `digits / divisor`.
struct Term {
  std::string_view number;
  std::string_view suffix;
  std::int64_t digits = 0;
  std::int64_t divisor = 1;
  bool overflows = false;
};

std::string_view take_while(std::string_view& text, bool (*wanted)(char)) {
  const std::string_view taken = text.substr(
      0, static_cast<std::size_t>(std::find_if_not(text.begin(), text.end(), wanted) - text.begin()));
  text.remove_prefix(taken.size());
  return taken;
}

std::optional<Term> take_term(std::string_view& text) {
  Term term{take_while(text, [](char c) { return is_digit(c) || c == '.' || c == '_'; })};
  take_while(text, is_space);
  term.suffix = take_while(text, [](char c) { return !is_digit(c) && !is_space(c) && c != '.'; });
  take_while(text, is_space);
  std::string_view number = term.number;
  const std::size_t point = number.find('.');
  if (std::none_of(number.begin(), number.end(), is_digit) || number[0] == '_' || number.rfind('.') != point)
    return std::nullopt;
  if (point != std::string_view::npos) number = number.substr(0, number.find_last_not_of('0') + 1);
  for (std::size_t i = 0; i < number.size() && !term.overflows; ++i) {
    if (!is_digit(number[i])) continue;
    term.overflows = multiply_overflows(term.digits, 10, term.digits) ||
                     add_overflows(term.digits, number[i] - '0', term.digits) ||
                     (i > point && multiply_overflows(term.divisor, 10, term.divisor));
  }
  return term;
}

/// An exact sum, as whole units of the measure and what is left over.
class Total {
 public:
  explicit Total(std::int64_t unit) : unit_(unit) {}

  void add(Term term, std::int64_t size) {
    overflows = overflows || term.overflows;
    if (overflows) return;
    // Cancel first, so that only a result that is too large can overflow.
    for (std::int64_t* factor : {&size, &term.digits}) {
      const std::int64_t shared = std::gcd(*factor, term.divisor);
      *factor /= shared;
      term.divisor /= shared;
    }
    has_fraction_ = has_fraction_ || term.divisor != 1;
    const std::int64_t shared = std::gcd(size, unit_);
    const std::int64_t per_unit = unit_ / shared;
    std::int64_t whole = 0;
    std::int64_t rest = 0;
    overflows = multiply_overflows(term.digits / per_unit, size / shared, whole) ||
                multiply_overflows(term.digits % per_unit, size / shared, rest);
    if (overflows) return;
    left_over_ += rest % per_unit * shared;
    for (const std::int64_t more : {whole, rest / per_unit, left_over_ / unit_})
      overflows = overflows || add_overflows(count, more, count);
    left_over_ %= unit_;
  }
  bool is_whole() const { return !has_fraction_ && left_over_ == 0; }

  std::int64_t count = 0;
  bool overflows = false;

 private:
  std::int64_t unit_;
  std::int64_t left_over_ = 0;
  bool has_fraction_ = false;
};

Reading unreadable(const Measure& measure) {
  if (measure.is_duration)
    return {0, "is not a duration",
            R"(write "250ms", "1.5s" or "1h30m"; the units are ns, us, ms, s, m, min, h and d)"};
  if (measure.is_binary)
    return {0, "is not a size",
            R"(write "64K" or "1.5M"; the units are B, K, M, G and T, each 1024 of the last)"};
  return {0, "is not a size",
          R"(write "64KiB" or "1.5 MB"; the units are B, kB, MB, GB, TB, KiB, MiB, GiB and TiB)"};
}

Reading unknown_unit(const Term& term, const Measure& measure) {
  const std::string number(term.number);
  if (term.suffix.empty())
    return {0, "has a number with no unit",
            cat("write \"", number, measure.symbol, "\", or an int without quotes")};
  const char prefix = to_upper(term.suffix[0]);
  if (measure.is_duration || term.suffix.size() > 1 ||
      std::string_view("KMGTPE").find(prefix) == std::string_view::npos)
    return unreadable(measure);
  return {0, "could mean powers of 1000 or of 1024",
          cat("write \"", number, std::string(1, prefix == 'K' ? 'k' : prefix), "B\" for 1000, or \"", number,
              std::string(1, prefix), "iB\" for 1024")};
}

}  // namespace

std::string suffix_pattern(const Measure& measure) {
  if (measure.is_binary) return "[Bb]|[KMGTPEkmgtpe]([Ii]?[Bb])?";
  std::string pattern;
  for (const Suffix& suffix : suffixes_for(measure)) pattern += cat(pattern.empty() ? "" : "|", suffix.text);
  return pattern;
}

Reading read_quantity(std::string_view text, const Measure& measure) {
  take_while(text, is_space);
  if (text == "0") return {};
  const bool is_negative = measure.is_duration && text.starts_with('-');
  if (is_negative) text.remove_prefix(1);
  Total total(measure.size);
  do {
    const auto term = take_term(text);
    if (!term || (!measure.is_duration && !text.empty())) return unreadable(measure);
    const auto size = size_of_unit(term->suffix, measure);
    if (!size) return unknown_unit(*term, measure);
    total.add(*term, *size);
  } while (!text.empty());
  const std::string_view units = measure.is_duration ? measure.name : "bytes";
  if (total.overflows) return {0, cat("has too many digits for a 64-bit count of ", units)};
  if (!total.is_whole()) {
    return {0, cat("is not a whole number of ", units),
            measure.size > 1 ? "round it, or give the field a smaller unit" : ""};
  }
  return {is_negative ? -total.count : total.count};
}

}  // namespace ucg
