#pragma once

// What a load at run time can start from. The generator and the loader both ask here, of the same model,
// and so an index in these lists means the same to both.

#include "codegen/model/model.hpp"

namespace ucg::model {

struct Loadable {
  Span span;
  /// A name.
  const Constraint* constraint;
  Slot slot;
  /// Null for a constraint, which starts from its defaults.
  const Export* constant = nullptr;

  Value value() const { return constant != nullptr ? constant->value : Value::absent(); }
};

/// The tuples that have a named constraint, and then the named constraints on tuples.
std::vector<Loadable> loadables_of(const Unit& unit);

/// Each Choice that lies in any of them.
std::vector<const Schema*> choices_in(const std::vector<Loadable>& loadables);

/// For each of those, and each of its arms: one more than the arm's index in its variant, or 0 if the Choice
/// has that arm's own type.
using ArmTable = std::vector<std::vector<std::size_t>>;

}  // namespace ucg::model
