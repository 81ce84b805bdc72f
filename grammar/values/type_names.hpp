#pragma once

#include <algorithm>
#include <array>
#include <limits>

#include "grammar/base/unicode.hpp"
#include "grammar/values/value.hpp"

namespace ucg {

/// One of the built-in type names.
struct TypeName {
  std::string_view name;
  Kind kind;
  /// Zero for the names that set no width.
  unsigned bits = 0;
  std::int64_t lowest = std::numeric_limits<std::int64_t>::min();
  std::int64_t highest = std::numeric_limits<std::int64_t>::max();

  /// Its `highest` stands for 2^64 - 1.
  constexpr bool is_u64() const { return bits == 64 && lowest == 0; }

  /// Whether a value of this kind is within the width.
  bool holds(Value value) const {
    if (value.is_wide()) return is_u64();
    if (kind == Kind::integer) return value.as_int() >= lowest && value.as_int() <= highest;
    if (kind != Kind::floating || bits != 32) return true;
    // From half way past the largest float, and up to half the smallest, rounding loses the number.
    const double size = value.as_float() < 0 ? -value.as_float() : value.as_float();
    return size == 0 || (size > 0x1p-150 && size < 0x1.ffffffp127) ||
           !(size <= std::numeric_limits<double>::max());
  }
};

/// The int widths go from narrow to wide.
inline constexpr std::array<TypeName, 14> type_names = {{
    {"bool", Kind::boolean},
    {"int", Kind::integer},
    {"float", Kind::floating},
    {"str", Kind::string},
    {"u8", Kind::integer, 8, 0, 0xFF},
    {"i8", Kind::integer, 8, -0x80, 0x7F},
    {"u16", Kind::integer, 16, 0, 0xFFFF},
    {"i16", Kind::integer, 16, -0x8000, 0x7FFF},
    {"u32", Kind::integer, 32, 0, 0xFFFFFFFF},
    {"i32", Kind::integer, 32, -0x80000000LL, 0x7FFFFFFF},
    {"u64", Kind::integer, 64, 0},
    {"i64", Kind::integer, 64},
    {"f32", Kind::floating, 32},
    {"f64", Kind::floating, 64},
}};

constexpr const TypeName& type_named(std::string_view name) {
  return *std::find_if(type_names.begin(), type_names.end(),
                       [name](const TypeName& type) { return is_same_word(type.name, name); });
}

}  // namespace ucg
