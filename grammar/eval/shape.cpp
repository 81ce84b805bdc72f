#include "grammar/eval/shape.hpp"

namespace ucg {
namespace {

// A field, its share of the index, and its name.
constexpr std::size_t bytes_per_field = 48;

}  // namespace

std::size_t Shape::bucket_for(Symbol name) const {
  const std::size_t mask = index_.size() - 1;
  std::size_t at = (name * std::size_t{0x9E3779B1U}) & mask;
  while (index_[at] != 0 && fields_[index_[at] - 1].name != name) at = (at + 1) & mask;
  return at;
}

std::optional<std::size_t> Shape::find_in_index(Symbol name, std::size_t count) const {
  const std::size_t entry = index_[bucket_for(name)];
  return entry != 0 && entry <= count ? std::optional(entry - 1) : std::nullopt;
}

void Shape::append(const Field& field) {
  fields_.push_back(field);
  has_constraints_ = has_constraints_ || field.constraint != nullptr;
  if (size() <= longest_scanned) return;
  std::size_t indexed = size() - 1;
  if (size() * 2 > index_.size()) {
    index_.assign(std::bit_ceil(size() * 2) * 2, 0);
    indexed = 0;
  }
  for (; indexed < size(); ++indexed) {
    index_[bucket_for(fields_[indexed].name)] = static_cast<std::uint32_t>(indexed + 1);
  }
}

std::size_t Shapes::ChangeHash::operator()(const Change& change) const noexcept {
  return MemoKey::Hash()(
      {reinterpret_cast<std::uintptr_t>(change.shape) + (change.count << 32U) + change.index,
       std::uint64_t{change.field.documentation} << 32U | change.field.name,
       reinterpret_cast<std::uintptr_t>(change.field.constraint)});
}

Shape* Shapes::replace(Shape* shape, std::size_t count, std::size_t index, const Field& field) {
  if (index == shape->size()) {
    heap_.charge(bytes_per_field);
    shape->append(field);
    return shape;
  }
  const Change change{shape, count, index, field};
  if (const auto known = branches_.find(change); known != branches_.end()) return known->second;
  heap_.charge(sizeof(Shape) + 2 * sizeof(Change) + count * bytes_per_field);
  Shape* branch = fresh();
  for (std::size_t i = 0; i < count; ++i) branch->append(i == index ? field : (*shape)[i]);
  branches_.emplace(change, branch);
  return branch;
}

}  // namespace ucg
