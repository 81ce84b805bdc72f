#pragma once

#include <unordered_map>

#include "grammar/eval/constraint.hpp"
#include "grammar/source/diagnostic.hpp"

namespace ucg {

/// Decides whether values fit constraints. Costly answers are remembered, so shared values,
/// alternatives that overlap and lists that grow an item at a time all take linear time.
class Checker {
 public:
  explicit Checker(Runtime& runtime) : runtime_(runtime) {}

  /// An absent value fits only where the constraint says `| NULL`.
  /// `as_arm` is for one of several tuple arms, whose non-empty strings are then exact.
  bool fits(Value value, const Constraint& constraint, bool as_arm = false) {
    return test(value, constraint, as_arm, 0);
  }

  /// Why a value does not fit, up to max_errors times. `subject` starts each path; `site` asked for the
  /// check.
  std::vector<Diagnostic> violations(Value value, const Constraint& constraint, std::string_view subject,
                                     Span site);

  void require(Value value, const Constraint& constraint, std::string_view subject, Span site) {
    if (!fits(value, constraint)) throw Failure(violations(value, constraint, subject, site));
  }

 private:
  bool test(Value value, const Constraint& constraint, bool as_arm, std::size_t depth);
  bool test_remembered(Value value, const Constraint& constraint, bool as_arm, std::size_t depth);
  bool test_compound(Value value, const Constraint& constraint, bool as_arm, std::size_t depth);
  bool test_items(Value value, const Constraint& item, std::size_t depth);
  bool test_fields(Value value, const Constraint& constraint, bool tagged, std::size_t depth);

  Runtime& runtime_;
  std::unordered_map<MemoKey, bool, MemoKey::Hash> answers_;
  /// For a buffer and a constraint, how many of the first items are known to fit.
  std::unordered_map<MemoKey, std::size_t, MemoKey::Hash> fitting_prefixes_;
};

}  // namespace ucg
