#pragma once

// The formats that are code, C macros and C++, together with all the others. A program that loads its
// settings has only the others, and so no generator.

#include "codegen/formats/format_host.hpp"

namespace ucg {

std::span<const Format> formats();
/// Fails, with a suggestion, if there is none of that name.
const Format& format_named(std::string_view name);

void write_macros(Value value, Encoding& encoding);

}  // namespace ucg
