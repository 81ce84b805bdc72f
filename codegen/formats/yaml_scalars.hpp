#pragma once

// What the text of an unquoted YAML scalar means.

#include "codegen/formats/reading.hpp"

namespace ucg {

/// Its value in the YAML 1.2 core schema, unless it is a string.
std::optional<Value> read_plain(std::string_view text, Position origin, bool wants_float);

/// A primitive that the YAML reader gave, as it is written, if that is without quotes or a tag.
std::optional<std::string_view> plain_text_of(Value scalar, const Store& store);

/// Warns if a reader of YAML 1.1 sees another number in it; or a bool, in a file that says it is 1.1.
void warn_of_other_reading(std::string_view text, Position origin, bool is_version_1_1,
                           Diagnostics& diagnostics);

}  // namespace ucg
