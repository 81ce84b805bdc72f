#include "codegen/cpp/numbers.hpp"

#include <charconv>
#include <cmath>

#include "grammar/base/unicode.hpp"
#include "grammar/syntax/literals.hpp"

namespace ucg::cpp {

void write_integer(Value number, TextBuffer& out) {
  if (number.as_int() == std::numeric_limits<std::int64_t>::min())
    return void(out << "-9223372036854775807 - 1");
  out.write_scalar(number);
  if (number.is_wide()) out << 'U';
}

void write_floating(double number, unsigned bits, TextBuffer& out) {
  if (!std::isfinite(number)) {
    // GCC, Clang and MSVC all have these, and they need no header.
    out << (std::isnan(number) ? "__builtin_nan"
            : number < 0       ? "-__builtin_huge_val"
                               : "__builtin_huge_val")
        << (bits == 32 ? "f" : "") << (std::isnan(number) ? R"(("0"))" : "()");
    return;
  }
  if (bits != 32) return void(out << number);
  std::array<char, longest_number> buffer{};
  const char* end =
      std::to_chars(buffer.data(), buffer.data() + buffer.size(), static_cast<float>(number)).ptr;
  const std::string_view digits(buffer.data(), static_cast<std::size_t>(end - buffer.data()));
  out << digits << (digits.find_first_of(".e") == std::string_view::npos ? ".0f" : "f");
}

bool IntegerWriter::try_in_own_base(Value number, std::string_view source, TextBuffer& out) {
  const bool is_negative = source[0] == '-';
  source.remove_prefix(is_negative ? 1 : 0);
  const int base = base_of(source);
  if (base == 10) return false;
  std::string digits;
  for (std::size_t i = 2; i < source.size() && is_identifier_char(source[i]); ++i) {
    if (source[i] != '_') digits += source[i];
  }
  std::uint64_t size = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), size, base);
  // A computed value may have the place of its first operand.
  if (size == 0
          ? digits.empty() || number.as_int() != 0
          : (is_negative ? 0 - size : size) != number.identity() || is_negative != (number.as_int() < 0))
    return false;
  if (is_negative && size >> 63U != 0) return false;
  // Without the suffix it could be unsigned, and so stay positive.
  out << (is_negative ? "-0" : "0")
      << (base == 16  ? "x"
          : base == 2 ? "b"
                      : "")
      << digits << (is_negative && size >= 0x8000 ? "LL" : "");
  return true;
}

}  // namespace ucg::cpp
