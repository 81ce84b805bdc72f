#include "codegen/model/exports.hpp"

#include "grammar/eval/private_names.hpp"
#include "grammar/values/walk.hpp"

namespace ucg::model {
namespace {

std::unordered_set<const SourceFile*> configurable_files(const File& top) {
  std::unordered_map<const File*, std::vector<const File*>> importers = {{&top, {}}};
  std::vector<const File*> readers;
  for (std::vector<const File*> pending = {&top}; !pending.empty();) {
    const File* file = pending.back();
    pending.pop_back();
    if (file->resolution.reads_settings) readers.push_back(file);
    for (const File* imported : file->imports) {
      if (!importers.contains(imported)) pending.push_back(imported);
      importers[imported].push_back(file);
    }
  }
  std::unordered_set<const SourceFile*> found;
  while (!readers.empty()) {
    const File* file = readers.back();
    readers.pop_back();
    if (found.insert(file->tree.file).second)
      readers.insert(readers.end(), importers[file].begin(), importers[file].end());
  }
  return found;
}

}  // namespace

Exports exports_of(File& file, Interpreter& interpreter, const Runtime& runtime,
                   std::string_view constant_name) {
  Exports exports{.source_name = std::string(file.tree.file->name()), .source = file.tree.file};
  const auto output = interpreter.output(file);
  exports.configurable = configurable_files(file);
  if (output) {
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
    if (is_private_name(name)) continue;
    exports.entries.push_back({name, value, declaration.span, declaration.documentation,
                               value.is(Kind::tuple) && !value.is_instance() && is_schema_name(name)});
  }
  return exports;
}

}  // namespace ucg::model
