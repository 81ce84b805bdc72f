#include "codegen/model/intersection.hpp"

namespace ucg::model {
namespace {

/// How much a constraint says about a type. Of two sides of `&` that cannot be merged, the higher decides.
enum Precision : unsigned {
  nothing_known = 0,
  an_example = 10,
  a_kind = 20,
  a_size = 25,
  an_open_tuple = 150,
  a_dict = 155,
  a_closed_tuple = 160,
  /// Less the number of bits, so that the narrowest wins.
  a_width = 200,
  a_duration = 205,
  an_enumeration = 210,
};

unsigned precision_of(const Constraint& written, unsigned levels_left = 3) {
  const Constraint& constraint = written.resolved();
  if (const auto* type = constraint.as<form::OfKind>(); type != nullptr && type->width != nullptr)
    return a_width - type->width->bits;
  if (const auto* quantity = constraint.as<form::Quantity>())
    return quantity->measure->is_duration ? a_duration : a_size;
  if (constraint.is<form::Anything>() || constraint.says_nothing_of_type() || levels_left == 0)
    return nothing_known;
  if (constraint.is<form::Like>() || constraint.is<form::Tag>()) return an_example;
  if (const auto* record = constraint.as<form::Record>())
    return record->open ? an_open_tuple : a_closed_tuple;
  if (constraint.is<form::Dict>()) return a_dict;
  if (is_enumeration(constraint)) return an_enumeration;
  unsigned best = a_kind;
  for (const Constraint* part : constraint.parts())
    best = std::max(best, precision_of(*part, levels_left - 1));
  // A choice says a little less than its best arm does alone.
  return constraint.is<form::AnyOf>() ? best - 1 : best;
}

/// `(A | B) & C` as `A & C | B & C`, without the arms that nothing can fit.
const Constraint* distributed(const Constraint& choice, const Constraint& other, bool other_first,
                              Runtime& runtime) {
  const Kind wanted = other.resolved().traits.kind;
  Constraints arms;
  for (const Constraint* arm : choice.parts()) {
    const Kind kind = arm->resolved().traits.kind;
    if (arm->is_null()) {
      if (runtime.checker.surely_fits(Value::null(0), other)) arms.push_back(arm);
    } else if (!arm->is<form::Nothing>() &&
               (kind == wanted || kind == Kind::absent || wanted == Kind::absent)) {
      arms.push_back(runtime.constraints.make(
          form::AllOf{{other_first ? &other : arm, other_first ? arm : &other}}, {}));
    }
  }
  return runtime.constraints.any_of(std::move(arms), choice.span);
}

form::Record merged_fields(const form::Record& a, const form::Record& b, Runtime& runtime) {
  Shape* fields = runtime.shapes.fresh();
  for (const auto& [own, other] : {std::pair(a.fields, b.fields), std::pair(b.fields, a.fields)}) {
    for (std::size_t i = 0; i < own->size(); ++i) {
      Field field = (*own)[i];
      if (fields->find(field.name, fields->size())) continue;
      if (const auto twin = other->find(field.name, other->size()))
        field.constraint = runtime.constraints.both(field.constraint, (*other)[*twin].constraint);
      runtime.shapes.append(*fields, field);
    }
  }
  return {fields, a.open && b.open};
}

/// One constraint with what two tuples, lists or dicts both say of their parts, if they are such a pair.
const Constraint* merged(const Constraint& first, const Constraint& second, Runtime& runtime) {
  const Constraint& a = first.resolved();
  const Constraint& b = second.resolved();
  // Merging the parts of a recursive constraint would never end.
  if (first.is_recursive() || second.is_recursive() || a.says_nothing_of_type() || b.says_nothing_of_type())
    return nullptr;
  if (a.is<form::AnyOf>() && !is_flat(a)) return distributed(a, second, false, runtime);
  if (b.is<form::AnyOf>() && !is_flat(b)) return distributed(b, first, true, runtime);
  if (a.form.index() != b.form.index()) return nullptr;
  if (a.is<form::List>() || a.is<form::Dict>()) {
    const Constraint* item = runtime.constraints.both(a.parts()[0], b.parts()[0]);
    if (a.is<form::Dict>()) return runtime.constraints.make(form::Dict{item}, a.span);
    const auto count = a.as<form::List>()->count;
    return runtime.constraints.make(
        form::List{.item = item, .count = count ? count : b.as<form::List>()->count}, a.span);
  }
  const auto* one = a.as<form::Record>();
  const auto* other = b.as<form::Record>();
  // A closed, named tuple already has every field, so the other only narrows its values.
  if (one == nullptr || (first.is<form::Named>() && !one->open) || (second.is<form::Named>() && !other->open))
    return nullptr;
  return runtime.constraints.make(merged_fields(*one, *other, runtime), a.span);
}

}  // namespace

bool is_flat(const Constraint& constraint) {
  const Constraints arms = arms_of(constraint);
  return std::all_of(arms.begin(), arms.end(), [](const Constraint* arm) {
    return (arm->is<form::AllOf>() ? arm->parts()[0]->without_null() : *arm).traits.kind <= Kind::string;
  });
}

bool is_enumeration(const Constraint& constraint) {
  if (!constraint.resolved().is<form::AnyOf>()) return false;
  Constraints arms = arms_of(constraint);
  std::erase_if(arms, [](const Constraint* arm) { return arm->is_null(); });
  return !arms.empty() &&
         std::all_of(arms.begin(), arms.end(), [](const Constraint* arm) { return arm->is_word(); });
}

const Constraint& intersection_of(const form::AllOf& all, Runtime& runtime) {
  const Constraint* best = all.parts[0];
  for (const Constraint* part : std::span(all.parts).subspan(1)) {
    const Constraint* joint = merged(*best, *part, runtime);
    best = joint != nullptr ? joint : precision_of(*part) > precision_of(*best) ? part : best;
  }
  return *best;
}

}  // namespace ucg::model
