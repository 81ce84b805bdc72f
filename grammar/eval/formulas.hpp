#pragma once

#include <unordered_map>

#include "grammar/constraints/caller.hpp"
#include "grammar/eval/file.hpp"

namespace ucg {

class Evaluator;

/// Runs the code that constraints hold: rules, computed defaults, and the funcs of `where` and `unique_by`.
class Formulas final : public Caller {
 public:
  explicit Formulas(Evaluator& evaluator);
  Formulas(const Formulas&) = delete;
  Formulas& operator=(const Formulas&) = delete;
  ~Formulas() override;

  /// For an entry that has a frame.
  const Formula& make(const Node& entry, const Frame& frame);

  Value call(Value func, Value argument, Span site) override;
  Value compute(const Formula& formula, Value self, Span site) override;
  bool holds(const Formula& rule, Value self, Span site) override;
  const Formula* body_of(Value func) override;
  BrokenRule explain(const Formula& rule, Value self) override;
  const std::vector<Flow>& flows_of(const Formula& formula) override;
  bool may_give(const Formula& formula, Symbol field) const override;
  bool attempt(const std::function<bool()>& question) override;

  /// Whether the code that is running was not asked for by the file, and so must print and assert nothing.
  bool is_unasked() const { return attempts_ > 0; }

 private:
  Evaluator& evaluator_;
  unsigned attempts_ = 0;
  std::unordered_map<const Node*, std::vector<Flow>> flows_;
};

}  // namespace ucg
