#include "codegen/host/check_file.hpp"

#include "codegen/cpp/code_formats.hpp"

namespace ucg {

void check_file(File& file, Interpreter& interpreter, Runtime& runtime) {
  const auto output = interpreter.output(file);
  interpreter.require_assertions();
  if (!output) return;
  at_place(output->span,
           [&] { encode(format_named(output->format), output->value, runtime, file.tree.file->name()); });
}

}  // namespace ucg
