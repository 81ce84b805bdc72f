#include "codegen/loader/cells.hpp"

#include <numeric>

#include "grammar/values/arithmetic.hpp"

namespace ucg::loader {
namespace {

using Sort = loading::reader::sort;

class CellWriter {
 public:
  CellWriter(const ArmRows& arms, loading::cells& out, Runtime& runtime)
      : arms_(arms), out_(out), runtime_(runtime) {}

  void add(const model::Bound& bound) {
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

 private:
  void add(Sort sort, std::uint64_t bits, const void* address = nullptr) {
    runtime_.heap.charge(sizeof(loading::cells::Cell));
    out_.all.push_back({sort, bits, address});
  }

  void add_scalar(Value value, Kind kind) {
    if (kind == Kind::string) return add_text(value.as_string());
    if (kind == Kind::floating) return add(Sort::floating, std::bit_cast<std::uint64_t>(to_double(value)));
    add(kind == Kind::boolean ? Sort::boolean : Sort::integer, value.identity());
  }

  /// With a NUL after it, as a constant's text has.
  void add_text(std::string_view text) {
    runtime_.heap.charge(text.size());
    auto* const copy = static_cast<char*>(out_.memory.allocate(text.size() + 1));
    *std::copy(text.begin(), text.end(), copy) = '\0';
    add(Sort::text, text.size(), copy);
  }

  void add_dict(const model::Bound& bound) {
    const Value tuple = bound.value();
    std::vector<std::size_t> kept;
    for (std::size_t i = 0; i < tuple.size(); ++i) {
      if (tuple.items()[i].is_data()) kept.push_back(i);
    }
    auto* const order =
        static_cast<std::uint32_t*>(out_.memory.allocate(kept.size() * sizeof(std::uint32_t)));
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
  loading::cells& out_;
  Runtime& runtime_;
};

}  // namespace

void lay_out(const model::Bound& value, const ArmRows& arms, loading::cells& out, Runtime& runtime) {
  CellWriter(arms, out, runtime).add(value);
}

}  // namespace ucg::loader

namespace ucg::loading {
namespace {

cells::Cell next_cell(cells& source, reader::sort wanted) {
  source.disagrees =
      source.disagrees || source.next == source.all.size() || source.all[source.next].sort != wanted;
  return source.disagrees ? cells::Cell{wanted, 0, nullptr} : source.all[source.next++];
}

}  // namespace

bool reader::take_null() noexcept {
  const bool is_null = cells_.next < cells_.all.size() && cells_.all[cells_.next].sort == sort::null;
  if (is_null) ++cells_.next;
  return is_null;
}

std::uint64_t reader::take(sort wanted) noexcept { return next_cell(cells_, wanted).bits; }

std::size_t reader::take_index(sort wanted, std::size_t end) noexcept {
  const std::uint64_t index = take(wanted);
  require(index < end);
  return index < end ? static_cast<std::size_t>(index) : 0;
}

double reader::take_floating() noexcept { return std::bit_cast<double>(take(sort::floating)); }

std::string_view reader::take_text() noexcept {
  const cells::Cell cell = next_cell(cells_, sort::text);
  return {static_cast<const char*>(cell.address), static_cast<std::size_t>(cell.bits)};
}

const std::uint32_t* reader::take_order() noexcept {
  return static_cast<const std::uint32_t*>(next_cell(cells_, sort::order).address);
}

void reader::require(bool holds) noexcept { cells_.disagrees = cells_.disagrees || !holds; }

void* reader::allocate(std::size_t count, std::size_t size) noexcept {
  if (count == 0 || cells_.disagrees) return nullptr;
  try {
    if (count > std::numeric_limits<std::size_t>::max() / 2 / size) throw std::bad_alloc();
    return cells_.memory.allocate(count * size);
  } catch (const std::bad_alloc&) {
    cells_.lacks_memory = cells_.disagrees = true;
    return nullptr;
  }
}

}  // namespace ucg::loading
