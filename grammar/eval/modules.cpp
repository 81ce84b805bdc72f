#include "grammar/eval/forms.hpp"
#include "grammar/eval/private_names.hpp"
#include "grammar/source/suggest.hpp"
#include "grammar/values/print.hpp"
#include "grammar/values/tuple_builder.hpp"

namespace ucg::eval {
namespace {

Value module_result(Evaluator& evaluator, const Node& result, const FrameLayout& layout, const Frame& frame,
                    Span site) {
  if (result.count > 0) {
    const Node& expression = frame.child(result, 0);
    const Value value = evaluator.evaluate(expression, frame);
    if (result.count == 1) return value;
    return constrain(evaluator, value, *evaluator.constraints.lower(frame.child(result, 1), frame),
                     expression.is_name() ? evaluator.runtime.symbols.text(expression.symbol()) : "result",
                     expression.span);
  }
  Shape* shape = frame.file.shape_of_bindings(layout, evaluator.runtime.shapes);
  Value* items = evaluator.heap.allocate_tuple(shape, layout.bindings.size());
  std::copy_n(frame.locals + 1, layout.bindings.size(), items);
  const Value all = Value::tuple({items, layout.bindings.size()}, site.begin);
  return layout.has_private_names ? without_private_names(all, evaluator.runtime) : all;
}

void warn_of_unknown_parameters(Evaluator& evaluator, const Module& callee, const Node& step,
                                const Frame& frame) {
  const Shape& parameters = callee.defaults.shape();
  Runtime& runtime = evaluator.runtime;
  for (const Node& entry : frame.children(step)) {
    if (entry.kind != NodeKind::field || parameters.find(entry.symbol(), callee.defaults.size())) continue;
    if (!evaluator.examined.insert({&entry, &parameters}).second) continue;
    evaluator.heap.spend(callee.parameter_count * 10);
    const std::string_view name = runtime.symbols.text(entry.symbol());
    runtime.diagnostics.add(
        warning(Span::at(entry.span.begin), cat("this module has no parameter ", ticked(name)))
            .with_help(suggestion(name, runtime.field_names(parameters, callee.parameter_count),
                                  "its parameters are")));
  }
}

}  // namespace

Value make_module(Evaluator& evaluator, const Node& node, const Frame& frame) {
  const Value parameters = evaluator.evaluate(frame.child(node, 0), frame);
  const Position origin = node.span.begin;
  auto* made = evaluator.heap.allocate<Module>(1);
  const Symbol pkg = evaluator.runtime.symbols.intern("pkg");
  const Symbol itself = evaluator.runtime.symbols.intern("this");
  TupleBuilder defaults(evaluator.runtime, parameters, 2);
  if (!defaults.find(pkg))
    defaults.add({pkg}, Value::func(evaluator.heap.make(Func{.file = &frame.file}), origin));
  if (!defaults.find(itself)) defaults.add({itself}, Value::module(made, origin));
  new (made) Module{&node, &frame.file, capture(evaluator, frame.file.resolution.layouts[node.data], frame),
                    defaults.finish(origin), parameters.size()};
  return Value::module(made, origin);
}

Value instantiate(Evaluator& evaluator, Value target, const Node& step, const Frame& frame, Span site) {
  if (target.is(Kind::constraint)) return build_instance(evaluator, target, step, frame, site);
  if (!target.is(Kind::module)) {
    const char* help = target.is(Kind::func) ? "a func takes its arguments in parentheses: `f(a, b)`" : "";
    fail(error(site, cat("`{…}` copies a tuple, builds from a constraint or runs a module, but follows ",
                         describe(target, evaluator.runtime)))
             .with_help(help));
  }
  const Module& callee = target.as_module();
  frame.locals[step.data] = callee.defaults;
  const Value arguments = with_entries(evaluator, callee.defaults, step, frame, Override::arguments, site);
  if (arguments.size() > callee.defaults.size()) warn_of_unknown_parameters(evaluator, callee, step, frame);

  const FrameLayout& layout = callee.file->resolution.layouts[callee.node->data];
  const FrameStack::Slots slots(evaluator.stack, layout.slots);
  const Frame inner{*callee.file, slots.data(), callee.captures};
  inner.locals[0] = arguments;
  evaluator.calls.enter(site, CallChain::Entry::module);
  for (const Node& statement : inner.children(inner.child(*callee.node, 2)))
    execute(evaluator, statement, inner, inner.locals);
  const Value result = module_result(evaluator, inner.child(*callee.node, 1), layout, inner, site);
  evaluator.calls.leave();
  return placed(evaluator, result, *callee.file, site);
}

}  // namespace ucg::eval
