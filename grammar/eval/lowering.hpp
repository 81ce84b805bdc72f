#pragma once

#include <unordered_map>

#include "grammar/eval/file.hpp"

namespace ucg {

class Evaluator;

/// Turns the syntax of a constraint into a Constraint. One that uses no local is lowered once.
class Lowering {
 public:
  explicit Lowering(Evaluator& evaluator) : evaluator_(evaluator) {}

  /// What follows `::`.
  const Constraint* lower(const Node& node, const Frame& frame) { return lower(node, frame, false); }
  /// The right side of a `constraint` statement.
  const Constraint* lower_definition(const Node& node, const Frame& frame) {
    return lower(node, frame, true);
  }

 private:
  const Constraint* lower(const Node& node, const Frame& frame, bool in_statement);

  Evaluator& evaluator_;
  std::unordered_map<const Node*, const Constraint*> constants_;
};

}  // namespace ucg
