#include "grammar/constraints/blueprint.hpp"

#include <unordered_set>

#include "grammar/constraints/runtime.hpp"
#include "grammar/platform/deep_stack.hpp"

namespace ucg {
namespace {

/// `A | NULL` builds what `A` does, and that is an `A`.
const Constraint& without_null_arm(const Constraint& constraint) {
  const auto arms = constraint.parts();
  if (!constraint.is<form::AnyOf>() || arms.size() != 2 || (!arms[0]->is_null() && !arms[1]->is_null()))
    return constraint;
  return without_null_arm(*arms[arms[0]->is_null() ? 1 : 0]);
}

bool is_closed_against(const Constraint& side, Symbol name) {
  const auto* record = side.as<form::Record>();
  return record != nullptr && !record->open && !record->fields->find(name, record->fields->size());
}

}  // namespace

const Constraint* tag_in(const Constraint& constraint) {
  if (!constraint.is<form::AllOf>()) return constraint.tag_word().is(Kind::string) ? &constraint : nullptr;
  const auto sides = constraint.parts();
  const auto tag =
      std::find_if(sides.begin(), sides.end(), [](const Constraint* side) { return side->is<form::Tag>(); });
  return tag != sides.end() ? *tag : nullptr;
}

Value required_tag(const Blueprint::Field& field) {
  const Constraint* tag = tag_in(*field.constraint);
  return tag != nullptr && tag->is<form::Tag>() ? tag->tag_word() : Value::absent();
}

bool Blueprint::is_for(const Constraint& arm) const {
  const auto is_same = [&](const Constraint* step) {
    return step == &arm || (arm.definition() != nullptr && step->definition() == arm.definition());
  };
  if (std::any_of(path.begin(), path.end(), is_same)) return true;
  return arm.is<form::AllOf>() && std::all_of(arm.parts().begin(), arm.parts().end(),
                                              [&](const Constraint* side) { return is_for(*side); });
}

std::vector<Constraints> Blueprints::ways_to_fit(const Constraint& constraint, Kind kind) {
  runtime_.heap.spend(1);
  if (stack_is_nearly_full()) fail_value_depth();
  if (!constraint.traits.allows(kind)) return {};
  std::vector<Constraints> ways = {{}};
  if (constraint.is<form::Named>()) {
    ways = ways_to_fit(defined_body(constraint, runtime_), kind);
  } else if (constraint.is<form::AnyOf>()) {
    ways.clear();
    std::unordered_set<const Constraint*> seen;
    for (const Constraint* arm : constraint.parts()) {
      if (!seen.insert(arm).second) continue;
      for (Constraints& way : ways_to_fit(*arm, kind)) ways.push_back(std::move(way));
    }
  } else if (constraint.is<form::AllOf>()) {
    for (const Constraint* side : constraint.parts()) {
      const std::vector<Constraints> further = ways_to_fit(*side, kind);
      for (const Constraints& start : std::exchange(ways, {})) {
        for (const Constraints& end : further) {
          runtime_.heap.charge(sizeof(Constraints) + (start.size() + end.size()) * sizeof(void*));
          Constraints& way = ways.emplace_back(start);
          way.insert(way.end(), end.begin(), end.end());
        }
      }
    }
  }
  for (Constraints& way : ways) {
    runtime_.heap.charge(sizeof(Constraints));
    way.push_back(&constraint);
  }
  return ways;
}

void Blueprints::add_record(Blueprint& blueprint, const Constraint& side, const Constraints& path) {
  const form::Record& record = *side.as<form::Record>();
  const bool is_schema =
      record.example.is(Kind::tuple) && std::any_of(path.begin(), path.end(), [&](const Constraint* step) {
        return step->definition() != nullptr && step->definition()->is_schema_of(record.example);
      });
  blueprint.span = side.span;
  blueprint.fields.reserve(record.fields->size());
  blueprint.open = blueprint.open && record.open;
  blueprint.rules.insert(blueprint.rules.end(), record.rules.begin(), record.rules.end());
  for (std::size_t i = 0; i < record.fields->size(); ++i) {
    const Field field = (*record.fields)[i];
    const auto refuser = std::find_if(path.begin(), path.end(),
                                      [&](auto other) { return is_closed_against(*other, field.name); });
    if (refuser != path.end() && field.constraint->traits.may_be_absent) continue;
    // Nothing can fit then, and the closed side says why.
    if (refuser != path.end()) blueprint.checks.push_back(*refuser);
    const auto known = blueprint.shape->find(field.name, blueprint.fields.size());
    if (!known) runtime_.shapes.append(*blueprint.shape, {field.name, field.documentation});
    Blueprint::Field& own = known ? blueprint.fields[*known] : blueprint.fields.emplace_back();
    own.constraint = runtime_.constraints.both(own.constraint, field.constraint);
    if (const Default* fallback = record.default_at(i)) own.fallback = fallback;
    // A schema's values are its defaults, and so is the value after a `::` in any example.
    const Value example = record.example.is(Kind::tuple) ? record.example.items()[i] : Value::absent();
    if (example.is_data() && !field.constraint->traits.example_holds_constraints &&
        (is_schema || record.example.shape()[i].constraint != nullptr)) {
      own.fallback = runtime_.heap.make(Default{example, nullptr, runtime_.heap.span_of(example)});
    }
  }
}

Blueprint Blueprints::make(const Constraint& whole, Constraints path, Kind kind) {
  Blueprint blueprint{.constraint = &whole, .span = whole.span, .shape = runtime_.shapes.fresh()};
  for (const Constraint* side : path) {
    if (side->is<form::Record>()) add_record(blueprint, *side, path);
    if ((side->is<form::Dict>() || side->is<form::List>()) && !side->parts().empty())
      blueprint.rest = runtime_.constraints.both(blueprint.rest, side->parts()[0]);
    if (side->is<form::Where>() || side->is<form::Length>() || side->is<form::Unique>() ||
        (kind == Kind::list && side->is<form::List>()))
      blueprint.checks.push_back(side);
  }
  for (Blueprint::Field& field : blueprint.fields)
    field.constraint = runtime_.constraints.both(field.constraint, blueprint.rest);
  if (std::ranges::any_of(path, [](const Constraint* side) { return side->traits.has_dependents; })) {
    for (const Blueprint::Field& field : blueprint.fields)
      blueprint.conditions.push_back(marks_in(*field.constraint, Marking::when));
  }
  runtime_.heap.charge(sizeof(Blueprint) + blueprint.fields.size() * sizeof(Blueprint::Field));
  blueprint.path = std::move(path);
  return blueprint;
}

std::span<const Blueprint> Blueprints::of(const Constraint& constraint, Kind kind) {
  const Constraint& whole = without_null_arm(constraint);
  const MemoKey key{reinterpret_cast<std::uintptr_t>(&whole), static_cast<std::uint64_t>(kind)};
  if (const auto known = known_.find(key); known != known_.end()) return known->second;
  std::vector<Blueprint> made;
  for (Constraints& path : ways_to_fit(whole, kind)) made.push_back(make(whole, std::move(path), kind));
  if (made.size() == 1) made[0].is_only = true;
  return known_[key] = std::move(made);
}

const Insides& Blueprints::insides_of(const Constraint& constraint) {
  if (const auto known = insides_.find(&constraint); known != insides_.end()) return known->second;
  Insides made{.arms = of(constraint, Kind::tuple)};
  Shape* joined = made.arms.size() > 1 ? runtime_.shapes.fresh() : nullptr;
  made.names = made.arms.size() == 1 ? made.arms[0].shape : joined;
  const auto widen = [&](const Constraint*& known, const Constraint* other) {
    if (other == nullptr) other = &runtime_.constraints.anything();
    known =
        known == nullptr || known == other ? other : runtime_.constraints.any_of({known, other}, known->span);
  };
  const auto add_names = [&](const Blueprint& arm) {
    for (const Constraint* step : arm.path) {
      if (step->definition() != nullptr && step->definition()->mentions_itself)
        made.recursive_names.push_back(step->definition());
    }
  };
  for (const Blueprint& arm : made.arms) {
    runtime_.heap.charge(sizeof(Insides) + arm.fields.size() * sizeof(Insides::Field));
    add_names(arm);
    made.fields.reserve(arm.fields.size());
    if (arm.open) widen(made.further, arm.rest);
    made.is_dict = made.is_dict || (arm.open && arm.rest != nullptr);
    for (std::size_t i = 0; i < arm.fields.size(); ++i) {
      const Field declared = (*arm.shape)[i];
      const auto known = joined != nullptr ? joined->find(declared.name, joined->size()) : std::nullopt;
      if (joined != nullptr && !known) runtime_.shapes.append(*joined, {declared.name});
      if (!known) made.fields.push_back({declared.name, declared.documentation, nullptr, false});
      Insides::Field& field = known ? made.fields[*known] : made.fields.back();
      widen(field.constraint, arm.fields[i].constraint);
      field.is_tag = field.is_tag || required_tag(arm.fields[i]).is(Kind::string);
    }
  }
  for (const Insides::Field& field : made.fields) {
    for (const form::Mark* mark : marks_in(*field.constraint, Marking::alias)) {
      if (!is_whole_name(*mark))
        made.aliases.try_emplace(mark->operand.as_string(), Insides::Alias{field.name, mark});
    }
  }
  for (const Blueprint& list : of(constraint, Kind::list)) {
    add_names(list);
    widen(made.item, list.rest);
  }
  return insides_[&constraint] = std::move(made);
}

}  // namespace ucg
