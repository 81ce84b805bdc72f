#pragma once

#include "grammar/eval/interpreter.hpp"

namespace ucg {

/// What `ucg check` asks of a file that has run: its asserts hold, and its `out` can be written.
void check_file(File& file, Interpreter& interpreter, Runtime& runtime);

}  // namespace ucg
