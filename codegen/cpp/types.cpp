#include "codegen/cpp/types.hpp"

#include "codegen/cpp/identifiers.hpp"
#include "codegen/cpp/imported_types.hpp"

namespace ucg::cpp {

const Unit& Types::unit_for(const Header& header) {
  const auto [entry, is_new] = units_.try_emplace(&header);
  Unit& unit = entry->second;
  if (!is_new) return unit;
  unit.header = &header;
  unit.name_space =
      header.name_space.empty() ? default_namespace(header.exports.source_name) : header.name_space;
  std::vector<const model::Unit*> modelled;
  for (const Header* dependency : header.dependencies)
    modelled.push_back(unit.dependencies.emplace_back(&unit_for(*dependency))->model);
  unit.model = &model.add_unit(header.exports, modelled);
  unit.items.reserve(header.exports.entries.size());
  for (std::size_t i = 0; i < header.exports.entries.size(); ++i)
    unit.items.push_back({&header.exports.entries[i], unit.model->slots[i]});
  assign_types(unit, *this);
  ImportedTypes imported(unit, *this);
  assign_names(unit, *this, imported.originals());
  imported.settle();
  assign_versions(unit, *this);
  return unit;
}

}  // namespace ucg::cpp
