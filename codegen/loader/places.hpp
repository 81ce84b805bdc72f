#pragma once

// What a constraint allows inside a value that has yet to be built, read from its blueprints.

#include <deque>
#include <functional>

#include "grammar/constraints/runtime.hpp"

namespace ucg::loader {

struct Place {
  struct Field {
    Symbol name;
    Symbol documentation;
    /// With several arms, a choice of what each declares.
    const Constraint* constraint;
    const Default* fallback;
    bool is_tag;
  };

  const Field* find(Symbol name) const {
    const auto index = names != nullptr ? names->find(name, fields.size()) : std::nullopt;
    return index ? &fields[*index] : nullptr;
  }
  /// Null if there can be no such field.
  const Constraint* constraint_for(Symbol name) const {
    const Field* field = find(name);
    return field != nullptr ? field->constraint : further;
  }

  std::vector<Field> fields;
  const Shape* names = nullptr;
  /// For a field that is not declared, and for an item. Each is null if there can be none.
  const Constraint* further = nullptr;
  const Constraint* item = nullptr;
  /// Whether further fields may have any name, and not just those that the program's struct has.
  bool is_dict = false;
};

/// The value of a field, or an absent one.
Value field_of(Value tuple, Symbol name);

class Places {
 public:
  /// What a field holds so far, or an absent value.
  using Lookup = std::function<Value(Symbol)>;

  explicit Places(Runtime& shared) : runtime(shared) {}

  /// For all of its arms together.
  const Place& of(const Constraint& constraint);
  /// For the one arm that agrees with these tags, or else for all.
  const Place& of(const Constraint& constraint, const Lookup& held);
  /// Whether `given` has another word for a tag of the arm that `held` is of.
  bool changes_tag(const Constraint& constraint, const Lookup& held, Value given);

  /// What is declared for a part of a tuple or a list; `anything` if nothing is.
  const Constraint& of_part(const Constraint& whole, Value value, std::size_t index);

  Runtime& runtime;

 private:
  Place make(std::span<const Blueprint> arms, const Constraint& constraint);
  const Constraint* either(const Constraint* first, const Constraint* second);

  /// By the constraint, or by the one blueprint.
  std::unordered_map<const void*, Place> known_;
};

}  // namespace ucg::loader
