#include "codegen/cpp/exports.hpp"

#include "codegen/formats/writing.hpp"

namespace ucg::cpp {

Header header_for(File& file, Interpreter& interpreter, const Runtime& runtime,
                  std::string_view constant_name) {
  Header header{.source_name = std::string(file.tree.file->name()), .source = file.tree.file};
  if (const auto output = interpreter.output(file)) {
    require_data(output->value, Path(), runtime);
    header.exports.push_back({constant_name, output->value, output->span, output->documentation});
    return header;
  }
  for (std::size_t i = 0; i < file.bound; ++i) {
    const Declaration& declaration = file.declarations()[i];
    const Value value = file.values[i];
    if (!is_exported(value) && !value.is(Kind::constraint)) continue;
    const std::string_view name = runtime.symbols.text(declaration.name);
    header.exports.push_back({name, value, declaration.span, declaration.documentation,
                              value.is(Kind::tuple) && is_schema_name(name)});
  }
  return header;
}

}  // namespace ucg::cpp
