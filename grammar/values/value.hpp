#pragma once

#include <bit>
#include <cstdint>
#include <limits>
#include <span>
#include <string_view>
#include <type_traits>

#include "grammar/source/span.hpp"

namespace ucg {

class Shape;
struct Constraint;
struct Func;
struct Module;

enum class Kind : std::uint8_t {
  null,
  boolean,
  integer,
  floating,
  string,
  list,
  tuple,
  func,
  module,
  constraint,
  /// No value: a field that is not there, or a binding whose statement failed.
  absent,
  /// Not a value: marks the free room at either end of a buffer.
  spare,
};

/// The word that `is` uses.
std::string_view kind_name(Kind kind);
/// "an int", "a tuple", "NULL".
std::string_view kind_with_article(Kind kind);

enum class TupleRole : std::uint8_t { plain, file, environment, defines, instance };

/// Lies right before a tuple's values, or further back if the tuple has room to grow at its front.
struct alignas(8) TupleHeader {
  Shape* shape;
  TupleRole role;
  /// An instance's size. A shorter tuple with this header is the `self` of one of its defaults.
  std::uint32_t instance_size = 0;
};

/// Sixteen bytes that are copied freely. What they point to is immutable and lives in the Heap.
class alignas(8) Value {
 public:
  static constexpr std::size_t max_size = (std::size_t{1} << 29U) - 1;

  /// A tuple's front class is kept in the low bits of its address.
  static constexpr unsigned largest_front_class = 7;
  static constexpr std::size_t header_distance(unsigned front_class) {
    return std::size_t{1} << (3 * front_class);
  }

  Value() = default;

  static Value null(Position origin) { return {Kind::null, 0, 0, origin}; }
  static Value absent() { return {Kind::absent, 0, 0, 0}; }
  static Value spare(std::size_t room) { return {Kind::spare, room, 0, 0}; }
  static Value boolean(bool truth, Position origin) { return {Kind::boolean, truth ? 1U : 0U, 0, origin}; }
  static Value integer(std::int64_t number, Position origin) {
    return {Kind::integer, std::bit_cast<std::uint64_t>(number), 0, origin};
  }
  /// A wide int, from 2^63 up, has a size of one.
  static Value integer_of_bits(std::uint64_t bits, bool is_wide, Position origin) {
    return {Kind::integer, bits, is_wide ? 1U : 0U, origin};
  }
  static Value floating(double number, Position origin) {
    return {Kind::floating, std::bit_cast<std::uint64_t>(number), 0, origin};
  }
  /// `text` must be valid UTF-8, and outlive the value.
  static Value string(std::string_view text, Position origin) {
    return {Kind::string, address(text.data()), text.size(), origin};
  }
  static Value list(std::span<const Value> items, Position origin) {
    return {Kind::list, address(items.data()), items.size(), origin};
  }
  /// The header lies header_distance(front_class) values before the first.
  static Value tuple(std::span<const Value> items, Position origin, unsigned front_class = 0) {
    return {Kind::tuple, address(items.data()) | front_class, items.size(), origin};
  }
  static Value func(const Func* func, Position origin) { return {Kind::func, address(func), 0, origin}; }
  static Value module(const Module* target, Position origin) {
    return {Kind::module, address(target), 0, origin};
  }
  static Value constraint(const Constraint* constraint, Position origin) {
    return {Kind::constraint, address(constraint), 0, origin};
  }

  Kind kind() const { return static_cast<Kind>(meta_ & kind_mask); }
  bool is(Kind wanted) const { return kind() == wanted; }
  bool is_null() const { return is(Kind::null); }
  bool is_number() const { return is(Kind::integer) || is(Kind::floating); }
  bool is_signed_int() const {
    return (meta_ & (kind_mask | wide_bit)) == static_cast<std::uint64_t>(Kind::integer);
  }
  bool is_wide() const {
    return (meta_ & (kind_mask | wide_bit)) == (static_cast<std::uint64_t>(Kind::integer) | wide_bit);
  }
  bool is_primitive() const { return kind() <= Kind::string; }
  bool is_data() const { return kind() <= Kind::tuple; }

  bool as_bool() const { return payload_ != 0; }
  /// A wide int gives 2^63 - 1, which serves for a count or an index. integer.hpp has its true value.
  std::int64_t as_int() const {
    return (meta_ & wide_bit) != 0 ? std::numeric_limits<std::int64_t>::max() : signed_bits();
  }
  /// Quicker, where is_signed_int() holds.
  std::int64_t signed_bits() const { return std::bit_cast<std::int64_t>(payload_); }
  double as_float() const { return std::bit_cast<double>(payload_); }
  std::string_view as_string() const { return {pointer<char>(), size()}; }
  const Func& as_func() const { return *pointer<Func>(); }
  const Module& as_module() const { return *pointer<Module>(); }
  const Constraint& as_constraint() const { return *pointer<Constraint>(); }

