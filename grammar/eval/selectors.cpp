#include "grammar/constraints/type_flow.hpp"
#include "grammar/eval/forms.hpp"
#include "grammar/eval/private_names.hpp"
#include "grammar/source/suggest.hpp"
#include "grammar/values/arithmetic.hpp"
#include "grammar/values/print.hpp"

namespace ucg::eval {
namespace {

[[noreturn]] void fail_not_a_tuple(Value target, std::string_view name, Span span, const Runtime& runtime) {
  std::string help;
  if (target.is_null()) help = cat("write ", ticked(cat("?.", name)), " to get NULL instead");
  if (target.is(Kind::module)) help = "run the module first: `m{}.field`";
  if (target.is(Kind::constraint)) help = "a constraint has no values; build one first: `Name{…}.field`";
  if (target.is(Kind::func)) help = "call the func first: `f().field`";
  if (target.is(Kind::list))
    help = "a list has no methods; std/lists.ucg has `len`, `append`, `sort` and more";
  if (target.is(Kind::string))
    help = "a str has no methods; std/strings.ucg has `wrap`, `upper`, `replace` and more";
  fail(error(span, cat("cannot select ", ticked(name), " from ", describe(target, runtime))).with_help(help));
}

Value missing_field(Evaluator& evaluator, Value tuple, std::string_view name, const Node& step) {
  if (tuple.has_role(TupleRole::environment)) return evaluator.builtins.unset_variable(name, step);
  if (tuple.has_role(TupleRole::defines)) evaluator.builtins.note_define_asked(name, step.span);
  if (step.has(NodeFlag::null_safe)) return Value::absent();
  const std::vector<std::string_view> names = evaluator.runtime.field_names(tuple);
  if (tuple.has_role(TupleRole::defines)) {
    const std::string near = suggestion(name, names);
    fail(error(step.span, cat(ticked(cat("defines.", name)), " is not set"))
             .with_help(!near.empty() ? near
                                      : cat("pass ", ticked(cat("-D ", name, "=…")),
                                            " (DEFINES in CMake, `defines` in Bazel), or write ",
                                            ticked(cat("defines?.", name, " ?: fallback")))));
  }
  const SourceFile* file = tuple.has_role(TupleRole::file)
                               ? evaluator.runtime.sources.file_at(evaluator.heap.origin_of(tuple))
                               : nullptr;
  if (file != nullptr && is_private_name(name) && evaluator.files.is_declared(*file, name)) {
    fail(error(step.span, cat(ticked(name), " is private to ", ticked(file->path())))
             .with_help("a name that starts with `_` stays in its file; drop the `_` there to share it"));
  }
  if (file != nullptr && evaluator.files.will_bind(*file, name)) {
    fail(error(step.span, cat(ticked(name), " is not bound yet when this runs"))
             .with_help("move its binding above the place where the module is run"));
  }
  const auto symbol = evaluator.runtime.symbols.find(name);
  if (evaluator.calls.is_in(CallChain::Entry::constraint) && symbol &&
      tuple.shape().find(*symbol, tuple.shape().size())) {
    fail(error(step.span, cat("a default sees only the fields above it, and ", ticked(name), " is not one"))
             .with_help("move that field up"));
  }
  const std::string subtraction = advice_for_hyphen(name, names);
  fail(error(step.span, file != nullptr ? cat(ticked(file->path()), " has no binding ", ticked(name))
                                        : cat("this tuple has no field ", ticked(name)))
           .with_help(subtraction.empty() ? suggestion(name, names, "it has") : subtraction));
}

Value member(Evaluator& evaluator, Value target, Symbol name, const Node& step) {
  if (!target.is(Kind::tuple))
    fail_not_a_tuple(target, evaluator.runtime.symbols.text(name), step.span, evaluator.runtime);
  if (const auto found = target.shape().find(name, target.size())) {
    if (target.has_role(TupleRole::defines))
      evaluator.builtins.note_define_asked(evaluator.runtime.symbols.text(name), step.span);
    return field_at(target, *found, evaluator.heap);
  }
  return missing_field(evaluator, target, evaluator.runtime.symbols.text(name), step);
}

Value index(Evaluator& evaluator, Value target, const Node& step, const Frame& frame) {
  const Node& operand = frame.child(step, 0);
  const Value key = evaluator.evaluate(operand, frame);
  if (target.is(Kind::tuple) && key.is(Kind::string)) {
    evaluator.heap.spend_on_bytes(key.size() * 4);
    const auto name = evaluator.runtime.symbols.find(key.as_string());
    return name ? member(evaluator, target, *name, step)
                : missing_field(evaluator, target, key.as_string(), step);
  }
  if (!target.is(Kind::list) || !key.is(Kind::integer)) {
    fail(error(operand.span, cat("cannot index ", describe(target, evaluator.runtime), " with ",
                                 describe(key, evaluator.runtime)))
             .with_help(target.is(Kind::string)
                            ? "std/strings.ucg has `wrap(s).chars` and `wrap(s).substr{…}`"
                            : "a list takes an int, and a tuple takes a str"));
  }
  const auto size = static_cast<std::int64_t>(target.size());
  const std::int64_t at = key.as_int() < 0 ? key.as_int() + size : key.as_int();
  if (at >= 0 && at < size) return flow::item(target, static_cast<std::size_t>(at), evaluator.heap);
  if (step.has(NodeFlag::null_safe)) return Value::absent();
  fail(error(operand.span, cat("index ", preview(key, evaluator.runtime), " is out of range for a list of ",
                               counted(target.size(), "item")))
           .with_help(at == size && size > 0 ? "the first item is 0, and the last is `[-1]`" : ""));
}

[[gnu::noinline]] Value follow(Evaluator& evaluator, Value value, std::span<const Node> steps,
                               const Node& node, const Frame& frame) {
  if (node.has(NodeFlag::cast)) {
    const Node& word = frame.child(node, 0);
    if (word.kind != NodeKind::builtin && evaluator.evaluate(word, frame).is(Kind::func)) {
      evaluator.runtime.diagnostics.add(
          warning(word.span, "this is the cast, not the func of the same name")
              .with_help(cat("to call the func, rename it, or write `(", frame.source(word), ")(…)`")));
    }
    const Value operand = evaluator.evaluate(frame.child(steps[0], 0), frame);
    value = cast(evaluator.runtime.symbols.text(word.symbol()), operand, {node.span.begin, steps[0].span.end},
                 evaluator.runtime);
    steps = steps.subspan(1);
  }
  for (const Node& step : steps) {
    const Span so_far{node.span.begin, step.span.end};
    if (step.kind == NodeKind::call) {
      value = call(evaluator, value, step, frame, so_far);
    } else if (step.kind == NodeKind::copy) {
      value = value.is(Kind::tuple) ? copy(evaluator, value, step, frame, so_far)
                                    : instantiate(evaluator, value, step, frame, so_far);
    } else {
      if (value.is_null() && step.has(NodeFlag::null_safe)) return Value::null(node.span.begin);
      value = step.kind == NodeKind::member ? member(evaluator, value, step.symbol(), step)
                                            : index(evaluator, value, step, frame);
      if (value.is(Kind::absent)) return Value::null(node.span.begin);
      // A variable was written nowhere, so its place is where it is read.
      if (evaluator.heap.origin_of(value) == 0) value = evaluator.heap.moved(value, node.span.begin);
    }
  }
  return value;
}

}  // namespace

Value chain(Evaluator& evaluator, const Node& node, const Frame& frame) {
  const auto parts = frame.children(node);
  if (node.has(NodeFlag::cast)) return follow(evaluator, {}, parts.subspan(1), node, frame);
  Value value = evaluator.evaluate(parts[0], frame);
  // Most chains only select fields that are there, and that need nothing done to them.
  for (std::size_t i = 1; i < parts.size(); ++i) {
    const bool simple = parts[i].kind == NodeKind::member && value.has_role(TupleRole::plain) &&
                        !flow::types_its_fields(value);
    const auto found = simple ? value.shape().find(parts[i].symbol(), value.size()) : std::nullopt;
    if (!found || value.items()[*found].is(Kind::absent))
      return follow(evaluator, value, parts.subspan(i), node, frame);
    value = value.items()[*found];
  }
  return value;
}

}  // namespace ucg::eval
