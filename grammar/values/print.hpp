#pragma once

#include <string>

#include "grammar/values/value.hpp"

namespace ucg {

struct Store;

/// Enough for write_int and write_float.
inline constexpr std::size_t longest_number = 32;

char* write_int(char* out, std::int64_t number);
char* write_int_value(char* out, Value number);

/// The shortest text that reads back as the same float, and as a float, in UCG, JSON, YAML 1.1
/// and 1.2, TOML and C++: `1.0`, `0.1`, `6.03e+23`. What is not finite is `inf`, `-inf` or `nan`.
char* write_float(char* out, double number);

/// Whether the text that an int came from starts with `0x`.
bool is_written_in_hex(Value number, const Store& store);
/// An int in the base that it was written in, if that is 10 or 16.
std::string int_as_written(Value number, const Store& store);

/// Appends a value as `@` and `str()` show it. Fails for a func, module or constraint.
void append_text(std::string& text, Value value, Store& store);

/// Whether this is a primitive that was given for a `secret`, and not an empty str.
bool is_secret(Value value, const Store& store);

/// A value as UCG source, without its secrets, and cut after about `longest` bytes.
std::string preview(Value value, const Store& store, std::size_t longest = 60);

/// For messages: "the int 5", "the list [1, 2]", "NULL", "a func".
std::string describe(Value value, const Store& store);

}  // namespace ucg
