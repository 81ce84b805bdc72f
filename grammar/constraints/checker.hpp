#pragma once

#include <map>
#include <unordered_map>

#include "grammar/constraints/constraint.hpp"

namespace ucg {

struct Runtime;

/// The one place that decides whether a value fits a constraint, and which arm it belongs to.
/// Costly answers are remembered, so shared values, alternatives that overlap and lists that grow
/// an item at a time all take linear time.
class Checker {
 public:
  explicit Checker(Runtime& runtime) : runtime_(runtime) {}

  bool fits(Value value, const Constraint& constraint) { return test(value, constraint, 0); }

  /// The first arm that the value fits, unless it has other tags than that one and just those of a later one.
  std::optional<std::size_t> arm_for(Value value, std::span<const Constraint* const> arms);

 private:
  struct Test;
  /// Stretches of memory whose values are known to fit: the end of each, by its start.
  using Runs = std::map<const Value*, const Value*>;

  bool test(Value value, const Constraint& constraint, std::size_t depth);
  template <class Work>
  bool remembered(Value value, const Constraint& constraint, Work work);
  bool test_items(std::span<const Value> items, const Constraint& item, std::size_t depth);
  void add_run(Runs& runs, const Value* begin, const Value* end);

  Runtime& runtime_;
  std::unordered_map<MemoKey, bool, MemoKey::Hash> answers_;
  std::unordered_map<const Constraint*, Runs> fitting_runs_;
};

}  // namespace ucg
