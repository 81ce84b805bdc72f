#pragma once

#include <unordered_map>

#include "grammar/constraints/constraint.hpp"
#include "grammar/constraints/runs.hpp"

namespace ucg {

struct Runtime;

/// The one place that decides whether a value fits a constraint, and which arm it belongs to.
/// Costly answers are remembered, so shared values, alternatives that overlap and lists that grow
/// an item at a time all take linear time.
class Checker {
 public:
  explicit Checker(Runtime& runtime) : runtime_(runtime) {}

  bool fits(Value value, const Constraint& constraint);

  /// For a question that the file did not ask: if a func or a rule fails, the answer is no.
  bool surely_fits(Value value, const Constraint& constraint);
  /// For `unique`: the indexes of the first item whose key an earlier one has, and of that one.
  std::optional<std::pair<std::size_t, std::size_t>> first_repeat(Value list, const Constraint& unique);

  /// An instance's own arm. For another value, the first that it fits, unless it has other tags than that one
  /// and just those of a later one.
  std::optional<std::size_t> arm_for(Value value, std::span<const Constraint* const> arms);

 private:
  struct Test;

  bool test(Value value, const Constraint& constraint, std::size_t depth);
  template <class Work>
  bool remembered(Value value, const Constraint& constraint, Work work);
  bool test_items(std::span<const Value> items, const Constraint& item, std::size_t depth);

  Runtime& runtime_;
  std::unordered_map<MemoKey, bool, MemoKey::Hash> answers_;
  std::unordered_map<const Constraint*, Runs> fitting_runs_;
};

}  // namespace ucg
