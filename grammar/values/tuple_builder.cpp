#include "grammar/values/tuple_builder.hpp"

namespace ucg {

TupleBuilder::TupleBuilder(Store& store, std::size_t expected)
    : store_(store), shape_(store.shapes.empty()), expected_(expected) {
  move_to_own_buffer(expected);
}

void TupleBuilder::move_to_own_buffer(std::size_t room) {
  padded_ = room > 0;
  Value* const items = store_.heap.allocate_tuple(shape_, size_ + room + (padded_ ? 1 : 0), role_);
  std::copy_n(items_, size_, items);
  if (padded_) items[size_] = Value::spare(room);
  items_ = items;
  front_class_ = 0;
  owned_ = true;
}

void TupleBuilder::redeclare(std::size_t index, const Field& field) {
  if (!owned_) move_to_own_buffer(0);
  use_shape(store_.shapes.replace(shape_, size_, index, field));
}

void TupleBuilder::add(const Field& field, Value value) {
  if (!padded_ || !items_[size_].is(Kind::spare) || items_[size_].signed_bits() == 0) {
    // A tuple that has grown before is likely to grow again.
    move_to_own_buffer(std::max({expected_, padded_ ? size_ / 2 : 0, std::size_t{1}}));
  }
  // Tuples that share this buffer share its header. The new shape starts with all their fields.
  use_shape(store_.shapes.extend(shape_, size_, field));
  items_[size_ + 1] = Value::spare(static_cast<std::size_t>(items_[size_].signed_bits() - 1));
  items_[size_++] = value;
  added_ = true;
}

// Tuples that grew at the front start at different cells of one buffer, so each needs a header of its own:
//
//   [ a cell for each header ][ free room, spare value, | values | spare value, free room ]
//
// A header lies at a fixed distance before its tuple, which therefore bounds the room at the front.
void TupleBuilder::move_behind_front_room(Value tail, std::size_t needed) {
  // Only a tuple that has used up such room is likely to go on growing.
  const bool outgrown = tail.front_class() > 0 && tail.cells<Value>()[-1].is(Kind::spare);
  const std::size_t wanted = std::max(needed, outgrown ? tail.size() / 2 : 0) + 2;
  front_class_ = 1;
  while (front_class_ < Value::largest_front_class && Value::header_distance(front_class_) < wanted)
    ++front_class_;
  const std::size_t distance = Value::header_distance(front_class_);
  const Value after = tail.is_padded() ? tail.cells<Value>()[tail.size()] : Value();
  const std::size_t room_after = after.is(Kind::spare) && after.signed_bits() > 0 ? tail.size() / 2 : 0;
  items_ = store_.heap.allocate<Value>(2 * distance + tail.size() + 1 + room_after) + 2 * distance;
  std::copy_n(tail.items().data(), tail.size(), items_);
  items_[-1] = Value::spare(distance - 2);
  items_[tail.size()] = Value::spare(room_after);
}

bool TupleBuilder::try_adding_all(Value tail) {
  constexpr std::size_t shortest_tail = 32;
  constexpr std::size_t longest_head = 4096;
  if (tail.size() < std::max(shortest_tail, 2 * size_) || size_ > longest_head || role_ != TupleRole::plain ||
      !tail.has_role(TupleRole::plain))
    return false;
  for (std::size_t i = 0; i < size_; ++i) {
    if (tail.shape().find(field(i).name, tail.size())) return false;
  }
  Shape* shape = &tail.shape();
  for (std::size_t i = size_; i-- > 0;)
    shape = store_.shapes.prepend(field(i), *shape, tail.size() + size_ - 1 - i);

  const std::span<const Value> head(items_, size_);
  items_ = tail.cells<Value>();
  front_class_ = tail.front_class();
  if (front_class_ == 0 || !items_[-1].is(Kind::spare) || items_[-1].signed_bits() < std::ssize(head))
    move_behind_front_room(tail, head.size());
  const std::size_t room_left = static_cast<std::size_t>(items_[-1].signed_bits()) - head.size();
  items_ -= head.size();
  std::copy(head.begin(), head.end(), items_);
  items_[-1] = Value::spare(room_left);
  // With no head, a header that is already there gets the same again.
  header() = {shape, role_};
  shape_ = shape;
  shared_ = tail.items();
  size_ += tail.size();
  padded_ = added_ = true;
  owned_ = false;
  return true;
}

}  // namespace ucg
