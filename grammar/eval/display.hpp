#pragma once

#include <string>

#include "grammar/values/value.hpp"

namespace ucg {

struct Runtime;

/// A value for a person to read: data as source, over several lines if need be and cut after about
/// `longest` bytes; a func or module as its heading; a constraint in words.
std::string display(Value value, const Runtime& runtime, std::size_t longest);

}  // namespace ucg
