// Constraints that are made from values.

#include <unordered_set>

#include "grammar/constraints/constraint_store.hpp"

namespace ucg {

const Constraint* ConstraintStore::from_value(Value value, Span span, std::size_t depth) {
  if (depth > max_depth) fail_value_depth();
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
  if (depth > max_depth) fail_value_depth();
  store_.heap.spend(1);
  const bool has_items = shape.is(Kind::list) || shape.is(Kind::tuple);
  MemoKey key =
      has_items ? MemoKey::of(nullptr, shape) : MemoKey{.c = static_cast<std::uint64_t>(shape.kind())};
  key.a = open ? 1 : 0;
  if (const auto known = shapes_.find(key); known != shapes_.end()) return *known->second;
  Form form = form::OfKind{shape.kind()};
  if (shape.is(Kind::tuple)) {
    Shape* fields = store_.shapes.fresh();
    for (std::size_t i = 0; i < shape.size(); ++i)
      store_.shapes.append(*fields, {shape.shape()[i].name, 0, &types_of(shape.items()[i], open, depth + 1)});
    form = form::Record{fields, open};
  } else if (shape.is(Kind::list) && shape.size() > 0) {
    Constraints arms;
    for (const Value item : shape.items()) {
      const Constraint* arm = &types_of(item, open, depth + 1);
      if (arms.empty() || arms.back() != arm) arms.push_back(arm);
    }
    form = form::List{any_of(std::move(arms), {})};
  }
  return *(shapes_[key] = make(std::move(form), {}));
}

}  // namespace ucg
