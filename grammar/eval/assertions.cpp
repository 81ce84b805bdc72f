#include "grammar/base/unicode.hpp"
#include "grammar/eval/forms.hpp"
#include "grammar/values/print.hpp"

namespace ucg::eval {

Verdict read_verdict(Value value, const Node& operand, const Runtime& runtime) {
  if (value.is(Kind::boolean)) return {value.as_bool(), std::nullopt};
  const Value ok = value.is(Kind::tuple) ? runtime.field(value, "ok") : value;
  if (!ok.is(Kind::boolean) || !runtime.field(value, "desc").is(Kind::string))
    fail(operand.span,
         cat("`assert` takes a bool or `{ok = bool, desc = str}`, but is given ", describe(value, runtime)));
  return {ok.as_bool(), runtime.field(value, "desc").as_string()};
}

void assertion(Evaluator& evaluator, const Node& statement, const Frame& frame) {
  // Showing the operands evaluates them again, which a file that fails everywhere should not pay for.
  constexpr std::size_t most_explained = 100;
  if (evaluator.formulas.is_unasked()) return;
  const Node& operand = frame.child(statement, 0);
  const auto [ok, description] = read_verdict(evaluator.evaluate(operand, frame), operand, evaluator.runtime);
  const Sources& sources = evaluator.runtime.sources;
  const std::string text =
      description ? sources.secrets.masked(std::string(*description)) : sources.masked_text(operand.span);
  Assertion result{ok, on_one_line(abbreviate(text, 2000)), {}};
  if (!ok) {
    result.failure = error(operand.span, cat("assertion failed: ", abbreviate(result.description, 300)));
    if (evaluator.failed_assertions++ < most_explained)
      result.failure.notes = operand_notes(evaluator, operand, frame);
    evaluator.heap.spend(evaluator.calls.depth());
    evaluator.calls.add_context(result.failure);
  }
  evaluator.heap.charge(2 * sizeof(Assertion) + 2 * result.description.size() +
                        result.failure.notes.size() * 128);
  evaluator.assertions.push_back(std::move(result));
}

}  // namespace ucg::eval
