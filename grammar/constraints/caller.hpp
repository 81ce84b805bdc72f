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
  /// For the body of a func: the name of its parameter, which stands in the place of `self`.
  Symbol parameter = 0;
};

/// One use of `self` in a formula. `{url = "pg://" + self.db.host}` has one, from `db.host` to `url`.
struct Flow {
  /// The names after `self`. There are none where it is used whole.
  std::vector<Symbol> from;
  /// The part of the result that it goes into, as far as the formula's text shows.
  std::vector<Symbol> to;
  /// Whether that part is the value itself, and not something computed from it.
  bool is_copy;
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
  /// For a func of one parameter. Null if it is built in.
  virtual const Formula* body_of(Value func) = 0;
  virtual BrokenRule explain(const Formula& rule, Value self) = 0;
  virtual const std::vector<Flow>& flows_of(const Formula& formula) = 0;
  /// False if its text shows that its result has no such field.
  virtual bool may_give(const Formula& formula, Symbol field) const = 0;
  /// Each `name` of a `self.name` in it.
  std::vector<Symbol> fields_read(const Formula& formula) {
    std::vector<Symbol> names;
    for (const Flow& flow : flows_of(formula)) {
      if (!flow.from.empty()) names.push_back(flow.from[0]);
    }
    return names;
  }
  /// What `question` gives, or false if it fails for any reason but a limit.
  virtual bool attempt(const std::function<bool()>& question) = 0;
};

}  // namespace ucg
