#include "grammar/constraints/constraint.hpp"

#include <unordered_set>

namespace ucg {

bool Constraint::says_nothing_of_type() const {
  if (traits.is_refinement) return true;
  if (const auto* list = as<form::List>()) return list->item == nullptr;
  return is<form::Record>() && as<form::Record>()->fields->size() == 0;
}

Value Constraint::tag_word() const {
  if (const auto* tag = as<form::Tag>()) return tag->word;
  const auto* like = as<form::Like>();
  return like != nullptr && like->example.is(Kind::string) && like->example.size() > 0 ? like->example
                                                                                       : Value::absent();
}

Value Constraint::example() const {
  if (const auto* list = as<form::List>()) return list->example;
  return is<form::Record>() ? as<form::Record>()->example : Value::absent();
}

std::span<const Constraint* const> Constraint::parts() const {
  if (const auto* any = as<form::AnyOf>()) return any->arms;
  if (const auto* all = as<form::AllOf>()) return all->parts;
  if (const auto* dict = as<form::Dict>()) return {&dict->value, 1};
  if (const auto* list = as<form::List>(); list != nullptr && list->item != nullptr) return {&list->item, 1};
  return {};
}

const Constraint* Constraint::body() const {
  const auto* named = as<form::Named>();
  if (named == nullptr) return nullptr;
  return named->tagged ? named->definition->tagged_body : named->definition->body;
}

const Constraint& Constraint::resolved() const {
  const Constraint* last = this;
  while (const Constraint* next = last->body()) last = next;
  return *last;
}

const Constraint& Constraint::without_null() const {
  const Constraint* rest = &resolved();
  for (;;) {
    const auto sides = rest->parts();
    const Constraint* only = nullptr;
    if (rest->is<form::AnyOf>() && sides.size() == 2 && (sides[0]->is_null() || sides[1]->is_null()))
      only = sides[sides[0]->is_null() ? 1 : 0];
    const auto has_type = [](const Constraint* side) { return !side->traits.is_refinement; };
    if (rest->is<form::AllOf>() && std::count_if(sides.begin(), sides.end(), has_type) == 1)
      only = *std::find_if(sides.begin(), sides.end(), has_type);
    if (only == nullptr) return *rest;
    rest = &only->resolved();
  }
}

bool Constraint::is_recursive() const {
  for (const Constraint* name = this; name != nullptr && name->is<form::Named>(); name = name->body()) {
    if (name->definition()->mentions_itself) return true;
  }
  return false;
}

const Constraint* Constraint::for_item() const {
  const Constraint& inner = without_null();
  const auto* list = inner.as<form::List>();
  const bool declared =
      list != nullptr && (list->example.is(Kind::absent) || inner.traits.example_holds_constraints);
  return declared ? list->item : nullptr;
}

const Constraint* Constraint::for_field(Symbol field) const {
  const Constraint& inner = without_null();
  if (const auto* dict = inner.as<form::Dict>()) return dict->value;
  const auto* record = inner.as<form::Record>();
  const auto index = record != nullptr ? record->fields->find(field, record->fields->size()) : std::nullopt;
  if (!index) return nullptr;
  const Constraint* wanted = (*record->fields)[*index].constraint;
  if (const auto* tag = wanted->as<form::Tag>()) wanted = tag->untagged;
  const Value example = record->example;
  const bool declared = example.is(Kind::absent) || example.shape()[*index].constraint != nullptr ||
                        example.items()[*index].is(Kind::constraint) ||
                        wanted->traits.example_holds_constraints;
  return declared ? wanted : nullptr;
}

Constraints arms_of(const Constraint& constraint) {
  // Most often they are a few, written out side by side, and need no table.
  constexpr std::size_t most_compared = 16;
  const Constraint* const whole = &constraint.resolved();
  const auto written = whole->is<form::AnyOf>() ? whole->parts() : std::span(&whole, 1);
  const auto is_plain = [&](const Constraint* arm) {
    return !arm->is<form::Named>() && !arm->is<form::AnyOf>() && !arm->is<form::Nothing>() &&
           std::count(written.begin(), written.end(), arm) == 1;
  };
  if (written.size() <= most_compared && std::all_of(written.begin(), written.end(), is_plain))
    return {written.begin(), written.end()};

  Constraints arms;
  Constraints pending = {&constraint};
  std::unordered_set<const Constraint*> seen;
  while (!pending.empty()) {
    const Constraint& next = pending.back()->resolved();
    pending.pop_back();
    if (!seen.insert(&next).second || next.is<form::Nothing>()) continue;
    if (const auto* any = next.as<form::AnyOf>()) {
      pending.insert(pending.end(), any->arms.rbegin(), any->arms.rend());
    } else {
      arms.push_back(&next);
    }
  }
  return arms;
}

void walk_parts(const Constraint& start, const std::function<bool(const Constraint&)>& visit) {
  Constraints pending = {&start};
  std::unordered_set<const Constraint*> seen;
  while (!pending.empty()) {
    const Constraint& next = pending.back()->resolved();
    pending.pop_back();
    if (visit(next) && seen.insert(&next).second)
      pending.insert(pending.end(), next.parts().rbegin(), next.parts().rend());
  }
}

std::vector<const form::Mark*> marks_in(const Constraint& constraint, Marking marking) {
  std::vector<const form::Mark*> found;
  if (!constraint.traits.has(marking)) return found;
  walk_parts(constraint, [&](const Constraint& next) {
    const auto* mark = next.as<form::Mark>();
    if (mark != nullptr && mark->marking == marking && std::ranges::find(found, mark) == found.end())
      found.push_back(mark);
    return next.traits.has(marking);
  });
  return found;
}

std::vector<const Measure*> measures_in(const Constraint& constraint) {
  std::vector<const Measure*> found;
  walk_parts(constraint, [&](const Constraint& next) {
    if (const auto* quantity = next.as<form::Quantity>()) found.push_back(quantity->measure);
    return (next.is<form::AnyOf>() || next.is<form::AllOf>()) && next.traits.builds;
  });
  return found;
}

}  // namespace ucg
