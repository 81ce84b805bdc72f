#include "grammar/values/shape.hpp"

#include <limits>

namespace ucg {
namespace {

// A field's share of an index, and its name.
constexpr std::size_t bytes_per_field = 24;
constexpr std::int32_t no_field = std::numeric_limits<std::int32_t>::min();

}  // namespace

/// Fields side by side, with room to grow at both ends. Each keeps its number, which may be negative.
/// Outgrown arrays stay in the heap, so a shape may go on pointing into one.
struct FieldRow {
  Field* at(std::int32_t number) const { return zero + number; }
  bool has(Symbol name) const {
    if (!index.empty()) return index[bucket_for(name)] != no_field;
    return std::any_of(at(first), at(end), [&](const Field& field) { return field.name == name; });
  }

  /// `number` is `end`, or the one before `first`.
  void add(std::int32_t number, const Field& field, std::size_t longest_scanned, Heap& heap) {
    heap.charge(bytes_per_field);
    if (number < room_first || number >= room_end) grow(number < first, heap);
    *at(number) = field;
    first = std::min(first, number);
    end = std::max(end, number + 1);
    const auto size = static_cast<std::size_t>(end - first);
    if (size <= longest_scanned) return;
    if (size * 2 <= index.size()) return void(index[free_bucket_for(field.name)] = number);
    index.assign(std::bit_ceil(size * 2) * 2, no_field);
    for (std::int32_t each = first; each < end; ++each) index[free_bucket_for(at(each)->name)] = each;
  }

  template <class IsWanted>
  std::size_t probe(Symbol name, IsWanted is_wanted) const {
    const std::size_t mask = index.size() - 1;
    std::size_t bucket = (name * std::size_t{0x9E3779B1U}) & mask;
    while (index[bucket] != no_field && !is_wanted(index[bucket])) bucket = (bucket + 1) & mask;
    return bucket;
  }
  std::size_t bucket_for(Symbol name) const {
    return probe(name, [&](std::int32_t number) { return at(number)->name == name; });
  }
  std::size_t free_bucket_for(Symbol name) const {
    return probe(name, [](std::int32_t /*number*/) { return false; });
  }

  void grow(bool at_front, Heap& heap) {
    const std::int32_t more = std::max(end - first, 4);
    (at_front ? room_first : room_end) += at_front ? -more : more;
    Field* const moved = heap.allocate<Field>(static_cast<std::size_t>(room_end - room_first)) - room_first;
    std::copy(at(first), at(end), moved + first);
    zero = moved;
  }

  Field* zero = nullptr;
  std::int32_t room_first = 0;
  std::int32_t room_end = 0;
  std::int32_t first = 0;
  std::int32_t end = 0;
  /// An open hash table of the numbers, once there are too many to scan.
  std::vector<std::int32_t> index;
};

std::optional<std::size_t> Shape::find_in_index(Symbol name, std::size_t count) const {
  const std::int32_t number = row_->index[row_->bucket_for(name)];
  if (number == no_field) return std::nullopt;
  // A field before the start wraps round to a large index.
  const auto index = static_cast<std::size_t>(number - start_);
  return index < count ? std::optional(index) : std::nullopt;
}

Shapes::Shapes(Heap& heap) : heap_(heap), shapes_(1) {}
Shapes::~Shapes() = default;

void Shapes::move_to_own_row(Shape& shape) {
  heap_.charge(sizeof(FieldRow));
  FieldRow& row = *rows_.emplace_back(std::make_unique<FieldRow>());
  for (std::size_t i = 0; i < shape.size(); ++i) row.add(row.end, shape[i], Shape::longest_scanned, heap_);
  shape.row_ = &row;
  shape.start_ = 0;
}

void Shapes::append(Shape& shape, const Field& field) {
  const FieldRow* row = shape.row_;
  if (row == nullptr || static_cast<std::size_t>(row->end - shape.start_) != shape.size() ||
      (row->first != shape.start_ && row->has(field.name))) {
    move_to_own_row(shape);
  }
  shape.row_->add(shape.row_->end, field, Shape::longest_scanned, heap_);
  shape.fields_ = shape.row_->at(shape.start_);
  ++shape.size_;
  shape.has_constraints_ = shape.has_constraints_ || field.constraint != nullptr;
}

std::size_t Shapes::ChangeHash::operator()(const Change& change) const noexcept {
  return MemoKey::Hash()(
      {reinterpret_cast<std::uintptr_t>(change.shape) + (change.count << 32U) + change.index,
       std::uint64_t{change.field.documentation} << 32U | change.field.name,
       reinterpret_cast<std::uintptr_t>(change.field.constraint)});
}

Shape* Shapes::replace(Shape* shape, std::size_t count, std::size_t index, const Field& field) {
  if (index == shape->size()) {
    append(*shape, field);
    return shape;
  }
  const Change change{shape, count, index, field};
  if (const auto known = branches_.find(change); known != branches_.end()) return known->second;
  heap_.charge(sizeof(Shape) + 2 * sizeof(Change));
  Shape* branch = fresh();
  for (std::size_t i = 0; i < count; ++i) append(*branch, i == index ? field : (*shape)[i]);
  branches_.emplace(change, branch);
  return branch;
}

Shape* Shapes::prepend(const Field& field, const Shape& shape, std::size_t count) {
  constexpr std::size_t before_the_first = ~std::size_t{0};
  const Change change{&shape, count, before_the_first, field};
  if (const auto known = branches_.find(change); known != branches_.end()) return known->second;
  heap_.charge(sizeof(Shape) + 2 * sizeof(Change));
  Shape& longer = shapes_.emplace_back(shape);
  longer.size_ = count;
  if (longer.row_ == nullptr || longer.row_->first != longer.start_ || longer.row_->has(field.name))
    move_to_own_row(longer);
  longer.row_->add(--longer.start_, field, Shape::longest_scanned, heap_);
  longer.fields_ = longer.row_->at(longer.start_);
  ++longer.size_;
  longer.has_constraints_ = longer.has_constraints_ || field.constraint != nullptr;
  return branches_[change] = &longer;
}

}  // namespace ucg
