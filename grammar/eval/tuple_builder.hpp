#pragma once

#include "grammar/eval/runtime.hpp"

namespace ucg {

/// Builds a tuple, from nothing or from a base. The base's values are copied only when one
/// changes or there is no room after them, so adding a field takes amortised constant time.
class TupleBuilder {
 public:
  /// `expected` is about how many fields will be added.
  TupleBuilder(Runtime& runtime, std::size_t expected);
  TupleBuilder(Runtime& runtime, Value base, std::size_t expected)
      : runtime_(runtime),
        shape_(&base.shape()),
        items_(const_cast<Value*>(base.items().data())),  // written only once owned, or past the base's end
        size_(base.size()),
        expected_(expected),
        role_(base.header().role == TupleRole::environment ? TupleRole::environment : TupleRole::plain),
        padded_(base.is_padded()) {}

  std::size_t size() const { return size_; }
  std::optional<std::size_t> find(Symbol name) const { return shape_->find(name, size_); }
  Field field(std::size_t index) const { return (*shape_)[index]; }
  Value value(std::size_t index) const { return items_[index]; }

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

  Value finish(Position origin) {
    if (!owned_ && !added_) move_to_own_buffer(0);
    const Value tuple = Value::tuple({items_, size_}, origin);
    return padded_ ? tuple.padded() : tuple;
  }

 private:
  void move_to_own_buffer(std::size_t room);
  void use_shape(Shape* shape);

  Runtime& runtime_;
  Shape* shape_;
  Value* items_ = nullptr;
  std::size_t size_ = 0;
  std::size_t expected_;
  TupleRole role_ = TupleRole::plain;
  /// Whether a spare value follows the last one.
  bool padded_ = false;
  bool owned_ = false;
  bool added_ = false;
};

}  // namespace ucg
