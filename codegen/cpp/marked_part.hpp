#pragma once

#include "codegen/model/binding.hpp"

namespace ucg::cpp {

/// A value with its schema, and with the constraints that it has itself been checked against. The schema's
/// constraint would not do for marks: values that share a type share that too, so `verbatim` could reach a
/// str that was never given it.
class MarkedPart {
 public:
  /// `typed` is the same value with its type hint. `declared` is what its holder asks of it, or null.
  MarkedPart(model::Bound whole, Value typed, const Constraint* declared, Runtime& runtime);

  /// As in model::Bound.
  MarkedPart item(std::size_t index) const { return part_at(bound.item(index), index); }
  MarkedPart member(std::size_t index) const;

  bool has(Marking marking) const;
  /// For an int. Null unless its constraint names a width.
  const TypeName* width() const;

  model::Bound bound;

 private:
  MarkedPart part_at(model::Bound part, std::size_t index) const;
  std::array<const Constraint*, 2> constraints() const;
  const Blueprint* find_arm() const;

  Value typed_;
  const Constraint* declared_;
  Runtime& runtime_;
  /// For a list or a tuple: what says most of its parts, or null.
  const Blueprint* arm_;
};

}  // namespace ucg::cpp
