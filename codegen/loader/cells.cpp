#include "codegen/loader/cells.hpp"

#include <numeric>

#include "grammar/values/arithmetic.hpp"

namespace ucg::loader {
namespace {

using Sort = ucg_sort;

class CellWriter {
 public:
  CellWriter(const ArmRows& arms, Arena& memory, Runtime& runtime)
      : arms_(arms), memory_(memory), runtime_(runtime) {}

  void add(const model::Bound& bound) {
    if (stack_is_nearly_full()) fail_value_depth();
    const model::Schema& schema = bound.schema();
    const Value value = bound.value();
    if (bound.is_missing()) return add(Sort::null, 0);
    if (const auto* scalar = schema.as<model::Scalar>()) return add_scalar(value, scalar->type->kind);
    if (schema.is<model::Enumeration>()) return add(Sort::word, bound.word());
    if (schema.is<model::Dict>()) return add_dict(bound);
    if (schema.is<model::Choice>()) {
      if (const std::size_t place = arms_.at(&schema)->at(bound.arm_index()); place != 0)
        add(Sort::arm, place - 1);
      return add(bound.arm());
    }
    const auto* record = schema.as<model::Record>();
    const std::size_t count = record != nullptr ? record->members.size() : value.size();
    add(record != nullptr ? Sort::record : Sort::items, count);
    for (std::size_t i = 0; i < count; ++i) add(record != nullptr ? bound.member(i) : bound.item(i));
  }

  std::vector<ucg_cell> cells;

 private:
  void add(Sort sort, std::uint64_t bits, const void* address = nullptr) {
    runtime_.heap.charge(sizeof(ucg_cell));
    cells.push_back({sort, bits, address});
  }

  void add_scalar(Value value, Kind kind) {
    if (kind == Kind::string) return add_text(value.as_string());
    if (kind == Kind::floating) return add(Sort::floating, std::bit_cast<std::uint64_t>(to_double(value)));
    add(kind == Kind::boolean ? Sort::boolean : Sort::integer, value.identity());
  }

  /// With a NUL after it, as a constant's text has.
  void add_text(std::string_view text) {
    runtime_.heap.charge(text.size());
    auto* const copy = static_cast<char*>(memory_.allocate(text.size() + 1));
    *std::copy(text.begin(), text.end(), copy) = '\0';
    add(Sort::text, text.size(), copy);
  }

  void add_dict(const model::Bound& bound) {
    const Value tuple = bound.value();
    std::vector<std::size_t> kept;
    for (std::size_t i = 0; i < tuple.size(); ++i) {
      if (tuple.items()[i].is_data()) kept.push_back(i);
    }
    auto* const order = static_cast<std::uint32_t*>(memory_.allocate(kept.size() * sizeof(std::uint32_t)));
    std::iota(order, order + kept.size(), 0U);
    std::sort(order, order + kept.size(), [&](std::uint32_t a, std::uint32_t b) {
      return runtime_.field_name(tuple, kept[a]) < runtime_.field_name(tuple, kept[b]);
    });
    add(Sort::items, kept.size());
    add(Sort::order, 0, order);
    for (const std::size_t index : kept) {
      add_text(runtime_.field_name(tuple, index));
      add(bound.item(index));
    }
  }

  const ArmRows& arms_;
  Arena& memory_;
  Runtime& runtime_;
};

struct CellsWithMemory : ucg_cells {
  Arena& memory;
  bool lacks_memory;
};

void* allocate_items(ucg_cells* cells, std::size_t count, std::size_t size) noexcept {
  auto& own = static_cast<CellsWithMemory&>(*cells);
  if (count == 0 || own.disagrees) return nullptr;
  try {
    if (count > std::numeric_limits<std::size_t>::max() / 2 / size) throw std::bad_alloc();
    return own.memory.allocate(count * size);
  } catch (const std::bad_alloc&) {
    own.lacks_memory = own.disagrees = true;
    return nullptr;
  }
}

}  // namespace

const void* struct_for(const model::Bound& value, const ArmRows& arms, MakeStruct make, Arena& memory,
                       Runtime& runtime) {
  CellWriter writer(arms, memory, runtime);
  writer.add(value);
  const std::vector<ucg_cell>& all = writer.cells;
  CellsWithMemory cells{{all.data(), all.data() + all.size(), allocate_items, false}, memory, false};
  const void* const made = make(&cells);
  if (cells.lacks_memory) throw std::bad_alloc();
  return cells.disagrees || cells.next != cells.end ? nullptr : made;
}

}  // namespace ucg::loader