  /// Bytes of a string, items of a list, or fields of a tuple.
  std::size_t size() const { return (meta_ >> size_shift) & max_size; }
  /// The items of a list, or the values of a tuple.
  std::span<const Value> items() const { return {cells<Value>(), size()}; }
  const TupleHeader& header() const {
    return *reinterpret_cast<const TupleHeader*>(cells<Value>() - header_distance(front_class()));
  }
  /// A tuple has the first size() fields of its shape.
  Shape& shape() const { return *header().shape; }
  bool has_role(TupleRole role) const { return is(Kind::tuple) && header().role == role; }

  /// Whether it was built from a constraint, and so is built again when it is copied.
  bool is_instance() const { return has_role(TupleRole::instance) && header().instance_size == size(); }

  /// With kind() and size(), tells apart values that are not the very same one.
  std::uint64_t identity() const { return payload_; }

  /// Whether the memory beside this value may be read, to look for free room to grow into.
  bool is_padded() const { return (meta_ & padded_bit) != 0; }
  Value padded() const { return {payload_, meta_ | padded_bit}; }

  bool is_hinted() const { return (meta_ & hinted_bit) != 0; }

 private:
  // These two write in the free room beside a value. Only the Heap can tell an origin from a hint.
  friend class Heap;
  friend class TupleBuilder;

  template <class Cell>
  Cell* cells() const {
    const std::uint64_t class_bits = std::is_same_v<Cell, Value> ? largest_front_class : 0;
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    return reinterpret_cast<Cell*>(static_cast<std::uintptr_t>(payload_ & ~class_bits));
  }
  unsigned front_class() const { return static_cast<unsigned>(payload_ & largest_front_class); }

  /// Where the value was written or, if it is hinted, an index that the Heap turns into that.
  std::uint32_t raw_origin() const { return static_cast<std::uint32_t>(meta_ >> origin_shift); }
  Value written_at(Position origin) const {
    return {payload_, (meta_ & keep_all_but_origin) | std::uint64_t{origin} << origin_shift};
  }
  Value hinted_by(std::uint32_t index) const { return {payload_, written_at(index).meta_ | hinted_bit}; }

  static constexpr std::uint64_t kind_mask = 0xF;
  static constexpr std::uint64_t padded_bit = 0x10;
  static constexpr std::uint64_t hinted_bit = 0x20;
  static constexpr unsigned size_shift = 6;
  static constexpr std::uint64_t wide_bit = std::uint64_t{1} << size_shift;
  static constexpr unsigned origin_shift = 64 - position_bits;
  static constexpr std::uint64_t keep_all_but_origin = ((std::uint64_t{1} << origin_shift) - 1) & ~hinted_bit;

  Value(std::uint64_t payload, std::uint64_t meta) : payload_(payload), meta_(meta) {}
  Value(Kind kind, std::uint64_t payload, std::uint64_t size, std::uint64_t origin)
      : payload_(payload),
        meta_(static_cast<std::uint64_t>(kind) | size << size_shift | origin << origin_shift) {}

  static std::uint64_t address(const void* target) { return reinterpret_cast<std::uintptr_t>(target); }
  template <class T>
  const T* pointer() const {
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    return reinterpret_cast<const T*>(static_cast<std::uintptr_t>(payload_));
  }

  std::uint64_t payload_ = 0;
  std::uint64_t meta_ = 0;
};

static_assert(sizeof(Value) == 16 && sizeof(TupleHeader) <= sizeof(Value));

/// A hash key made of a few words, for the tables that remember work already done.
struct MemoKey {
  std::uint64_t a = 0;
  std::uint64_t b = 0;
  std::uint64_t c = 0;

  static MemoKey of(const void* owner, Value value) {
    return {reinterpret_cast<std::uintptr_t>(owner), value.identity(),
            value.size() << 4U | static_cast<std::uint64_t>(value.kind())};
  }
  friend bool operator==(const MemoKey&, const MemoKey&) = default;

  struct Hash {
    std::size_t operator()(const MemoKey& key) const noexcept {
      constexpr std::uint64_t odd = 0x9E3779B97F4A7C15U;
      const std::uint64_t mixed = ((key.a * odd + key.b) * odd + key.c) * odd;
      return static_cast<std::size_t>(mixed ^ mixed >> 32U);
    }
  };
};

}  // namespace ucg
