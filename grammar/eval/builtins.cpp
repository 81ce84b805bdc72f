#include "grammar/eval/builtins.hpp"

#include "grammar/base/unicode.hpp"
#include "grammar/std/library.hpp"

namespace ucg {
namespace {

static_assert(std::equal(type_names.begin(), type_names.end(),
                         builtin_names.begin() + static_cast<std::size_t>(Builtin::first_type),
                         builtin_names.end(),
                         [](const TypeName& type, std::string_view name) { return type.name == name; }));

constexpr Native dict = {"dict", 1, [](const NativeCall& call) {
                           ConstraintStore& constraints = call.runtime.constraints;
                           const Constraint* values = constraints.from_value(call.arguments[0], call.site);
                           return Value::constraint(constraints.make(form::Dict{values}, call.site),
                                                    call.site.begin);
                         }};

Value native_func(const Native& native, Heap& heap) {
  return Value::func(heap.make(Func{.arity = native.arity, .slots = native.arity, .native = &native}), 0);
}

/// A later binding of a name replaces an earlier one.
Value tuple_of(const Bindings& bindings, TupleRole role, Runtime& runtime) {
  Shape* shape = runtime.shapes.fresh();
  Value* items = runtime.heap.allocate_tuple(shape, bindings.size(), role);
  for (const auto& [name, value] : bindings) {
    const auto earlier = shape->find(name, shape->size());
    items[earlier.value_or(shape->size())] = value;
    if (!earlier) runtime.shapes.append(*shape, {name});
  }
  return Value::tuple({items, shape->size()}, 0);
}

}  // namespace

Value Builtins::value_of(const Node& node, const Frame& frame) {
  const Position origin = node.span.begin;
  switch (static_cast<Builtin>(node.first)) {
    case Builtin::env: return runtime_.heap.moved(environment(), origin);
    case Builtin::defines:
      if (!defines_) defines_ = tuple_of(define_list_, TupleRole::defines, runtime_);
      return runtime_.heap.moved(*defines_, origin);
    case Builtin::dict: return native_func(dict, runtime_.heap);
    case Builtin::file_name:
      if (find_invalid_utf8(frame.file.name)) fail(node.span, "the name of this file is not valid UTF-8");
      return Value::string(frame.file.name, origin);
    case Builtin::line_number:
      return Value::integer(static_cast<std::int64_t>(frame.file.tree.file->line_of(origin)), origin);
    case Builtin::native:
      if (!natives_) {
        Bindings funcs;
        for (const Native* native : library_natives())
          funcs.emplace_back(runtime_.symbols.intern(native->name), native_func(*native, runtime_.heap));
        natives_ = tuple_of(funcs, TupleRole::plain, runtime_);
      }
      return *natives_;
    default:
      const TypeName& type = type_names[node.first - static_cast<std::size_t>(Builtin::first_type)];
      return Value::constraint(runtime_.constraints.type(type, node.span), origin);
  }
}

Value Builtins::environment() {
  if (environment_) return *environment_;
  Bindings variables;
  for (const auto& [name, text] : host_.environment()) {
    if (find_invalid_utf8(name) || find_invalid_utf8(text)) {
      undecodable_variables_.push_back(name);
    } else {
      variables.emplace_back(runtime_.symbols.intern(name), runtime_.heap.string(text, 0));
    }
  }
  return *(environment_ = tuple_of(variables, TupleRole::environment, runtime_));
}

Value Builtins::unset_variable(std::string_view name, const Node& step) {
  const auto variable = [&] { return cat("the environment variable ", ticked(name)); };
  if (std::find(undecodable_variables_.begin(), undecodable_variables_.end(), name) !=
      undecodable_variables_.end()) {
    fail(step.span, cat(variable(), " is not valid UTF-8"));
  }
  if (step.has(NodeFlag::null_safe)) return Value::absent();
  if (strict_) {
    fail(error(step.span, cat(variable(), " is not set"))
             .with_help(cat(host_.advice_for_variable(name), ", or write ",
                            ticked(cat("env?.", name, " ?: \"fallback\"")))));
  }
  runtime_.diagnostics.add(warning(step.span, cat(variable(), " is not set, so it is NULL")));
  return Value::null(step.span.begin);
}

void Builtins::define(Symbol name, Value value) {
  define_list_.emplace_back(name, value);
  defines_.reset();
}

}  // namespace ucg
