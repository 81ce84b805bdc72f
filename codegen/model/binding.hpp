#pragma once

#include "codegen/model/schema.hpp"
#include "grammar/constraints/runtime.hpp"

namespace ucg::model {

/// The arms that a value and its parts were found to belong to.
struct Decision {
  /// Of a Choice.
  std::size_t arm = 0;
  /// One for each item or member, or the one for the arm. Null if no Choice lies within.
  const Decision* parts = nullptr;
};

/// A value with its schema, and every arm decided. A writer walks this, and has nothing to check.
/// Each method is for one form of the schema.
class Bound {
 public:
  Bound(Value value, Slot slot, const Decision* decision)
      : value_(value), declared_(slot.schema), schema_(core_of(slot).schema), decision_(decision) {}

  Value value() const { return value_; }
  /// NULL, a field that is left out, or one that holds no data.
  bool is_missing() const { return value_.is_null() || !value_.is_data(); }
  /// The schema of the place, and the same past names.
  const Schema& declared() const { return *declared_; }
  const Schema& schema() const { return *schema_; }

  /// Enumeration: the index of the word.
  std::size_t word() const { return *schema_->as<Enumeration>()->index_of(value_.as_string()); }
  /// Choice: the index of its arm, and the same value in that.
  std::size_t arm_index() const { return decision_->arm; }
  Bound arm() const { return {value_, schema_->as<Choice>()->arms[decision_->arm], part(0)}; }
  /// List, Dict: by the index in the value.
  Bound item(std::size_t index) const {
    const auto* list = schema_->as<List>();
    return {value_.items()[index], list != nullptr ? list->item : schema_->as<Dict>()->value, part(index)};
  }
  /// Record: by the index in the schema.
  Bound member(std::size_t index) const {
    const Member& wanted = schema_->as<Record>()->members[index];
    return {field_for(wanted.name, index, value_), wanted.slot, part(index)};
  }

  /// The value of a field that is most often at `guess`, or an absent one.
  static Value field_for(Symbol name, std::size_t guess, Value tuple) {
    const Shape& shape = tuple.shape();
    const auto index =
        guess < tuple.size() && shape[guess].name == name ? guess : shape.find(name, tuple.size());
    return index ? tuple.items()[*index] : Value::absent();
  }

 private:
  const Decision* part(std::size_t index) const {
    return decision_ != nullptr && decision_->parts != nullptr ? decision_->parts + index : nullptr;
  }

  Value value_;
  const Schema* declared_;
  const Schema* schema_;
  const Decision* decision_;
};

/// For a value that the slot's schema was made for, or that can_hold() accepts.
Bound bind(Slot slot, Value value, Runtime& runtime);

/// A part of a value that its schema has no room for.
struct Misfit {
  Value value;
  /// Null for a field that has no member.
  const Schema* schema;
  /// From the part outwards: the tuple or list that holds it, with its index there.
  std::vector<std::pair<Value, std::size_t>> holders;
};

/// Binds a value that the schema was not made for. A float may lose digits.
std::variant<Bound, Misfit> try_to_bind(Slot slot, Value value, Runtime& runtime);

/// Whether a float may lose digits in a place that is an f32 only by inference.
enum class Rounding : std::uint8_t { refused, allowed };

/// Whether a schema, which may have been made for other values, holds all of this one.
bool can_hold(Slot slot, Value value, Runtime& runtime, Rounding rounding = Rounding::refused);

}  // namespace ucg::model
