#pragma once

#include "grammar/values/store.hpp"

namespace ucg {

/// Builds a tuple, from nothing or from a base. The base's values are copied only when one
/// changes or there is no room after them, so adding a field takes amortised constant time.
class TupleBuilder {
 public:
  /// `expected` is about how many fields will be added.
  TupleBuilder(Store& store, std::size_t expected);
  TupleBuilder(Store& store, Value base, std::size_t expected)
      : store_(store),
        shape_(&base.shape()),
        items_(base.cells<Value>()),
        size_(base.size()),
        shared_(base.items()),
        expected_(expected),
        front_class_(base.front_class()),
        role_(base.header().role == TupleRole::environment ? TupleRole::environment : TupleRole::plain),
        padded_(base.is_padded()) {}

  std::size_t size() const { return size_; }
  std::optional<std::size_t> find(Symbol name) const { return shape_->find(name, size_); }
  Field field(std::size_t index) const { return (*shape_)[index]; }
  Value value(std::size_t index) const { return items_[index]; }

  /// The cells of an older tuple that this one may lie in.
  std::span<const Value> shared() const { return shared_; }

  void set(std::size_t index, Value value) {
    if (!owned_) move_to_own_buffer(0);
    items_[index] = value;
  }
  void redeclare(std::size_t index, const Field& field);
  /// For a tuple that takes in environment variables, so that no message shows them.
  void keep_secret() {
    role_ = TupleRole::environment;
    move_to_own_buffer(0);
  }
  /// The name must be new.
  void add(const Field& field, Value value);
  /// Adds all the fields of a long tuple as they are, by putting those so far in front of them. Growing
  /// a tuple that way takes amortised constant time. Gives false if it does not pay or a name is not new.
  bool try_adding_all(Value tail);

  Value finish(Position origin) {
    if (!owned_ && !added_) move_to_own_buffer(0);
    const Value tuple = Value::tuple({items_, size_}, origin, front_class_);
    return padded_ ? tuple.padded() : tuple;
  }

 private:
  void move_to_own_buffer(std::size_t room);
  void move_behind_front_room(Value tail, std::size_t needed);
  TupleHeader& header() {
    return *reinterpret_cast<TupleHeader*>(items_ - Value::header_distance(front_class_));
  }
  void use_shape(Shape* shape) { header().shape = shape_ = shape; }

  Store& store_;
  Shape* shape_;
  Value* items_ = nullptr;
  std::size_t size_ = 0;
  std::span<const Value> shared_;
  std::size_t expected_;
  unsigned front_class_ = 0;
  TupleRole role_ = TupleRole::plain;
  /// Whether a spare value follows the last one.
  bool padded_ = false;
  bool owned_ = false;
  bool added_ = false;
};

}  // namespace ucg
