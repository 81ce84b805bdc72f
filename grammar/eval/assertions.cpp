#include "grammar/base/unicode.hpp"
#include "grammar/eval/forms.hpp"
#include "grammar/values/print.hpp"

namespace ucg::eval {
namespace {

std::string on_one_line(std::string_view source) {
  std::string line;
  for (std::size_t i = 0; i < source.size(); ++i) {
    if (source[i] != '\n') {
      line += source[i];
      continue;
    }
    while (i + 1 < source.size() && is_space(source[i + 1])) ++i;
    line += ' ';
  }
  return line;
}

}  // namespace

void assertion(Evaluator& evaluator, const Node& statement, const Frame& frame) {
  const Node& operand = frame.child(statement, 0);
  const Value value = evaluator.evaluate(operand, frame);
  const Value ok = value.is(Kind::tuple) ? evaluator.runtime.field(value, "ok") : value;
  const Value description = value.is(Kind::tuple) ? evaluator.runtime.field(value, "desc")
                                                  : Value::string(frame.source(operand), 0);
  if (!ok.is(Kind::boolean) || !description.is(Kind::string)) {
    fail(operand.span, cat("`assert` takes a bool or `{ok = bool, desc = str}`, but is given ",
                           describe(value, evaluator.runtime)));
  }
  Assertion result{ok.as_bool(), on_one_line(abbreviate(description.as_string(), 2000)), {}};
  if (!result.ok) {
    result.failure = error(operand.span, cat("assertion failed: ", abbreviate(result.description, 300)));
    evaluator.heap.spend(evaluator.calls.depth());
    evaluator.calls.add_context(result.failure);
  }
  evaluator.heap.charge(2 * sizeof(Assertion) + 2 * result.description.size() +
                        result.failure.notes.size() * 128);
  evaluator.assertions.push_back(std::move(result));
}

}  // namespace ucg::eval
