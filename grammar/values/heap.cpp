#include "grammar/values/heap.hpp"

#include <algorithm>

namespace ucg {
namespace {

// A buffer's free room is marked in the room itself, so a value needs no pointer to its buffer.
// `edge` is the first cell outside a value, and `direction` leads away from the value.

/// Free bytes are 0xFF, which no UTF-8 text holds. A zero byte closes the buffer.
struct TextCells {
  using Cell = char;
  static std::span<const char> cells(Value value) { return value.as_string(); }
  static Value value(const char* first, std::size_t size, Position origin) {
    return Value::string({first, size}, origin);
  }
  static void mark_room(char* edge, std::ptrdiff_t direction, std::ptrdiff_t room) {
    std::fill_n(direction > 0 ? edge : edge - room + 1, room, '\xFF');
    edge[room * direction] = 0;
  }
  static bool has_room(const char* edge) { return *edge == '\xFF'; }
  static bool claim(const char* edge, std::ptrdiff_t direction, std::ptrdiff_t count) {
    for (std::ptrdiff_t i = 0; i < count; ++i) {
      if (!has_room(edge + i * direction)) return false;
    }
    return true;
  }
};

/// One spare value at the edge says how many cells are free.
struct ListCells {
  using Cell = Value;
  static std::span<const Value> cells(Value value) { return value.items(); }
  static Value value(const Value* first, std::size_t size, Position origin) {
    return Value::list({first, size}, origin);
  }
  static void mark_room(Value* edge, std::ptrdiff_t /*direction*/, std::ptrdiff_t room) {
    *edge = Value::spare(static_cast<std::size_t>(room));
  }
  static bool has_room(const Value* edge) { return edge->is(Kind::spare) && edge->signed_bits() > 0; }
  static bool claim(Value* edge, std::ptrdiff_t direction, std::ptrdiff_t count) {
    if (!has_room(edge) || edge->signed_bits() < count) return false;
    mark_room(edge + count * direction, direction, edge->signed_bits() - count);
    return true;
  }
};

}  // namespace

void Heap::run_out(void (*report)(const Limits&)) {
  exhausted_ = true;
  report(limits_);
  std::abort();  // It has thrown.
}

void Heap::fail_too_large(std::size_t count, std::size_t size) const {
  if (count > memory_left_ / size) fail_memory_limit(limits_);
  fail_size_limit();
}

Value Heap::string(std::string_view text, Position origin) {
  auto* copy = allocate<char>(text.size());
  text.copy(copy, text.size());
  return Value::string({copy, text.size()}, origin);
}

Value Heap::list(std::span<const Value> items, Position origin) {
  auto* copy = allocate<Value>(items.size());
  std::copy(items.begin(), items.end(), copy);
  return Value::list({copy, items.size()}, origin);
}

template <class Buffer>
Value Heap::join_in(Value left, Value right, Position origin) {
  using Cell = typename Buffer::Cell;
  const auto head = Buffer::cells(left);
  const auto tail = Buffer::cells(right);
  const std::size_t size = head.size() + tail.size();
  if (size > Value::max_size) fail_too_large(size, sizeof(Cell));
  Cell* const after_head = left.cells<Cell>() + head.size();
  if (left.is_padded() && Buffer::claim(after_head, 1, std::ssize(tail))) {
    std::copy(tail.begin(), tail.end(), after_head);
    return Buffer::value(head.data(), size, origin).padded();
  }
  Cell* const tail_start = right.cells<Cell>();
  if (right.is_padded() && Buffer::claim(tail_start - 1, -1, std::ssize(head))) {
    std::copy(head.begin(), head.end(), tail_start - head.size());
    return Buffer::value(tail_start - head.size(), size, origin).padded();
  }

  // Only what was itself joined is likely to grow again. It keeps room on a side that had some.
  const bool appends = head.size() >= tail.size();
  std::size_t room = std::min(size, (Value::max_size - size) / 4);
  if (size * sizeof(Cell) > (std::size_t{16} << 20U)) room /= 4;
  std::size_t before = 0;
  std::size_t after = 0;
  if (appends && left.is_padded()) {
    before = Buffer::has_room(head.data() - 1) ? room / 2 : 0;
    after = room;
  } else if (!appends && right.is_padded()) {
    before = room;
    after = Buffer::has_room(tail.data() + tail.size()) ? room / 2 : 0;
  }
  Cell* const first = allocate<Cell>(before + size + after + 2) + before + 1;
  std::copy(tail.begin(), tail.end(), std::copy(head.begin(), head.end(), first));
  Buffer::mark_room(first - 1, -1, static_cast<std::ptrdiff_t>(before));
  Buffer::mark_room(first + size, 1, static_cast<std::ptrdiff_t>(after));
  return Buffer::value(first, size, origin).padded();
}

Value Heap::join(Value left, Value right, Position origin) {
  if (left.size() == 0 || right.size() == 0) return (right.size() == 0 ? left : right).written_at(origin);
  return left.is(Kind::string) ? join_in<TextCells>(left, right, origin)
                               : join_in<ListCells>(left, right, origin);
}

Value Heap::moved(Value value, Position origin) {
  return with_hint(value.written_at(origin), hint_of(value));
}

Value Heap::with_hint(Value value, TypeHint hint) {
  if (!hint) return value.written_at(origin_of(value));
  const TypeHint present = hint_of(value);
  if (present.constraint == hint.constraint && (present.checked || !hint.checked) &&
      present.is_loose == hint.is_loose && present.is_f64 == hint.is_f64)
    return value;
  charge(sizeof(Provenance));
  if (provenance_.size() >> position_bits != 0) fail_size_limit();
  provenance_.push_back({hint.constraint, origin_of(value), hint.checked, hint.is_loose, hint.is_f64});
  return value.hinted_by(static_cast<std::uint32_t>(provenance_.size() - 1));
}

}  // namespace ucg
