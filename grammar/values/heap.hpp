#pragma once

#include <algorithm>
#include <new>

#include "grammar/base/arena.hpp"
#include "grammar/values/limits.hpp"
#include "grammar/values/value.hpp"

namespace ucg {

/// The constraint that a value met on its way, which the C++ generator takes its type from.
/// It has no effect on a value; constraints/type_flow.hpp says how it travels.
struct TypeHint {
  const Constraint* constraint = nullptr;
  /// False for a changed copy of the value that was checked, which may no longer fit.
  bool checked = false;
  /// True once the value has left the constraint on purpose, by a splice or a filter.
  bool is_loose = false;
  /// For a float that was declared an f64, whatever type it has taken since.
  bool is_f64 = false;

  explicit operator bool() const { return constraint != nullptr; }
};

/// A list or a tuple that has just been made from an older one, and that no name stands for yet. Whoever gets
/// it first may write over its new cells, as building does to put an instance in the place of a plain tuple.
/// Without that, `a{list = a.list + [item]}` would have to copy the whole list.
struct Unshared {
  Value value = Value::absent();
  /// The cells of the older value, which may or may not be among its own.
  std::span<const Value> shared;
};

/// For a run of joins: the cells of the operand that `joined` has grown from, at either end.
inline std::span<const Value> grown_from(Value joined, std::span<const Value> so_far, Value right) {
  const bool ends_in_right = right.size() > 0 && &joined.items().back() == &right.items().back();
  return ends_in_right ? right.items() : so_far;
}

/// Owns every value of a run, and counts memory and steps against the limits.
class Heap {
 public:
  explicit Heap(const Limits& limits)
      : limits_(limits), memory_left_(limits.memory), steps_left_(limits.steps) {}

  const Limits& limits() const { return limits_; }
  std::uint64_t steps_left() const { return steps_left_; }
  /// Gives an interactive session a new allowance of steps.
  void reset_steps() {
    steps_left_ = limits_.steps;
    forget_unshared();
  }
  /// Whether a limit has been hit.
  bool is_exhausted() const { return exhausted_; }

  void spend(std::uint64_t steps) {
    if (steps > steps_left_) run_out(fail_step_limit);
    steps_left_ -= steps;
  }
  /// For work that goes over text, which is far faster a byte than a step.
  void spend_on_bytes(std::size_t bytes) { spend(bytes / 16); }

  /// Counts memory that is held elsewhere.
  void charge(std::uint64_t bytes) {
    if (bytes > memory_left_) run_out(fail_memory_limit);
    memory_left_ -= bytes;
  }

  template <class T>
  T* allocate(std::size_t count) {
    if (count > Value::max_size) fail_too_large(count, sizeof(T));
    charge(count * sizeof(T));
    // Never empty, so that no two values share an address and none has a null one.
    return static_cast<T*>(arena_.allocate(std::max<std::size_t>(count * sizeof(T), 1)));
  }

  template <class T>
  const T* make(const T& object) {
    return new (allocate<T>(1)) T(object);
  }

  /// Room for the values of a tuple, which the caller fills.
  Value* allocate_tuple(Shape* shape, std::size_t capacity, TupleRole role = TupleRole::plain) {
    auto* items = allocate<Value>(capacity + 1) + 1;
    new (reinterpret_cast<TupleHeader*>(items) - 1) TupleHeader{shape, role};
    return items;
  }

  /// For a tuple whose trailer is in place; see constraints/blueprint.hpp.
  static void make_instance(Value tuple) {
    *reinterpret_cast<TupleHeader*>(tuple.cells<Value>() - 1) = {&tuple.shape(), TupleRole::instance,
                                                                 static_cast<std::uint32_t>(tuple.size())};
  }

  Value string(std::string_view text, Position origin);
  Value list(std::span<const Value> items, Position origin);

  /// Joins two strings or two lists, with no hint. Growing one piece by piece, at either end, takes amortised
  /// constant time a piece: the result lies in a buffer with room to spare, which the next join uses.
  Value join(Value left, Value right, Position origin);

  void note_unshared(Value made, std::span<const Value> shared) {
    unshared_ = {made, shared};
    unshared_at_ = steps_left_;
  }
  static void replace_unshared(Value holder, std::size_t index, Value item) {
    holder.cells<Value>()[index] = item;
  }
  /// Call it when a name is bound.
  void forget_unshared() { unshared_at_ = 0; }
  /// What was noted last, if no step has been taken since: any step could have looked at it.
  const Unshared* unshared() const {
    return unshared_at_ == steps_left_ && steps_left_ != 0 ? &unshared_ : nullptr;
  }

  Position origin_of(Value value) const {
    return value.is_hinted() ? provenance_[value.raw_origin()].origin : value.raw_origin();
  }
  Span span_of(Value value) const { return Span::at(origin_of(value)); }
  TypeHint hint_of(Value value) const {
    if (!value.is_hinted()) return {};
    const Provenance& entry = provenance_[value.raw_origin()];
    return {entry.constraint, entry.checked, entry.is_loose, entry.is_f64};
  }
  Value with_hint(Value value, TypeHint hint);
  /// The same value and hint, as if written at `origin`.
  Value moved(Value value, Position origin);

 private:
  struct Provenance {
    const Constraint* constraint;
    Position origin;
    bool checked;
    bool is_loose;
    bool is_f64;
  };

  [[noreturn]] void run_out(void (*report)(const Limits&));
  [[noreturn]] void fail_too_large(std::size_t count, std::size_t size) const;
  template <class Buffer>
  Value join_in(Value left, Value right, Position origin);

  Limits limits_;
  std::uint64_t memory_left_;
  std::uint64_t steps_left_;
  bool exhausted_ = false;
  Unshared unshared_;
  std::uint64_t unshared_at_ = 0;
  Arena arena_;
  LargeVector<Provenance> provenance_;
};

}  // namespace ucg
