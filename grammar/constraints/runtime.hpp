#pragma once

#include "grammar/constraints/blueprint.hpp"
#include "grammar/constraints/changed_defaults.hpp"
#include "grammar/constraints/checker.hpp"
#include "grammar/constraints/constraint_store.hpp"

namespace ucg {

/// Which of two values was given later. Defines come after a file's own values, and each layer after the
/// last.
struct GivingOrder {
  /// All of their text.
  Span defines;
  /// By layer, where its text ends.
  std::vector<Position> layer_ends;
  /// Where CMake's cache entries start, if there are any. One for a field that is off waits until it is on.
  Position cache_entries = ~Position{0};
};

/// The values of one run, with its constraints.
struct Runtime : Store {
  explicit Runtime(const Limits& limits = {})
      : Store(limits), constraints(*this), checker(*this), blueprints(*this) {}

  ConstraintStore constraints;
  Checker checker;
  Blueprints blueprints;
  /// Set for as long as there is an Interpreter, which every constraint that runs code came from.
  Caller* caller = nullptr;

  /// Whether advice is for an operator, who can change a layer but no constraint.
  bool is_loading = false;
  /// While layers are laid over a value: all of their text. A later layer's comes later.
  Span layers;
  bool is_in_layer(Position position) const { return position >= layers.begin && position < layers.end; }
  GivingOrder order;
  /// For blame.hpp: where a layer gave a list, or a tuple that goes on from no other. By the value's
  /// identity.
  std::unordered_map<std::uint64_t, Position> started_by_layers;
  ChangedDefaults changed_defaults;

  /// For slips.hpp: how much more it may look at, and where it last warned.
  std::size_t slip_search_left = 30'000'000;
  Span last_slip;
};

}  // namespace ucg
