#pragma once

#include <vector>

#include "grammar/eval/constraint.hpp"

namespace ucg::cpp {

struct Sketch;
struct Type;
struct Unit;

/// A place that holds values: a constant, a field, the items of a list, an arm.
struct Slot {
  Sketch* sketch = nullptr;
  bool nullable = false;
};

/// What is known of the values in one place. A constraint starts it, and the values then fill in
/// what the constraint leaves open. Unlike a Type it is never shared for looking alike, so it can
/// still say which arm a value belongs to.
struct Sketch {
  enum class Sort : std::uint8_t {
    open,  // no constraint: `inner` is inferred from `values`
    null,
    scalar,
    enumeration,
    list,    // of `inner`
    dict,    // of `inner`
    record,  // of `members`
    choice,  // of `arms`
    named,   // `inner`, under the name of `constraint`
  };

  struct Member {
    Symbol name;
    Symbol documentation;
    Span span;
    Slot slot;
    /// How many of the record's values have it.
    std::size_t count = 0;
    /// Behind a pointer, because it would otherwise contain its own record.
    bool boxed = false;
  };

  struct Arm {
    /// Null if the kind alone decides.
    const Constraint* constraint;
    Kind kind;
    bool as_arm;
    Slot slot;
  };

  Sort sort = Sort::open;
  Unit* unit = nullptr;
  /// The named constraint that this is part of.
  const Constraint* owner = nullptr;
  std::size_t depth = 0;

  const TypeName* scalar = nullptr;
  std::vector<Value> words;
  Slot inner;
  std::vector<Arm> arms;
  const Constraint* constraint = nullptr;

  std::vector<Member> members;
  /// Finds a member by name.
  Shape* member_index = nullptr;
  std::size_t count = 0;
  /// The exact string that marks this record among the arms of a choice.
  std::string_view tag;

  /// A bit for each kind of value that has come here.
  unsigned kinds = 0;
  bool has_int_that_no_double_holds = false;
  /// Of a primitive with no hint, the lines above most often say all that matters, and it is not kept.
  bool dropped_primitives = false;
  LargeVector<Value> values;
  bool queued = false;

  const Type* type = nullptr;

  /// The index of the member for a tuple's field, which is most often the field's own.
  std::optional<std::size_t> member_for(Symbol name, std::size_t guess) const {
    return guess < members.size() && members[guess].name == name ? guess
                                                                 : member_index->find(name, members.size());
  }
  Slot slot_of(const Member& member) const {
    return {member.slot.sketch, member.slot.nullable || member.count < count};
  }
  bool only_forwards() const { return sort == Sort::open || sort == Sort::named; }
};

/// The same place, past names and inference.
inline Slot core_of(Slot slot) {
  while (slot.sketch->only_forwards() && slot.sketch->inner.sketch != nullptr) {
    slot = {slot.sketch->inner.sketch, slot.nullable || slot.sketch->inner.nullable};
  }
  return slot;
}

/// The arm of a choice that a value, not NULL, belongs to.
const Sketch::Arm* arm_for(const Sketch& choice, Value value, Runtime& runtime);

}  // namespace ucg::cpp
