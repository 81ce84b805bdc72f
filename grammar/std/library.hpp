#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "grammar/constraints/native.hpp"

namespace ucg {

/// The text of a standard library file, such as "std/lists.ucg".
std::optional<std::string_view> library_source(std::string_view path);
std::vector<std::string_view> library_paths();

/// The fields of `native`: what the library's files cannot do in linear time themselves.
std::vector<const Native*> library_natives();

/// `where`, `enum` and the like, which need no import.
std::span<const Native> constraint_natives();

std::span<const Native> list_natives();
std::span<const Native> tuple_natives();
std::span<const Native> string_natives();
std::span<const Native> math_natives();
std::span<const Native> encoding_natives();
std::span<const Native> grouping_natives();

/// A list of u8.
Value list_of_bytes(std::string_view bytes, Position origin, Runtime& runtime);

}  // namespace ucg
