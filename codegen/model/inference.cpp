#include "codegen/model/inference.hpp"

#include "codegen/model/binding.hpp"
#include "codegen/model/hints.hpp"
#include "grammar/constraints/type_flow.hpp"
#include "grammar/platform/deep_stack.hpp"
#include "grammar/values/arithmetic.hpp"

namespace ucg::model {
namespace {

/// Alone in its place, such a value needs no inference.
bool is_plain_scalar(Value value) {
  return value.is_primitive() && !value.is_null() && !value.is_hinted() && !value.is_wide();
}

}  // namespace

Inference::Inference(Drafts& drafts, Definitions& unshared)
    : drafts_(drafts),
      runtime_(drafts.runtime),
      unshared_(unshared),
      declared_(drafts, unshared, [this](Slot& slot, Value example) {
        const bool outer = std::exchange(sending_defaults_, true);
        send(slot, example);
        sending_defaults_ = outer;
      }) {}

void Inference::run() {
  Unit& unit = drafts_.unit;
  for (const Definition* definition : unit.exports->mentioned)
    declared_.slot_for(*definition->reference, nullptr);
  for (const Export& entry : unit.exports->entries) {
    const Value value = entry.value;
    if (value.is(Kind::constraint)) {
      unit.slots.push_back(declared_.slot_for(value.as_constraint(), nullptr));
    } else if (is_plain_scalar(value)) {
      unit.slots.push_back(for_kind(value.kind(), nullptr));
    } else {
      Slot& slot = unit.slots.emplace_back(drafts_.make_pending(nullptr));
      slot.schema->as<Pending>()->place->holds_defaults = entry.is_schema;
      send(slot, value);
    }
  }
  // What is open inside a named type gathers values from everywhere, so it is inferred last.
  std::deque<Place*> inside_names;
  while (!drafts_.queue.empty() || !inside_names.empty()) {
    auto& queue = drafts_.queue.empty() ? inside_names : drafts_.queue;
    Place* place = queue.front();
    queue.pop_front();
    if (&queue != &inside_names && place->schema->owner != nullptr) {
      inside_names.push_back(place);
    } else {
      infer(*place);
    }
  }
}

/// Shared parts can make a small value stand for a huge one.
void Inference::count_value() {
  constexpr std::size_t least_bytes_per_value = 8;
  if (++values_seen_ * least_bytes_per_value > runtime_.heap.limits().output)
    fail_output_limit(runtime_.heap.limits());
}

[[gnu::always_inline]] inline void Inference::send(Slot& slot, Value value) {
  if (const auto* pending = slot.schema->as<Pending>()) return gather(*pending->place, value);
  if (value.is_null()) {
    slot.nullable = true;
  } else if (value.is_data() && (!value.is_primitive() || slot.schema->passes_primitives)) {
    send_inside(*slot.schema, value);
  }
}

[[gnu::always_inline]] inline void Inference::gather(Place& place, Value value) {
  if (!value.is_primitive()) count_value();
  if (place.schema->owner != nullptr) {
    // Inferring again sends the same values here again.
    MemoKey key = MemoKey::of(&place, value);
    key.c ^= reinterpret_cast<std::uintptr_t>(runtime_.heap.hint_of(value).constraint) << 8U;
    if (!gathered_.insert(key).second) return;
  }
  if (place.values.size() == place.values.capacity()) runtime_.heap.charge(place.values.size());
  place.values.push_back(value);
  if (!std::exchange(place.queued, true)) drafts_.queue.push_back(&place);
}

void Inference::send_inside(const Schema& schema, Value value) {
  count_value();
  if (stack_is_nearly_full()) fail_value_depth();
  if (schema.is<Record>()) return send_fields(schema, value);
  if (schema.is<Named>() && schema.unit != &drafts_.unit) {
    if (!can_hold({&schema}, value, runtime_)) unshared_.insert(schema.owner);
  } else if (schema.is<Named>()) {
    // Its own example may be on the way to it.
    if (Slot& body = drafts_.edit<Named>(schema).body; body.schema != nullptr) send(body, value);
  } else if (const auto* choice = schema.as<Choice>()) {
    const auto index = runtime_.checker.arm_for(value, choice->tests);
    if (!index) return;
    Slot& arm = drafts_.edit<Choice>(schema).arms[*index];
    // Its hint may be this very choice, which an open arm would then take for its type.
    send(arm, core_of(arm).schema->is<Pending>() ? runtime_.heap.with_hint(value, {}) : value);
  } else if (schema.is<List>() || schema.is<Dict>()) {
    Slot& inner = schema.is<List>() ? drafts_.edit<List>(schema).item : drafts_.edit<Dict>(schema).value;
    const bool needs_types = value.is(Kind::list) && inner.schema->is<Pending>();
    runtime_.heap.spend(value.size());
    for (std::size_t i = 0; i < value.size(); ++i)
      send(inner, needs_types ? flow::item(value, i, runtime_.heap) : value.items()[i]);
  }
}

void Inference::send_fields(const Schema& record, Value tuple) {
  auto& form = drafts_.edit<Record>(record);
  Attendance& seen = drafts_.attendance(record);
  ++seen.tuples;
  runtime_.heap.spend(tuple.size());
  const Shape& shape = tuple.shape();
  for (std::size_t i = 0; i < tuple.size(); ++i) {
    const Value value = tuple.items()[i];
    const Field field = shape[i];
    auto index = form.index_of(field.name, i);
    if (!value.is_data()) {
      if (index && sending_defaults_ && value.is(Kind::constraint)) ++seen.members[*index];
      continue;
    }
    if (!index) {
      index = form.members.size();
      const bool is_decided = seen.expects_one && is_plain_scalar(value) && !flow::types_its_fields(tuple);
      drafts_.add_member(record,
                         {field.name, field.documentation, runtime_.heap.span_of(value),
                          is_decided ? for_kind(value.kind(), &record) : drafts_.make_pending(&record)});
    }
    ++seen.members[*index];
    // A copy, because a recursive value can add members and so move this one.
    Slot slot = form.members[*index].slot;
    const bool is_open = slot.schema->is<Pending>();
    // A remark on one value of many does not describe a field that a constraint declares.
    if (field.documentation != 0 && form.members[*index].documentation == 0 && record.owner == nullptr &&
        (is_open || drafts_.depth_of(record) == 0)) {
      form.members[*index].documentation = field.documentation;
    }
    send(slot, is_open ? flow::field(tuple, i, runtime_.heap) : value);
    if (value.is_null() && slot.nullable) form.members[*index].slot.nullable = true;
  }
}

Slot Inference::for_kind(Kind kind, const Schema* parent) {
  if (kind == Kind::tuple) return {&drafts_.make_record(parent)};
  if (kind != Kind::list) return drafts_.scalar(widest(kind));
  const Schema& list = drafts_.make(List(), parent);
  const Slot item = drafts_.make_pending(&list);
  drafts_.edit<List>(list).item = item;
  return {&list};
}

Slot Inference::from_kinds(const Place& place, bool keeps_instances) {
  std::array<bool, static_cast<std::size_t>(Kind::spare)> seen{};
  const auto has = [&](Kind kind) -> bool& { return seen[static_cast<std::size_t>(kind)]; };
  // An instance keeps its type, whatever stands beside it.
  Constraints built;
  std::unordered_set<const Constraint*> is_built;
  keeps_instances = keeps_instances && !runtime_.constraints.empty();
  for (const Value value : place.values) {
    const Constraint* type = keeps_instances && value.is_instance() ? built_type(value) : nullptr;
    if (type == nullptr) has(value.kind()) = true;
    if (type != nullptr && is_built.insert(type).second) built.push_back(type);
  }
  std::sort(built.begin(), built.end(),
            [](const Constraint* a, const Constraint* b) { return a->serial < b->serial; });
  const bool ints_become_floats = has(Kind::integer) && has(Kind::floating) &&
                                  std::all_of(place.values.begin(), place.values.end(), [](Value value) {
                                    return !value.is(Kind::integer) || is_exact_as_double(value);
                                  });
  if (ints_become_floats) has(Kind::integer) = false;
  // In a fixed order, so that moving an item does not change the type.
  std::array all = {Kind::boolean, Kind::integer, Kind::floating, Kind::string, Kind::list, Kind::tuple};
  const std::span kinds(all.begin(),
                        std::remove_if(all.begin(), all.end(), [&](Kind kind) { return !has(kind); }));
  if (kinds.empty() && built.empty()) return {&drafts_.make(Null(), place.schema)};
  if (kinds.empty() && built.size() == 1) return declared_.slot_for(*built[0], place.schema);
  const auto slot_for = [&](Kind kind) {
    const bool is_wide = kind == Kind::integer && std::any_of(place.values.begin(), place.values.end(),
                                                              [](Value value) { return value.is_wide(); });
    return is_wide ? drafts_.scalar(type_named("u64")) : for_kind(kind, place.schema);
  };
  if (kinds.size() == 1 && built.empty()) return slot_for(kinds[0]);
  const Schema& schema = drafts_.make(Choice(), place.schema);
  const auto of_kind = [&](Kind kind) { return runtime_.constraints.make(form::OfKind{kind}, {}); };
  Choice choice;
  for (const Kind kind : kinds) {
    choice.arms.push_back(slot_for(kind));
    choice.tests.push_back(kind == Kind::floating && ints_become_floats
                               ? runtime_.constraints.any_of({of_kind(kind), of_kind(Kind::integer)}, {})
                               : of_kind(kind));
  }
  for (const Constraint* type : built) {
    choice.arms.push_back(declared_.slot_for(*type, &schema));
    choice.tests.push_back(type);
  }
  drafts_.edit<Choice>(schema) = std::move(choice);
  return {&schema};
}

void Inference::infer(Place& place) {
  place.queued = false;
  const Constraint* hint = common_hint(place, declared_, runtime_);
  Slot inferred = hint != nullptr ? declared_.slot_for(*hint, place.schema) : from_kinds(place, true);
  // A hint that leaves the type open would only be found again.
  if (inferred.schema->is<Pending>()) inferred = from_kinds(place, false);
  if (hint == nullptr && inferred.schema->is<Record>() && place.values.size() == 1 &&
      !place.values[0].is_instance() && place.schema->owner == nullptr)
    drafts_.attendance(*inferred.schema).expects_one = true;
  // Taken out first, because sending them on may bring this place more.
  const LargeVector<Value> values = place.schema->owner != nullptr ? place.values : std::move(place.values);
  sending_defaults_ = place.holds_defaults;
  for (const Value value : values) send(inferred, value);
  sending_defaults_ = false;
  place.inferred = inferred;
}

}  // namespace ucg::model
