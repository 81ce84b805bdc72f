#include "codegen/model/loadable.hpp"

namespace ucg::model {

std::vector<Loadable> loadables_of(const Unit& unit) {
  std::vector<Loadable> found;
  for (std::size_t i = 0; i < unit.slots.size(); ++i) {
    const Export& entry = unit.exports->entries[i];
    const auto* named = unit.slots[i].schema->as<Named>();
    if (entry.is_constant() && entry.value.is(Kind::tuple) && named != nullptr)
      found.push_back({entry.span, named->definition->reference, unit.slots[i], &entry});
  }
  for (const Schema* named : unit.names_in_use) {
    const Definition& definition = *named->as<Named>()->definition;
    const Traits& traits = definition.reference->traits;
    if (definition.body != nullptr && traits.allows(Kind::tuple) && !traits.is_refinement)
      found.push_back({definition.span, definition.reference, {named}});
  }
  return found;
}

std::vector<const Schema*> choices_in(const std::vector<Loadable>& loadables) {
  std::vector<const Schema*> reached;
  std::unordered_set<const Schema*> seen;
  const auto reach = [&](const Slot& slot) {
    if (slot.schema != nullptr && slot.schema->has_choices && seen.insert(slot.schema).second)
      reached.push_back(slot.schema);
  };
  for (const Loadable& each : loadables) reach(each.slot);
  // NOLINTNEXTLINE(*-loop-convert): it grows
  for (std::size_t i = 0; i < reached.size(); ++i) each_slot(*reached[i], reach);
  std::erase_if(reached, [](const Schema* schema) { return !schema->is<Choice>(); });
  return reached;
}

}  // namespace ucg::model
