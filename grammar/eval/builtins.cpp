#include "grammar/eval/builtins.hpp"

#include "grammar/base/unicode.hpp"
#include "grammar/source/suggest.hpp"
#include "grammar/std/library.hpp"
#include "grammar/syntax/literals.hpp"

namespace ucg {
namespace {

constexpr auto first_type = static_cast<std::size_t>(Builtin::first_type);
constexpr std::size_t first_func = first_type + type_names.size();
constexpr std::size_t first_measure = builtin_names.size() - measures.size();

constexpr auto has_name = [](const auto& entry, std::string_view name) { return entry.name == name; };
static_assert(std::equal(type_names.begin(), type_names.end(), builtin_names.begin() + first_type, has_name));
static_assert(std::equal(measures.begin(), measures.end(), builtin_names.begin() + first_measure, has_name));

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
  const auto constraint = [&](Form form) {
    return Value::constraint(runtime_.constraints.make(std::move(form), node.span), origin);
  };
  switch (static_cast<Builtin>(node.first)) {
    case Builtin::env: return runtime_.heap.moved(environment(), origin);
    case Builtin::defines:
      if (!defines_) defines_ = tuple_of(define_list_, TupleRole::defines, runtime_);
      return runtime_.heap.moved(*defines_, origin);
    case Builtin::unique: return constraint(form::Unique());
    case Builtin::secret: return constraint(form::Mark{Marking::secret});
    case Builtin::fixed: return constraint(form::Mark{Marking::fixed});
    case Builtin::startup_only: return constraint(form::Mark{Marking::startup_only});
    case Builtin::derived: return constraint(form::Mark{Marking::derived});
    case Builtin::ifdef: return constraint(form::Mark{Marking::ifdef});
    case Builtin::verbatim: return constraint(form::Mark{Marking::verbatim});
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
    default: break;
  }
  if (node.first < first_func)
    return Value::constraint(runtime_.constraints.type(type_names[node.first - first_type], node.span),
                             origin);
  if (node.first >= first_measure) return constraint(form::Quantity{&measures[node.first - first_measure]});
  return native_func(*std::ranges::find(constraint_natives(), builtin_names[node.first], &Native::name),
                     runtime_.heap);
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

void Builtins::define(Symbol name, Value value, bool is_variable) {
  variables_.erase(name);
  if (is_variable) variables_.insert(name);
  define_list_.emplace_back(name, value);
  defines_.reset();
}

void Builtins::note_define_asked(std::string_view name, Span place) {
  if (define_list_.empty() || asked_defines_.contains(name)) return;
  runtime_.heap.charge(name.size() + 100);
  asked_defines_.emplace(name, place);
}

void Builtins::report_unread_defines() {
  for (const auto& [given, slip] : likely_slips_) {
    if (asked_defines_.contains(given)) continue;
    fail(error(slip.second, cat("the define ", ticked(given), " is no field here, and nothing else reads it"))
             .with_help(cat("did you mean ", ticked(slip.first), "? If it is another thing, read it, as in ",
                            ticked(cat("defines[", string_literal(given), "];")))));
  }
  const auto is_set = [&](std::string_view name) {
    return defines_ && !runtime_.field(*defines_, name).is(Kind::absent);
  };
  for (const auto& [symbol, value] : define_list_) {
    const std::string_view given = runtime_.symbols.text(symbol);
    if (asked_defines_.contains(given) || is_variable(symbol)) continue;
    for (const auto& [asked, place] : asked_defines_) {
      if (!is_near_miss(given, asked) || is_set(asked)) continue;
      runtime_.diagnostics.add(
          warning(place, cat(ticked(cat("defines.", asked)), " is not set, and the define ", ticked(given),
                             " is never read"))
              .with_help(cat("did you mean to define ", ticked(asked), "? If they are two, give ",
                             ticked(asked), " a value as well")));
    }
  }
}

}  // namespace ucg
