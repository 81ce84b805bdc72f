#pragma once

// The type of each place in a file's exports. A declared type and an inferred one are made of the
// same forms, and nothing here belongs to one output language.

#include <variant>
#include <vector>

#include "grammar/constraints/constraint.hpp"

namespace ucg::model {

struct Place;
struct Schema;
struct Unit;

/// A place that holds values: a constant, a field, the items of a list, an arm.
struct Slot {
  const Schema* schema = nullptr;
  bool nullable = false;
  /// What is declared for it, with every range and pattern. Null if its values decided its type.
  const Constraint* constraint = nullptr;
};

/// Nothing but NULL is known to come here.
struct Null {};

struct Scalar {
  /// A number's always has a width.
  const TypeName* type;
  /// What a duration counts.
  const Measure* unit = nullptr;
};

struct Enumeration {
  std::vector<Value> words;
  /// By word; both are empty unless the words were given numbers.
  std::vector<Value> numbers;
  std::vector<Symbol> documentation;
  /// The indexes of the words, in the order of their text.
  std::vector<std::uint32_t> sorted;

  std::optional<std::size_t> index_of(std::string_view word) const;
};

struct List {
  Slot item;
  /// An array has just this many items.
  std::optional<std::size_t> count;
};

struct Dict {
  Slot value;
};

struct Member {
  Symbol name;
  Symbol documentation;
  Span span;
  Slot slot;
  bool may_be_absent = false;
  /// Whether some constraint that has this type may have a secret here.
  bool may_show_secret = false;
};

struct Record {
  std::vector<Member> members;
  /// The same names, to find one by.
  Shape* names = nullptr;
  /// The exact string that marks this record among the arms of a choice.
  std::string_view tag;

  /// The index of the member for a tuple's field, which is most often `guess`, the field's own.
  std::optional<std::size_t> index_of(Symbol name, std::size_t guess) const {
    return guess < members.size() && members[guess].name == name ? guess : names->find(name, members.size());
  }
};

struct Choice {
  std::vector<Slot> arms;
  /// For each arm, what Checker::arm_for() goes by.
  Constraints tests;
};

struct Named {
  const Definition* definition;
  Slot body;
};

/// A place whose values are still coming in. A finished Unit leads to none.
struct Pending {
  Place* place;
};

struct Schema {
  std::variant<Null, Scalar, Enumeration, List, Dict, Record, Choice, Named, Pending> form;
  /// Counts the schemas of a Model, so that a reader can keep its own table beside them.
  std::uint32_t id = 0;
  const Unit* unit = nullptr;
  /// The named constraint that this is, or is part of.
  const Definition* owner = nullptr;
  /// False only if no Choice lies within.
  bool has_choices = true;
  /// Whether a primitive that comes here may go on to an open place: through a name, or an arm.
  bool passes_primitives = false;

  template <class Wanted>
  const Wanted* as() const {
    return std::get_if<Wanted>(&form);
  }
  template <class Wanted>
  bool is() const {
    return std::holds_alternative<Wanted>(form);
  }
};

/// The same place, past names.
inline Slot core_of(Slot slot) {
  for (const auto* named = slot.schema->as<Named>(); named != nullptr && named->body.schema != nullptr;
       named = slot.schema->as<Named>()) {
    slot = {named->body.schema, slot.nullable || named->body.nullable, slot.constraint};
  }
  return slot;
}

/// Calls `visit` for each slot right inside a schema.
template <class AnySchema, class Visit>
void each_slot(AnySchema& schema, Visit visit) {
  if (auto* list = std::get_if<List>(&schema.form)) visit(list->item);
  if (auto* dict = std::get_if<Dict>(&schema.form)) visit(dict->value);
  if (auto* named = std::get_if<Named>(&schema.form)) visit(named->body);
  if (auto* choice = std::get_if<Choice>(&schema.form)) {
    for (auto& arm : choice->arms) visit(arm);
  }
  if (auto* record = std::get_if<Record>(&schema.form)) {
    for (auto& member : record->members) visit(member.slot);
  }
}

}  // namespace ucg::model
