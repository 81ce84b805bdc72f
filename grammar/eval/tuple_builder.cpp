#include "grammar/eval/tuple_builder.hpp"

namespace ucg {

TupleBuilder::TupleBuilder(Runtime& runtime, std::size_t expected)
    : runtime_(runtime), shape_(runtime.shapes.empty()), expected_(expected) {
  move_to_own_buffer(expected);
}

void TupleBuilder::move_to_own_buffer(std::size_t room) {
  padded_ = room > 0;
  Value* const items = runtime_.heap.allocate_tuple(shape_, size_ + room + (padded_ ? 1 : 0), role_);
  std::copy_n(items_, size_, items);
  if (padded_) items[size_] = Value::spare(room);
  items_ = items;
  owned_ = true;
}

void TupleBuilder::use_shape(Shape* shape) {
  shape_ = shape;
  reinterpret_cast<TupleHeader*>(items_)[-1].shape = shape;
}

void TupleBuilder::redeclare(std::size_t index, const Field& field) {
  if (!owned_) move_to_own_buffer(0);
  use_shape(runtime_.shapes.replace(shape_, size_, index, field));
}

void TupleBuilder::add(const Field& field, Value value) {
  if (!padded_ || !items_[size_].is(Kind::spare) || items_[size_].as_int() == 0) {
    // A tuple that has grown before is likely to grow again.
    move_to_own_buffer(std::max({expected_, padded_ ? size_ / 2 : 0, std::size_t{1}}));
  }
  // Tuples that share this buffer share its header. The new shape starts with all their fields.
  use_shape(runtime_.shapes.extend(shape_, size_, field));
  items_[size_ + 1] = Value::spare(static_cast<std::size_t>(items_[size_].as_int() - 1));
  items_[size_++] = value;
  added_ = true;
}

}  // namespace ucg
