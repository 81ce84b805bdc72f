#pragma once

#include <functional>

#include "grammar/base/symbols.hpp"
#include "grammar/source/diagnostic.hpp"
#include "grammar/values/callable.hpp"

namespace ucg {

/// A rule, or a default that is computed: an expression of `self`, with all else that it can see.
struct Formula {
  const Node* expression;
  File* file;
  const Value* captures;
  std::uint32_t slots;
  Span span;
};

/// Why a rule does not hold.
struct BrokenRule {
  /// Its `desc`, or else its source in backticks.
  std::string description;
  /// The value of each operand.
  std::vector<Note> operands;
};

/// How constraints run the code in them. The evaluator is the one there is.
class Caller {
 public:
  virtual ~Caller() = default;

  virtual Value call(Value func, Value argument, Span site) = 0;
  virtual Value compute(const Formula& formula, Value self, Span site) = 0;
  virtual bool holds(const Formula& rule, Value self, Span site) = 0;
  virtual BrokenRule explain(const Formula& rule, Value self) = 0;
  /// The names after each `self` in it: `a` and `b` for `self.a.b`, and none where it is used whole.
  virtual std::vector<std::vector<Symbol>> paths_read(const Formula& formula) = 0;
  /// Each `name` of a `self.name` in it.
  std::vector<Symbol> fields_read(const Formula& formula) {
    std::vector<Symbol> names;
    for (const std::vector<Symbol>& path : paths_read(formula)) {
      if (!path.empty()) names.push_back(path[0]);
    }
    return names;
  }
  /// What `question` gives, or false if it fails for any reason but a limit.
  virtual bool attempt(const std::function<bool()>& question) = 0;
};

}  // namespace ucg
