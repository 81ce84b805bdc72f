// Constraints that are made from values.

#include <unordered_set>

#include "grammar/constraints/constraint_store.hpp"

namespace ucg {

const Constraint* ConstraintStore::from_value(Value value, Span span, std::size_t depth) {
  require_depth(depth);
  store_.heap.spend(1);
  if (const TypeHint hint = store_.heap.hint_of(value)) {
    const Definition* definition = hint.constraint->definition();
    if (definition != nullptr && definition->is_schema_of(value)) return hint.constraint;
  }
  switch (value.kind()) {
    case Kind::constraint: return &value.as_constraint();
    // As in a copy, a NULL in an example leaves the type open.
    case Kind::null: return make(form::Anything(), span);
    case Kind::list:
    case Kind::tuple: break;
    default: return make(form::Like{value}, span);
  }
  const MemoKey key = MemoKey::of(nullptr, value);
  if (const auto known = examples_.find(key); known != examples_.end()) return known->second;
  const Constraint* made = from_items(value, store_.heap.span_of(value), depth);
  return examples_[key] = made;
}

const Constraint* ConstraintStore::from_items(Value value, Span span, std::size_t depth) {
  const auto convert = [&](Value item) { return from_value(item, store_.heap.span_of(item), depth + 1); };
  if (value.is(Kind::tuple)) {
    Shape* fields = store_.shapes.fresh();
    for (std::size_t i = 0; i < value.size(); ++i) {
      Field field = value.shape()[i];
      if (field.constraint == nullptr) field.constraint = convert(value.items()[i]);
      store_.shapes.append(*fields, field);
    }
    return make(form::Record{.fields = fields, .open = true, .example = value}, span);
  }
  Constraints arms;
  std::unordered_set<Kind> seen;
  for (const Value item : value.items()) {
    if (!item.is_primitive() || seen.insert(item.kind()).second) arms.push_back(convert(item));
  }
  return make(form::List{arms.empty()       ? nullptr
                         : arms.size() == 1 ? arms[0]
                                            : any_of(arms, span),
                         value},
              span);
}

const Constraint& ConstraintStore::types_of(Value shape, bool open, std::size_t depth) {
  constexpr std::uint64_t most_steps_repeated = 100;
  require_depth(depth);
  const std::uint64_t steps_before = store_.heap.steps_left();
  store_.heap.spend(1);
  const std::size_t count = shape.is(Kind::list) || shape.is(Kind::tuple) ? shape.size() : 0;
  const MemoKey identity = MemoKey::of(open ? this : nullptr, shape);
  if (const auto known = count > 0 ? costly_types_.find(identity) : costly_types_.end();
      known != costly_types_.end())
    return *known->second;

  // A literal in a func is another value at each call, so the types are found by what they are made of.
  TypeStep* step = &type_steps_[{0, static_cast<std::uint64_t>(shape.kind()), open ? 1U : 0U}];
  const Constraint* last = nullptr;
  for (std::size_t i = 0; i < count; ++i) {
    const Constraint* part = &types_of(shape.items()[i], open, depth + 1);
    if (std::exchange(last, part) == part && shape.is(Kind::list)) continue;
    const Field field{shape.is(Kind::tuple) ? shape.shape()[i].name : 0, 0, part};
    const auto [next, is_new] = type_steps_.try_emplace(
        {reinterpret_cast<std::uintptr_t>(step), field.name, reinterpret_cast<std::uintptr_t>(part)},
        TypeStep{step, field});
    if (is_new) store_.heap.charge(2 * sizeof(TypeStep) + sizeof(MemoKey));
    step = &next->second;
  }
  if (step->whole == nullptr) step->whole = make(form_for(*step, shape.kind(), open), {});
  if (steps_before - store_.heap.steps_left() > most_steps_repeated)
    costly_types_.emplace(identity, step->whole);
  return *step->whole;
}

Form ConstraintStore::form_for(const TypeStep& last, Kind kind, bool open) {
  std::vector<Field> parts;
  for (const TypeStep* step = &last; step->before != nullptr; step = step->before)
    parts.push_back(step->part);
  std::reverse(parts.begin(), parts.end());
  if (kind == Kind::tuple) {
    Shape* fields = store_.shapes.fresh();
    for (const Field& field : parts) store_.shapes.append(*fields, field);
    return form::Record{fields, open};
  }
  if (parts.empty()) return form::OfKind{kind};
  Constraints arms;
  for (const Field& item : parts) arms.push_back(item.constraint);
  return form::List{any_of(std::move(arms), {})};
}

}  // namespace ucg
