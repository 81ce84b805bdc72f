#include "codegen/model/drafts.hpp"

#include "grammar/platform/deep_stack.hpp"

namespace ucg::model {

const TypeName& widest(Kind kind) {
  return type_named(kind == Kind::integer ? "i64" : kind == Kind::floating ? "f64" : kind_name(kind));
}

Schema& Drafts::add(const Schema* parent) {
  runtime.heap.charge(sizeof(Schema) + sizeof(Notes) + sizeof(Place));
  const bool nests = parent != nullptr && (parent->is<List>() || parent->is<Dict>() || parent->is<Record>());
  const std::size_t depth = parent != nullptr ? depth_of(*parent) + (nests ? 1 : 0) : 0;
  if (depth > max_depth || stack_is_nearly_full()) fail_value_depth();
  notes_.push_back({depth});
  return schemas_.emplace_back(Schema{.id = static_cast<std::uint32_t>(schemas_.size()),
                                      .unit = &unit,
                                      .owner = parent != nullptr ? parent->owner : nullptr});
}

Schema& Drafts::make_record(const Schema* parent) {
  return make(Record{.names = runtime.shapes.fresh()}, parent);
}

Slot Drafts::make_pending(const Schema* parent) {
  Place& place = places_.emplace_back(Place{.queued = true});
  place.schema = &make(Pending{&place}, parent);
  queue.push_back(&place);
  return {place.schema};
}

Slot Drafts::scalar(const TypeName& type) {
  const TypeName& sized = type.bits != 0 ? type : widest(type.kind);
  const Schema*& schema = scalars_[static_cast<std::size_t>(&sized - type_names.data())];
  if (schema == nullptr) schema = &make(Scalar{&sized}, nullptr);
  return {schema};
}

Slot Drafts::quantity(const Measure& measure) {
  if (!measure.is_duration) return scalar(type_named("u64"));
  const Schema*& schema = durations_[static_cast<std::size_t>(&measure - measures.data())];
  if (schema == nullptr) schema = &make(Scalar{&widest(Kind::integer), &measure}, nullptr);
  return {schema};
}

void Drafts::add_member(const Schema& record, const Member& member) {
  auto& form = edit<Record>(record);
  runtime.shapes.append(*form.names, {member.name});
  form.members.push_back(member);
  attendance(record).members.push_back(0);
}

void Drafts::finish() {
  const auto settle = [](Slot& slot) {
    while (const auto* pending = slot.schema->as<Pending>())
      slot = {pending->place->inferred.schema, slot.nullable || pending->place->inferred.nullable};
  };
  unit.end_id = static_cast<std::uint32_t>(schemas_.size());
  for (Slot& slot : unit.slots) settle(slot);
  for (std::size_t id = unit.first_id; id < unit.end_id; ++id) {
    each_slot(schemas_[id], settle);
    auto* record = std::get_if<Record>(&schemas_[id].form);
    const Attendance& seen = attendance(schemas_[id]);
    for (std::size_t i = 0; record != nullptr && i < record->members.size(); ++i)
      record->members[i].may_be_absent = record->members[i].may_be_absent || seen.members[i] < seen.tuples;
  }
  for (std::size_t id = unit.first_id; id < unit.end_id; ++id) {
    if (schemas_[id].is<Pending>()) schemas_[id].form = Null();
    find_choices(schemas_[id]);
  }
}

/// One that leads back to itself is met while it still says that it has some.
bool Drafts::find_choices(const Schema& schema) {
  if (schema.unit != &unit || std::exchange(notes_[schema.id - unit.first_id].visited, true))
    return schema.has_choices;
  if (stack_is_nearly_full()) fail_value_depth();
  bool found = schema.is<Choice>();
  each_slot(schema, [&](const Slot& inner) { found = find_choices(*inner.schema) || found; });
  return schemas_[schema.id].has_choices = found;
}

}  // namespace ucg::model
