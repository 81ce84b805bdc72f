#pragma once

#include <deque>
#include <optional>
#include <unordered_map>
#include <vector>

#include "grammar/base/symbols.hpp"
#include "grammar/values/heap.hpp"

namespace ucg {

struct Field {
  Symbol name = 0;
  Symbol documentation = 0;
  /// What follows the field's `::`.
  const Constraint* constraint = nullptr;

  friend bool operator==(const Field&, const Field&) = default;
};

struct FieldRow;

/// The fields of many tuples, each of which has some prefix of them. A shape only ever grows,
/// so a tuple that gains a field at a time keeps one shape.
class Shape {
 public:
  std::size_t size() const { return size_; }
  Field operator[](std::size_t index) const { return fields_[index]; }
  bool has_constraints() const { return has_constraints_; }

  /// The index of `name` among the first `count` fields.
  std::optional<std::size_t> find(Symbol name, std::size_t count) const {
    std::size_t index = 0;
    if (count > longest_scanned) {
      index = find_in_index(name, count).value_or(count);
    } else {
      while (index < count && fields_[index].name != name) ++index;
    }
    // Made in one place, so that it can stay in registers.
    return index < count ? std::optional(index) : std::nullopt;
  }

 private:
  friend class Shapes;
  static constexpr std::size_t longest_scanned = 16;

  std::optional<std::size_t> find_in_index(Symbol name, std::size_t count) const;

  const Field* fields_ = nullptr;
  std::size_t size_ = 0;
  /// The fields are those of this row from `start_`.
  FieldRow* row_ = nullptr;
  std::int32_t start_ = 0;
  bool has_constraints_ = false;
};

/// Makes shapes, so that tuples that were built alike share one.
class Shapes {
 public:
  explicit Shapes(Heap& heap);
  ~Shapes();

  Shape* empty() { return &shapes_.front(); }
  /// A shape that nothing shares.
  Shape* fresh() { return &shapes_.emplace_back(); }

  /// Adds a field, whose name must be new, to the shape itself.
  void append(Shape& shape, const Field& field);

  /// A shape with the first `count` fields of `shape`, then `field`.
  Shape* extend(Shape* shape, std::size_t count, const Field& field) {
    return count < shape->size() && (*shape)[count] == field ? shape
                                                             : replace(shape, count + 1, count, field);
  }

  /// A shape with the first `count` fields of `shape`, but `field` at `index`.
  Shape* replace(Shape* shape, std::size_t count, std::size_t index, const Field& field);

  /// A shape with `field`, then the first `count` fields of `shape`. Doing that again and again to the
  /// result takes amortised constant time.
  Shape* prepend(const Field& field, const Shape& shape, std::size_t count);

 private:
  struct Change {
    const Shape* shape;
    std::size_t count;
    std::size_t index;
    Field field;
    friend bool operator==(const Change&, const Change&) = default;
  };
  struct ChangeHash {
    std::size_t operator()(const Change& change) const noexcept;
  };

  void move_to_own_row(Shape& shape);

  Heap& heap_;
  std::deque<Shape> shapes_;
  std::vector<std::unique_ptr<FieldRow>> rows_;
  std::unordered_map<Change, Shape*, ChangeHash> branches_;
};

}  // namespace ucg
