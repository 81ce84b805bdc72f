#pragma once

#include <unordered_map>

#include "grammar/eval/file.hpp"

namespace ucg {

class Evaluator;
struct Definition;

/// Turns the syntax of a constraint into a Constraint. One that uses no local is lowered once.
class Lowering {
 public:
  explicit Lowering(Evaluator& evaluator) : evaluator_(evaluator) {}

  /// What follows `::`.
  const Constraint* lower(const Node& node, const Frame& frame) { return lower(node, frame, nullptr); }
  /// Completes a definition with the right side of its `constraint` statement.
  void define(Definition& definition, const Node& node, const Frame& frame) {
    lower(node, frame, &definition);
  }

 private:
  const Constraint* lower(const Node& node, const Frame& frame, Definition* definition);

  Evaluator& evaluator_;
  std::unordered_map<const Node*, const Constraint*> constants_;
};

}  // namespace ucg
