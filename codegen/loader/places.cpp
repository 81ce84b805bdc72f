#include "codegen/loader/places.hpp"

namespace ucg::loader {
namespace {

/// The exact string of an arm's field, or an absent value.
Value tag_of(const Blueprint& arm, std::size_t index) {
  const Constraint* tag = tag_in(*arm.fields[index].constraint);
  return tag != nullptr && tag->is<form::Tag>() ? tag->tag_word() : Value::absent();
}

bool is_word(Value value, Value word) {
  return value.is(Kind::string) && value.as_string() == word.as_string();
}

bool agrees(const Blueprint& arm, const Places::Lookup& held) {
  for (std::size_t i = 0; i < arm.fields.size(); ++i) {
    const Value word = tag_of(arm, i);
    const Value given = word.is(Kind::string) ? held((*arm.shape)[i].name) : word;
    if (!given.is(Kind::absent) && !is_word(given, word)) return false;
  }
  return true;
}

}  // namespace

Value field_of(Value tuple, Symbol name) {
  const auto index = tuple.is(Kind::tuple) ? tuple.shape().find(name, tuple.size()) : std::nullopt;
  return index ? tuple.items()[*index] : Value::absent();
}

const Constraint* Places::either(const Constraint* first, const Constraint* second) {
  if (first == nullptr || first == second) return second;
  return runtime.constraints.any_of({first, second}, first->span);
}

Place Places::make(std::span<const Blueprint> arms, const Constraint& constraint) {
  Place place;
  Shape* joined = arms.size() > 1 ? runtime.shapes.fresh() : nullptr;
  place.names = arms.size() == 1 ? arms[0].shape : joined;
  for (const Blueprint& arm : arms) {
    runtime.heap.charge(sizeof(Place) + arm.fields.size() * sizeof(Place::Field));
    if (arm.open)
      place.further = either(place.further, arm.rest != nullptr ? arm.rest : &runtime.constraints.anything());
    place.is_dict = place.is_dict || (arm.open && arm.rest != nullptr);
    for (std::size_t i = 0; i < arm.fields.size(); ++i) {
      const Field declared = (*arm.shape)[i];
      const bool is_tag = tag_of(arm, i).is(Kind::string);
      if (const auto known = joined != nullptr ? joined->find(declared.name, joined->size()) : std::nullopt) {
        Place::Field& shared = place.fields[*known];
        shared.constraint = either(shared.constraint, arm.fields[i].constraint);
        shared.is_tag = shared.is_tag || is_tag;
        if (shared.fallback != arm.fields[i].fallback) shared.fallback = nullptr;
        continue;
      }
      if (joined != nullptr) runtime.shapes.append(*joined, {declared.name});
      place.fields.push_back(
          {declared.name, declared.documentation, arm.fields[i].constraint, arm.fields[i].fallback, is_tag});
    }
  }
  for (const Blueprint& list : runtime.blueprints.of(constraint, Kind::list))
    place.item = either(place.item, list.rest != nullptr ? list.rest : &runtime.constraints.anything());
  return place;
}

const Place& Places::of(const Constraint& constraint) {
  if (const auto known = known_.find(&constraint); known != known_.end()) return known->second;
  return known_[&constraint] = make(runtime.blueprints.of(constraint, Kind::tuple), constraint);
}

const Place& Places::of(const Constraint& constraint, const Lookup& held) {
  if (!constraint.traits.has_tags) return of(constraint);
  const Blueprint* chosen = nullptr;
  for (const Blueprint& arm : runtime.blueprints.of(constraint, Kind::tuple)) {
    runtime.heap.spend(1 + arm.fields.size());
    if (agrees(arm, held) && std::exchange(chosen, &arm) != nullptr) return of(constraint);
  }
  if (chosen == nullptr) return of(constraint);
  if (const auto known = known_.find(chosen); known != known_.end()) return known->second;
  return known_[chosen] = make({chosen, 1}, constraint);
}

bool Places::changes_tag(const Constraint& constraint, const Lookup& held, Value given) {
  if (!constraint.traits.has_tags) return false;
  for (const Blueprint& arm : runtime.blueprints.of(constraint, Kind::tuple)) {
    runtime.heap.spend(1 + arm.fields.size());
    for (std::size_t i = 0; i < arm.fields.size(); ++i) {
      const Value word = tag_of(arm, i);
      const Value next = word.is(Kind::string) ? field_of(given, (*arm.shape)[i].name) : word;
      if (!next.is(Kind::absent) && !is_word(next, word) && is_word(held((*arm.shape)[i].name), word))
        return true;
    }
  }
  return false;
}

const Constraint& Places::of_part(const Constraint& whole, Value value, std::size_t index) {
  const Constraint* declared = nullptr;
  if (value.is_instance()) {
    declared = blueprint_of(value).constraint_at(index);
  } else if (value.is(Kind::list)) {
    declared = of(whole).item;
  } else {
    declared = of(whole, [&](Symbol name) {
                 return field_of(value, name);
               }).constraint_for(value.shape()[index].name);
  }
  return declared != nullptr ? *declared : runtime.constraints.anything();
}

}  // namespace ucg::loader
