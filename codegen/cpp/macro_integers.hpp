#pragma once

// An int as the body of a macro. C, C++98, `#if` and an assembler must all read it as the same number,
// whether an `int` has 16 bits or 32, and a `long` 32 or 64.

#include <string>

#include "grammar/values/type_names.hpp"

namespace ucg::cpp {

enum class MacroReader : std::uint8_t {
  any,          // gets no suffix, which an assembler would not take
  compiler,     // gets the suffix of the width
  narrow_ints,  // the same, where an `int` has 16 bits
};

/// `width` is null if no constraint gives one.
std::string macro_integer(Value number, const TypeName* width, bool is_hex, MacroReader reader);

}  // namespace ucg::cpp
