#pragma once

#include "codegen/cpp/generate.hpp"
#include "grammar/eval/interpreter.hpp"

namespace ucg::cpp {

/// The header for a file that has been evaluated: its `out` value as `constant_name`, which must
/// outlive the result, or else its bindings.
Header header_for(File& file, Interpreter& interpreter, const Runtime& runtime,
                  std::string_view constant_name = default_constant_name);

}  // namespace ucg::cpp
