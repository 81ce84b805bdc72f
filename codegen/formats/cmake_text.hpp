#pragma once

// The text of a CMake variable is read as any text is, but for CMake's own bools and lists.

#include "grammar/constraints/runtime.hpp"
#include "grammar/values/path.hpp"

namespace ucg {

/// A bool, if the constraint is for one and the text does not mean NULL; or else text for a TextReader.
Value from_cmake(std::string text, const Constraint& constraint, Span place, Runtime& runtime);

/// Reads it to the end, as Host::read_variable() does.
Value read_cmake_text(Value text, const Constraint& constraint, const Path& path, Runtime& runtime);

}  // namespace ucg
