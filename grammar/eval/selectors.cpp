#include "grammar/eval/arithmetic.hpp"
#include "grammar/eval/evaluator.hpp"
#include "grammar/eval/print.hpp"
#include "grammar/source/suggest.hpp"

namespace ucg {
namespace {

[[noreturn]] void fail_not_a_tuple(Value target, std::string_view name, Span span, const Runtime& runtime) {
  std::string help;
  if (target.is_null()) help = cat("write ", ticked(cat("?.", name)), " to get NULL instead");
  if (target.is(Kind::module)) help = "run the module first: `m{}.field`";
  if (target.is(Kind::func)) help = "call the func first: `f().field`";
  if (target.is(Kind::list))
    help = "a list has no methods; std/lists.ucg has `len`, `append`, `sort` and more";
  if (target.is(Kind::string))
    help = "a str has no methods; std/strings.ucg has `wrap`, `upper`, `replace` and more";
  fail(error(span, cat("cannot select ", ticked(name), " from ", describe(target, runtime))).with_help(help));
}

}  // namespace

Value Evaluator::chain(const Node& node, const Frame& frame) {
  const auto parts = frame.children(node);
  if (node.has(NodeFlag::cast)) return follow({}, parts.subspan(1), node, frame);
  Value value = evaluate(parts[0], frame);
  // Most chains only select fields that are there, and that need nothing done to them.
  for (std::size_t i = 1; i < parts.size(); ++i) {
    const bool simple = parts[i].kind == NodeKind::member && value.has_role(TupleRole::plain) &&
                        !value.is_hinted() && !value.shape().has_constraints();
    const auto found = simple ? value.shape().find(parts[i].symbol(), value.size()) : std::nullopt;
    if (!found || value.items()[*found].is(Kind::absent)) return follow(value, parts.subspan(i), node, frame);
    value = value.items()[*found];
  }
  return value;
}

Value Evaluator::follow(Value value, std::span<const Node> steps, const Node& node, const Frame& frame) {
  if (node.has(NodeFlag::cast)) {
    const Node& word = frame.child(node, 0);
    if (word.kind != NodeKind::builtin && evaluate(word, frame).is(Kind::func)) {
      runtime.diagnostics.add(
          warning(word.span, "this is the cast, not the func of the same name")
              .with_help(cat("to call the func, rename it, or write `(", frame.source(word), ")(…)`")));
    }
    const Value operand = evaluate(frame.child(steps[0], 0), frame);
    here_ = {node.span.begin, steps[0].span.end};
    value = cast(runtime.symbols.text(word.symbol()), operand, here_, runtime);
    steps = steps.subspan(1);
  }
  for (const Node& step : steps) {
    const Span so_far{node.span.begin, step.span.end};
    if (step.kind == NodeKind::call) {
      value = call(value, step, frame, so_far);
    } else if (step.kind == NodeKind::copy) {
      value =
          value.is(Kind::tuple) ? copy(value, step, frame, so_far) : instantiate(value, step, frame, so_far);
    } else {
      if (value.is_null() && step.has(NodeFlag::null_safe)) return Value::null(node.span.begin);
      value = step.kind == NodeKind::member ? member(value, step.symbol(), step) : index(value, step, frame);
      if (value.is(Kind::absent)) return Value::null(node.span.begin);
      // A variable was written nowhere, so its place is where it is read.
      if (heap_.origin_of(value) == 0) value = value.written_at(node.span.begin);
    }
  }
  return value;
}

Value Evaluator::field_at(Value tuple, std::size_t index) {
  const Value value = tuple.items()[index];
  if (value.is(Kind::absent)) fail_silently();
  if (!tuple.is_hinted() && !tuple.shape().has_constraints()) return value;
  const TypeHint hint = hint_for_field(heap_.hint_of(tuple), tuple.shape()[index]);
  return hint ? heap_.with_hint(value, hint) : value;
}

Value Evaluator::item_at(Value list, std::size_t index) {
  const TypeHint hint = hint_for_item(heap_.hint_of(list));
  return hint ? heap_.with_hint(list.items()[index], hint) : list.items()[index];
}

Value Evaluator::member(Value target, Symbol name, const Node& step) {
  if (!target.is(Kind::tuple)) fail_not_a_tuple(target, runtime.symbols.text(name), step.span, runtime);
  if (const auto found = target.shape().find(name, target.size())) return field_at(target, *found);
  return missing_field(target, runtime.symbols.text(name), step);
}

Value Evaluator::missing_field(Value tuple, std::string_view name, const Node& step) {
  if (tuple.has_role(TupleRole::environment)) return unset_variable(name, step);
  if (step.has(NodeFlag::null_safe)) return Value::absent();
  const std::vector<std::string_view> names = runtime.field_names(tuple);
  if (tuple.has_role(TupleRole::defines)) {
    const std::string near = suggestion(name, names);
    fail(error(step.span, cat(ticked(cat("defines.", name)), " is not set"))
             .with_help(!near.empty() ? near
                                      : cat("pass ", ticked(cat("-D ", name, "=…")),
                                            " (DEFINES in CMake, `defines` in Bazel), or write ",
                                            ticked(cat("defines?.", name, " ?: fallback")))));
  }
  const SourceFile* file =
      tuple.has_role(TupleRole::file) ? runtime.sources.file_at(heap_.origin_of(tuple)) : nullptr;
  if (file != nullptr) {
    const auto unfinished = std::find_if(running_.begin(), running_.end(),
                                         [&](const File* each) { return each->tree.file == file; });
    const auto is_it = [&](const Declaration& declaration) {
      return runtime.symbols.text(declaration.name) == name;
    };
    if (unfinished != running_.end() &&
        std::any_of((*unfinished)->declarations().begin(), (*unfinished)->declarations().end(), is_it)) {
      fail(error(step.span, cat(ticked(name), " is not bound yet when this runs"))
               .with_help("move its binding above the place where the module is run"));
    }
  }
  const std::string subtraction = advice_for_hyphen(name, names);
  fail(error(step.span, file != nullptr ? cat(ticked(file->path()), " has no binding ", ticked(name))
                                        : cat("this tuple has no field ", ticked(name)))
           .with_help(subtraction.empty() ? suggestion(name, names, "it has") : subtraction));
}

Value Evaluator::index(Value target, const Node& step, const Frame& frame) {
  const Node& operand = frame.child(step, 0);
  const Value key = evaluate(operand, frame);
  if (target.is(Kind::tuple) && key.is(Kind::string)) {
    heap_.spend_on_bytes(key.size() * 4);
    const auto name = runtime.symbols.find(key.as_string());
    return name ? member(target, *name, step) : missing_field(target, key.as_string(), step);
  }
  if (!target.is(Kind::list) || !key.is(Kind::integer)) {
    fail(
        error(operand.span, cat("cannot index ", describe(target, runtime), " with ", describe(key, runtime)))
            .with_help(target.is(Kind::string) ? "std/strings.ucg has `wrap(s).chars` and `wrap(s).substr{…}`"
                                               : "a list takes an int, and a tuple takes a str"));
  }
  const auto size = static_cast<std::int64_t>(target.size());
  const std::int64_t at = key.as_int() < 0 ? key.as_int() + size : key.as_int();
  if (at >= 0 && at < size) return item_at(target, static_cast<std::size_t>(at));
  if (step.has(NodeFlag::null_safe)) return Value::absent();
  fail(error(operand.span, cat("index ", std::to_string(key.as_int()), " is out of range for a list of ",
                               counted(target.size(), "item")))
           .with_help(at == size && size > 0 ? "the first item is 0, and the last is `[-1]`" : ""));
}

}  // namespace ucg
