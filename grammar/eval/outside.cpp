// The names that no file binds: env, defines, the type names and the rest.

#include "grammar/eval/evaluator.hpp"
#include "grammar/source/suggest.hpp"
#include "grammar/source/unicode.hpp"
#include "grammar/std/library.hpp"

namespace ucg {
namespace {

constexpr Native dict = {"dict", 1, [](const NativeCall& call) {
                           Constraints& constraints = call.runtime.constraints;
                           const Constraint* values = constraints.from_value(call.arguments[0], call.site);
                           return Value::constraint(constraints.dict_of(values, call.site), call.site.begin);
                         }};

Value native_func(const Native& native, Heap& heap) {
  return Value::func(heap.make(Func{.arity = native.arity, .slots = native.arity, .native = &native}), 0);
}

/// A later binding of a name replaces an earlier one.
Value tuple_of(const Interpreter::Bindings& bindings, TupleRole role, Runtime& runtime) {
  Shape* shape = runtime.shapes.fresh();
  Value* items = runtime.heap.allocate_tuple(shape, bindings.size(), role);
  for (const auto& [name, value] : bindings) {
    const auto earlier = shape->find(name, shape->size());
    items[earlier.value_or(shape->size())] = value;
    if (!earlier) shape->append({name});
  }
  return Value::tuple({items, shape->size()}, 0);
}

}  // namespace

Value Evaluator::builtin(const Node& node, const Frame& frame) {
  const Position origin = node.span.begin;
  switch (static_cast<Builtin>(node.first)) {
    case Builtin::env: return environment().written_at(origin);
    case Builtin::defines:
      if (!defines_) defines_ = tuple_of(define_list_, TupleRole::defines, runtime);
      return defines_->written_at(origin);
    case Builtin::dict: return native_func(dict, heap_);
    case Builtin::file_name:
      if (find_invalid_utf8(frame.file.name)) fail(node.span, "the name of this file is not valid UTF-8");
      return Value::string(frame.file.name, origin);
    case Builtin::line_number:
      return Value::integer(static_cast<std::int64_t>(frame.file.tree.file->line_of(origin)), origin);
    case Builtin::native:
      if (!natives_) {
        Interpreter::Bindings funcs;
        for (const Native* native : library_natives())
          funcs.emplace_back(runtime.symbols.intern(native->name), native_func(*native, heap_));
        natives_ = tuple_of(funcs, TupleRole::plain, runtime);
      }
      return *natives_;
    default:
      const TypeName& type = type_names[node.first - static_cast<std::size_t>(Builtin::first_type)];
      return Value::constraint(runtime.constraints.type(type, node.span), origin);
  }
}

Value Evaluator::environment() {
  if (environment_) return *environment_;
  Interpreter::Bindings variables;
  for (const auto& [name, text] : host_.environment()) {
    if (find_invalid_utf8(name) || find_invalid_utf8(text)) {
      undecodable_variables_.push_back(name);
    } else {
      variables.emplace_back(runtime.symbols.intern(name), heap_.string(text, 0));
    }
  }
  return *(environment_ = tuple_of(variables, TupleRole::environment, runtime));
}

Value Evaluator::unset_variable(std::string_view name, const Node& step) {
  const auto variable = [&] { return cat("the environment variable ", ticked(name)); };
  if (std::find(undecodable_variables_.begin(), undecodable_variables_.end(), name) !=
      undecodable_variables_.end()) {
    fail(step.span, cat(variable(), " is not valid UTF-8"));
  }
  if (step.has(NodeFlag::null_safe)) return Value::absent();
  if (options_.strict) {
    fail(error(step.span, cat(variable(), " is not set"))
             .with_help(cat(host_.advice_for_variable(name), ", or write ",
                            ticked(cat("env?.", name, " ?: \"fallback\"")))));
  }
  runtime.diagnostics.add(warning(step.span, cat(variable(), " is not set, so it is NULL")));
  return Value::null(step.span.begin);
}

void Evaluator::define(std::string_view name, std::string_view expression) {
  const std::string label = cat("<-D ", name, ">");
  const auto advice = [&] {
    return cat("for a str, put it in double quotes, and keep them from the shell: -D '", name, "=\"",
               abbreviate(expression, 60), "\"'");
  };
  std::string_view text = expression;
  if (text == "ON" || text == "TRUE") text = "true";
  if (text == "OFF" || text == "FALSE") text = "false";
  const SourceFile& source = runtime.sources.add(label, std::string(text));
  const Span whole{source.position(0), source.position(source.text().size())};
  if (is_symbol(text) && text != "true" && text != "false" && text != "NULL") {
    fail(error(whole, cat("the value of ", ticked(name), " is the bare word ", ticked(text)))
             .with_help(advice()));
  }
  try {
    const File& file = run_source(source, {.name = label}, ParseMode::snippet);
    if (!file.last_value || file.tree.root.count != 1)
      fail(whole, cat("the value of ", ticked(name), " must be one expression"));
    define_list_.emplace_back(runtime.symbols.intern(name), *file.last_value);
    defines_.reset();
  } catch (Failure& failure) {
    const bool looks_like_text = text.find_first_of("\"([{") == std::string_view::npos;
    if (looks_like_text && !failure.diagnostics.empty()) {
      failure.diagnostics.resize(1);
      failure.diagnostics[0].help = advice();
    }
    throw;
  }
}

}  // namespace ucg
