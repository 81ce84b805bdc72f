#include "codegen/model/exports.hpp"

#include "grammar/values/walk.hpp"

namespace ucg::model {

Exports exports_of(File& file, Interpreter& interpreter, const Runtime& runtime,
                   std::string_view constant_name) {
  Exports exports{.source_name = std::string(file.tree.file->name()), .source = file.tree.file};
  if (const auto output = interpreter.output(file)) {
    require_data(output->value, Path(), runtime);
    exports.entries.push_back({constant_name, output->value, output->span, output->documentation});
    return exports;
  }
  for (std::size_t i = 0; i < file.bound; ++i) {
    const Declaration& declaration = file.declarations()[i];
    const Value value = file.values[i];
    if (!is_exported(value) && (!value.is(Kind::constraint) || value.as_constraint().traits.is_refinement))
      continue;
    const std::string_view name = runtime.symbols.text(declaration.name);
    exports.entries.push_back({name, value, declaration.span, declaration.documentation,
                               value.is(Kind::tuple) && !value.is_instance() && is_schema_name(name)});
  }
  return exports;
}

}  // namespace ucg::model
