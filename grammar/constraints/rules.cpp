#include "grammar/constraints/rules.hpp"

#include "grammar/values/tuple_builder.hpp"

namespace ucg {

Value with_every_field(Value tuple, const form::Record& record, Runtime& runtime) {
  std::optional<TupleBuilder> filled;
  for (std::size_t i = 0; i < record.fields->size(); ++i) {
    const Symbol name = (*record.fields)[i].name;
    if (tuple.shape().find(name, tuple.size())) continue;
    if (!filled) filled.emplace(runtime, tuple, record.fields->size() - i);
    filled->add({name}, Value::null(runtime.heap.origin_of(tuple)));
  }
  return filled ? filled->finish(runtime.heap.origin_of(tuple)) : tuple;
}

Diagnostic broken_rule(const Formula& rule, Value self, const Path& path, Span place, Runtime& runtime) {
  BrokenRule broken = runtime.caller->explain(rule, self);
  Diagnostic diagnostic =
      error(place, cat(path.is_nameless() ? "this" : path.describe(), " breaks a rule: ", broken.description))
          .with_note(rule.span, "the rule is here")
          .about(path.dotted());
  diagnostic.notes.insert(diagnostic.notes.end(), broken.operands.begin(), broken.operands.end());
  return diagnostic;
}

}  // namespace ucg
