#pragma once

#include <deque>
#include <optional>
#include <unordered_map>
#include <vector>

#include "grammar/eval/heap.hpp"
#include "grammar/source/symbols.hpp"

namespace ucg {

struct Field {
  Symbol name = 0;
  Symbol documentation = 0;
  /// What follows the field's `::`.
  const Constraint* constraint = nullptr;

  friend bool operator==(const Field&, const Field&) = default;
};

/// The fields of many tuples, each of which has some prefix of them. A shape only ever grows,
/// so a tuple that gains a field at a time keeps one shape.
class Shape {
 public:
  std::size_t size() const { return fields_.size(); }
  /// By value, because evaluating anything may grow the shape.
  Field operator[](std::size_t index) const { return fields_[index]; }
  bool has_constraints() const { return has_constraints_; }

  /// The index of `name` among the first `count` fields.
  std::optional<std::size_t> find(Symbol name, std::size_t count) const {
    if (count > longest_scanned) return find_in_index(name, count);
    for (std::size_t i = 0; i < count; ++i) {
      if (fields_[i].name == name) return i;
    }
    return std::nullopt;
  }

  void append(const Field& field);

 private:
  static constexpr std::size_t longest_scanned = 16;

  std::optional<std::size_t> find_in_index(Symbol name, std::size_t count) const;
  std::size_t bucket_for(Symbol name) const;

  std::vector<Field> fields_;
  /// An open hash table of field indexes plus one.
  std::vector<std::uint32_t> index_;
  bool has_constraints_ = false;
};

/// Makes shapes, so that tuples that were built alike share one.
class Shapes {
 public:
  explicit Shapes(Heap& heap) : heap_(heap), shapes_(1) {}

  Shape* empty() { return &shapes_.front(); }
  /// A shape that nothing shares.
  Shape* fresh() { return &shapes_.emplace_back(); }

  /// A shape with the first `count` fields of `shape`, then `field`.
  Shape* extend(Shape* shape, std::size_t count, const Field& field) {
    return count < shape->size() && (*shape)[count] == field ? shape
                                                             : replace(shape, count + 1, count, field);
  }

  /// A shape with the first `count` fields of `shape`, but `field` at `index`.
  Shape* replace(Shape* shape, std::size_t count, std::size_t index, const Field& field);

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

  Heap& heap_;
  std::deque<Shape> shapes_;
  std::unordered_map<Change, Shape*, ChangeHash> branches_;
};

}  // namespace ucg
