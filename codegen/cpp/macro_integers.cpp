#include "codegen/cpp/macro_integers.hpp"

#include "grammar/source/diagnostic.hpp"

namespace ucg::cpp {
namespace {

constexpr std::int64_t two_to_31 = std::int64_t{1} << 31U;
constexpr std::int64_t two_to_32 = std::int64_t{1} << 32U;

std::string suffix_of(const TypeName& width, MacroReader reader) {
  return cat(width.lowest == 0 ? "U" : "", width.bits == 64                                         ? "LL"
                                           : width.bits == 32 && reader == MacroReader::narrow_ints ? "L"
                                                                                                    : "");
}

std::string negative_macro(std::int64_t number, const std::string& suffix, bool is_lowest) {
  if (is_lowest) return cat("(", std::to_string(number + 1), suffix, " - 1)");
  // Before C99 and C++11, digits from 2^31 up to 2^32 may be an unsigned long, which a minus leaves positive.
  if (suffix.empty() && number < -two_to_31 && number > -two_to_32)
    return cat("(", std::to_string(-two_to_32), " + ", std::to_string(number + two_to_32), ")");
  return cat("(", std::to_string(number), suffix, ")");
}

}  // namespace

std::string macro_integer(Value number, const TypeName* width, bool is_hex, MacroReader reader) {
  const bool is_typed = width != nullptr && reader != MacroReader::any;
  const std::string suffix = is_typed ? suffix_of(*width, reader) : "";
  const std::int64_t whole = number.as_int();
  if (whole < 0) {
    return negative_macro(whole, suffix,
                          whole == std::numeric_limits<std::int64_t>::min() || whole == -two_to_31 ||
                              (is_typed && width->bits == 16 && whole == width->lowest));
  }
  // Hex is unsigned wherever it has to be, and so needs neither a suffix nor a warning.
  const bool needs_hex = number.is_wide() || (!is_typed && width != nullptr && width->lowest == 0 &&
                                              whole >= two_to_31 && whole < two_to_32);
  return cat(is_hex || needs_hex ? "0x" + hexadecimal(number.identity(), 1) : std::to_string(whole), suffix);
}

}  // namespace ucg::cpp
