#include "grammar/eval/evaluator.hpp"
#include "grammar/eval/print.hpp"
#include "grammar/source/deep_stack.hpp"

namespace ucg {

Value NativeCall::argument(std::size_t index, Kind kind) const {
  if (!arguments[index].is(kind)) reject(kind_with_article(kind), arguments[index]);
  return arguments[index];
}

void NativeCall::reject(std::string_view wanted, Value given) const {
  fail(site, cat(ticked(name), " takes ", wanted, ", but is given ", describe(given, runtime)));
}

void Evaluator::enter(Span site, Entry entry) {
  if (activations_.size() >= max_depth || stack_is_nearly_full()) {
    fail(error(site, activations_.size() >= max_depth
                         ? cat("calls and modules go past the depth limit of ", std::to_string(max_depth))
                         : "calls and the expressions in them, taken together, go past the depth limit")
             .with_help("a recursive module needs a case that does not use `mod.this`"));
  }
  activations_.push_back({site, entry});
  here_ = site;
}

const Value* Evaluator::capture(const FrameLayout& layout, const Frame& frame) {
  if (layout.captures.empty()) return nullptr;
  auto* values = heap_.allocate<Value>(layout.captures.size());
  for (std::size_t i = 0; i < layout.captures.size(); ++i) {
    const auto [from_captures, slot] = layout.captures[i];
    values[i] = from_captures ? frame.captures[slot] : frame.locals[slot];
  }
  return values;
}

Value Evaluator::closure(const Node& node, const Frame& frame) {
  const FrameLayout& layout = frame.file.resolution.layouts[node.data];
  const auto parameters = frame.children(frame.child(node, 0));
  heap_.spend(parameters.size());
  const Constraint** constraints = nullptr;
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    if (parameters[i].count == 1) continue;
    if (constraints == nullptr) {
      constraints = heap_.allocate<const Constraint*>(parameters.size());
      std::fill_n(constraints, parameters.size(), nullptr);
    }
    constraints[i] = constraint(frame.child(parameters[i], 1), frame, false);
  }
  const Func func{.arity = static_cast<std::uint32_t>(parameters.size()),
                  .slots = layout.slots,
                  .node = &node,
                  .file = &frame.file,
                  .captures = capture(layout, frame),
                  .constraints = constraints};
  return Value::func(heap_.make(func), node.span.begin);
}

Value Evaluator::call(Value callee, const Node& step, const Frame& frame, Span site) {
  if (!callee.is(Kind::func)) {
    const char* help = callee.is(Kind::module) ? "a module takes its arguments in braces: `m{name = value}`"
                       : callee.is(Kind::constraint) ? "a constraint follows `::`, as in `let x :: u8 = 1;`"
                                                     : "";
    fail(error(site, cat("cannot call ", describe(callee, runtime))).with_help(help));
  }
  const Func& func = callee.as_func();
  if (step.count != func.arity) {
    fail(error(site, cat("this func takes ", counted(func.arity, "argument"), ", but is given ",
                         std::to_string(step.count)))
             .with_note(func.node != nullptr ? func.file->tree.child(*func.node, 0).span : Span(),
                        "its parameters are here"));
  }
  heap_.spend(step.count);
  const FrameStack::Slots slots(stack_, func.slots);
  for (std::size_t i = 0; i < step.count; ++i) slots.data()[i] = evaluate(frame.child(step, i), frame);
  return invoke(func, slots.data(), site);
}

Value Evaluator::invoke(const Func& func, Value* locals, Span site) {
  if (func.node == nullptr) {
    here_ = site;
    if (func.native == nullptr) return func.file->bindings();
    return func.native->run({runtime, func.native->name, {locals, func.arity}, site});
  }
  const Frame frame{*func.file, locals, func.captures};
  for (std::size_t i = 0; func.constraints != nullptr && i < func.arity; ++i) {
    if (func.constraints[i] == nullptr) continue;
    const Node& name = frame.child(frame.child(frame.child(*func.node, 0), i), 0);
    const Value checked =
        constrain(locals[i], *func.constraints[i], runtime.symbols.text(name.symbol()), site);
    // A parameter often asks for less than its argument is known to be.
    if (!locals[i].is_hinted()) locals[i] = checked;
  }
  enter(site, Entry::call);
  const Value result = evaluate(frame.child(*func.node, 1), frame);
  activations_.pop_back();
  return placed(result, *func.file, site);
}

Value Evaluator::make_module(const Node& node, const Frame& frame) {
  const Value parameters = evaluate(frame.child(node, 0), frame);
  const Position origin = node.span.begin;
  auto* made = heap_.allocate<Module>(1);
  TupleBuilder defaults(runtime, parameters, 2);
  if (!defaults.find(pkg_)) defaults.add({pkg_}, Value::func(heap_.make(Func{.file = &frame.file}), origin));
  if (!defaults.find(this_)) defaults.add({this_}, Value::module(made, origin));
  new (made) Module{&node, &frame.file, capture(frame.file.resolution.layouts[node.data], frame),
                    defaults.finish(origin), parameters.size()};
  return Value::module(made, origin);
}

Value Evaluator::instantiate(Value target, const Node& step, const Frame& frame, Span site) {
  if (!target.is(Kind::module)) {
    const char* help = target.is(Kind::func) ? "a func takes its arguments in parentheses: `f(a, b)`"
                       : target.is(Kind::constraint)
                           ? "a constraint makes no value; write `let x :: Name = {…};`"
                           : "";
    fail(error(site, cat("`{…}` copies a tuple or runs a module, but follows ", describe(target, runtime)))
             .with_help(help));
  }
  const Module& callee = target.as_module();
  frame.locals[step.data] = callee.defaults;
  const Value arguments = with_entries(callee.defaults, step, frame, site);
  if (arguments.size() > callee.defaults.size())
    warn_of_new_fields(callee.defaults, callee.parameter_count, step, frame, true);

  const FrameLayout& layout = callee.file->resolution.layouts[callee.node->data];
  const FrameStack::Slots slots(stack_, layout.slots);
  const Frame inner{*callee.file, slots.data(), callee.captures};
  inner.locals[0] = arguments;
  enter(site, Entry::instance);
  for (const Node& statement : inner.children(inner.child(*callee.node, 2)))
    execute(statement, inner, inner.locals);
  const Value result = module_result(inner.child(*callee.node, 1), layout, inner, site);
  activations_.pop_back();
  return placed(result, *callee.file, site);
}

Value Evaluator::module_result(const Node& result, const FrameLayout& layout, const Frame& frame, Span site) {
  if (result.count > 0) {
    const Node& expression = frame.child(result, 0);
    const Value value = evaluate(expression, frame);
    if (result.count == 1) return value;
    return constrain(value, *constraint(frame.child(result, 1), frame, false),
                     expression.is_name() ? runtime.symbols.text(expression.symbol()) : "result",
                     expression.span);
  }
  Shape*& shape = module_shapes_[&layout];
  if (shape == nullptr) shape = shape_of_bindings(layout);
  Value* items = heap_.allocate_tuple(shape, layout.bindings.size());
  std::copy_n(frame.locals + 1, layout.bindings.size(), items);
  return Value::tuple({items, layout.bindings.size()}, site.begin);
}

Shape* Evaluator::shape_of_bindings(const FrameLayout& layout) {
  Shape* shape = runtime.shapes.empty();
  std::size_t count = 0;
  for (const Declaration& binding : layout.bindings)
    shape = runtime.shapes.extend(shape, count++, {binding.name, binding.documentation});
  return shape;
}

}  // namespace ucg
