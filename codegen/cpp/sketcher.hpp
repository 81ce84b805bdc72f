#pragma once

// Private to the sketch_*.cpp files.

#include <unordered_set>

#include "codegen/cpp/model.hpp"

namespace ucg::cpp {

/// Whether only primitives fit.
bool is_flat(const Constraint& constraint);

/// What one attempt at sketching found out too late, so that the next starts with it.
struct Hindsight {
  /// The constraints whose type in a dependency cannot hold this header's values.
  std::unordered_set<const Constraint*> unshared;
  /// Somewhere, primitives with no hint must be checked against the hint of another.
  bool keep_primitives = false;
};

class Sketcher {
 public:
  Sketcher(Unit& unit, Runtime& runtime, Hindsight& hindsight)
      : unit_(unit), runtime_(runtime), hindsight_(hindsight) {}

  void run();

 private:
  using Sort = Sketch::Sort;

  // sketch_constraints.cpp. `parent` is the sketch that the new one is part of.
  Sketch* make(Sort sort, const Sketch* parent);
  Slot scalar(const TypeName& type);
  Slot from_constraint(const Constraint& constraint, const Sketch* parent, bool as_arm = false);
  Slot from_name(const Constraint& constraint);
  Slot from_tuple(const Constraint& constraint, const Sketch* parent, bool as_arm);
  Slot from_either(const Constraint& constraint, const Sketch* parent);
  Slot from_both(const Constraint& constraint, const Sketch* parent, bool as_arm);
  void collect_arms(const Constraint& constraint, bool as_arm, std::vector<Sketch::Arm>& arms,
                    std::unordered_set<const Constraint*>& seen);
  const Constraint* distributed(const Constraint& either, const Constraint& other, bool other_first);
  const Constraint* merged(const Constraint& first, const Constraint& second);
  static Sketch::Member& add_member(Sketch& record, const Field& field, Span span, Slot slot);

  // sketch_items.cpp
  void absorb(Slot& slot, Value value);
  void gather(Sketch& open, Value value);
  void absorb_compound(Slot slot, Value value);
  void absorb_fields(Sketch& record, Value tuple);
  void infer(Sketch& open);
  Slot from_kinds(const Sketch& open);
  bool holds(Slot slot, Value value, std::size_t depth);
  Value field_with_hint(Value tuple, std::size_t index);
  void count_value(std::size_t depth);

  // sketch_hints.cpp
  const Constraint* common_hint(const Sketch& open);
  bool conforms(Value value, const Constraint& hint);

  Unit& unit_;
  Runtime& runtime_;
  Hindsight& hindsight_;
  std::array<Sketch*, type_names.size()> scalars_{};
  std::deque<Sketch*> to_infer_;
  std::unordered_set<const Sketch*> in_use_;
  std::unordered_set<MemoKey, MemoKey::Hash> absorbed_;
  std::size_t values_seen_ = 0;
};

}  // namespace ucg::cpp
