#include "grammar/base/text_search.hpp"
#include "grammar/constraints/type_flow.hpp"
#include "grammar/eval/forms.hpp"
#include "grammar/resolve/regrouping.hpp"
#include "grammar/source/suggest.hpp"
#include "grammar/values/arithmetic.hpp"
#include "grammar/values/compare.hpp"
#include "grammar/values/print.hpp"

namespace ucg::eval {
namespace {

bool is_of_type(Value value, Value type, Span span, const Runtime& runtime) {
  static constexpr std::array<std::string_view, 9> words = {"null", "bool",  "int",  "float", "str",
                                                            "list", "tuple", "func", "module"};
  if (type.is(Kind::string) && std::find(words.begin(), words.end(), type.as_string()) != words.end()) {
    return type.as_string() == kind_name(value.kind());
  }
  if (!type.is(Kind::string)) {
    fail(error(span, cat("`is` takes a type's name as a str, but is given ", describe(type, runtime)))
             .with_help(R"(write `x is "int"`)"));
  }
  fail(error(span, cat("unknown type ", preview(type, runtime)))
           .with_help(suggestion(type.as_string(), {words.begin(), words.end()}, "the types are")));
}

/// The value of a node that is not evaluated, if it is a bound name; or else an absent value.
Value value_named(const Node& node, const Frame& frame) {
  if (node.kind == NodeKind::global) return frame.file.values[node.first];
  if (node.kind == NodeKind::captured) return frame.captures[node.first];
  return node.kind == NodeKind::local ? frame.locals[node.first] : Value::absent();
}

bool names_a_bool(const Node& node, const Frame& frame) { return value_named(node, frame).is(Kind::boolean); }

void report_regrouping(Evaluator& evaluator, const Node& comparison, const Frame& frame) {
  if (evaluator.runtime.diagnostics.warned_at(comparison.span)) return;
  const Node& logic = *frame.file.resolution.logic_around.at(&comparison);
  evaluator.runtime.diagnostics.add(regrouping_warning(frame.file.tree, logic, comparison.span));
}

/// `k in t` tests the name `k`, which is seldom meant if `k` holds a str.
void warn_if_name_is_meant_as_value(Value tuple, const Node& word, const Frame& frame, Runtime& runtime) {
  const Value value = value_named(word, frame);
  if (!value.is(Kind::string) || runtime.diagnostics.warned_at(word.span)) return;
  const std::string_view name = runtime.symbols.text(word.symbol());
  runtime.heap.spend_on_bytes(value.size());
  if (runtime.field(tuple, name).is(Kind::absent) == runtime.field(tuple, value.as_string()).is(Kind::absent))
    return;
  runtime.diagnostics.add(warning(word.span, cat("this tests for a field called ", ticked(name),
                                                 ", not for the str that ", ticked(name), " holds"))
                              .with_help(cat("for the str, write ", ticked(cat("(", name, ") in …")),
                                             "; for the name, ", ticked(cat("\"", name, "\" in …")))));
}

[[gnu::noinline]] Value apply(Evaluator& evaluator, Operator op, Value left, Value right, Span span) {
  const bool same_kind = left.kind() == right.kind();
  if (op == Operator::add && same_kind && left.is(Kind::string))
    return evaluator.heap.join(left, right, span.begin);
  if (op == Operator::equal || op == Operator::not_equal) {
    if (!same_kind && !left.is_null() && !right.is_null())
      fail_operands(op, left, right, span, evaluator.runtime);
    // NaN equals nothing, as in C++.
    const bool is_equal = same_kind && left.is(Kind::floating) ? left.as_float() == right.as_float()
                                                               : Comparer(evaluator.heap).equal(left, right);
    return Value::boolean(is_equal == (op == Operator::equal), span.begin);
  }
  if (op == Operator::matches || op == Operator::not_matches) {
    if (!same_kind || !left.is(Kind::string)) fail_operands(op, left, right, span, evaluator.runtime);
    const bool found = Regexes::search(evaluator.runtime.regexes.compile(right, evaluator.heap),
                                       left.as_string(), evaluator.heap);
    return Value::boolean(found == (op == Operator::matches), span.begin);
  }
  return arithmetic(op, left, right, span, evaluator.runtime);
}

[[gnu::noinline]] Value logic(Evaluator& evaluator, const Node& node, const Frame& frame) {
  const auto operands = frame.children(node);
  const Operator op = operands[1].op;
  if (op == Operator::otherwise) {
    Value value;
    for (std::size_t i = 0; i < operands.size() && value.is_null(); ++i)
      value = evaluator.evaluate(operands[i], frame);
    return value;
  }
  const bool decisive = op == Operator::logical_or;
  const std::string_view role = decisive ? "an operand of `||`" : "an operand of `&&`";
  bool decided = false;
  for (const Node& operand : operands) {
    if (!decided) {
      decided = evaluator.evaluate_as(Kind::boolean, role, operand, frame).as_bool() == decisive;
    } else if (operand.has(NodeFlag::beside_logic) && (names_a_bool(frame.child(operand, 0), frame) ||
                                                       names_a_bool(frame.child(operand, 1), frame))) {
      report_regrouping(evaluator, operand, frame);
    }
  }
  return Value::boolean(decided == decisive, node.span.begin);
}

bool contains(Evaluator& evaluator, Value container, Value item, Span span) {
  if (container.is(Kind::list)) {
    evaluator.heap.spend(container.size());
    Comparer comparer(evaluator.heap);
    const auto items = container.items();
    return std::any_of(items.begin(), items.end(), [&](Value other) { return comparer.equal(item, other); });
  }
  if (!container.is(Kind::tuple) && !container.is(Kind::string)) {
    fail(span, cat("`in` looks in a tuple, a list or a str, but is given ",
                   describe(container, evaluator.runtime)));
  }
  if (!item.is(Kind::string)) {
    fail(span, cat("`in` looks for a str in ", kind_with_article(container.kind()), ", but is given ",
                   describe(item, evaluator.runtime)));
  }
  evaluator.heap.spend_on_bytes(item.size() + container.size() * (container.is(Kind::string) ? 1 : 0));
  if (container.is(Kind::string))
    return find_text(container.as_string(), item.as_string()) != std::string_view::npos;
  if (container.has_role(TupleRole::defines)) evaluator.builtins.note_define_asked(item.as_string(), span);
  return !evaluator.runtime.field(container, item.as_string()).is(Kind::absent);
}

[[gnu::noinline]] Value membership(Evaluator& evaluator, const Node& node, const Frame& frame) {
  const auto operands = frame.children(node);
  // What a bare name to the left of `in` means depends on what is to the right.
  const bool bare = operands[1].op == Operator::in && operands[0].is_name();
  Value left = bare ? Value() : evaluator.evaluate(operands[0], frame);
  for (const Node& operand : operands.subspan(1)) {
    const Value right = evaluator.evaluate(operand, frame);
    if (bare && &operand == &operands[1]) {
      if (right.is(Kind::tuple)) warn_if_name_is_meant_as_value(right, operands[0], frame, evaluator.runtime);
      left = right.is(Kind::tuple)
                 ? Value::string(evaluator.runtime.symbols.text(operands[0].symbol()), node.span.begin)
                 : evaluator.evaluate(operands[0], frame);
    }
    left = Value::boolean(operand.op == Operator::is
                              ? is_of_type(left, right, operand.span, evaluator.runtime)
                              : contains(evaluator, right, left, {node.span.begin, operand.span.end}),
                          node.span.begin);
  }
  return left;
}

[[gnu::noinline]] Value range(Evaluator& evaluator, const Node& node, const Frame& frame) {
  const auto part = [&](std::size_t index) {
    return evaluator.evaluate_as(Kind::integer, "each part of a range", frame.child(node, index), frame);
  };
  const Value first = part(0);
  const Value step = node.count == 3 ? part(1) : Value::integer(1, 0);
  const Integer last = Integer::of(part(node.count - 1));
  if (step.as_int() <= 0)
    fail(frame.child(node, 1).span,
         cat("the step of a range must be positive, but is ", std::to_string(step.as_int())));
  const std::uint64_t stride = step.identity();
  std::uint64_t steps = 0;
  // The distance may be past 2^64, so a start below zero first strides to zero or beyond.
  Integer start = Integer::of(first);
  if (start.is_negative && !last.is_negative) {
    steps = (start.size - 1) / stride + 1;
    start = {stride - 1 - (start.size - 1) % stride, false};
  }
  const std::uint64_t more =
      start > last ? 0 : std::min<std::uint64_t>(add(last, -start)->size / stride, SIZE_MAX / 2) + 1;
  const std::size_t count = std::min<std::uint64_t>(steps, SIZE_MAX / 2) + more;
  auto* items = evaluator.heap.allocate<Value>(count);
  evaluator.heap.spend(count);
  const std::size_t negative = last.is_negative ? count : steps;
  for (std::size_t i = 0; i < count; ++i) {
    const std::uint64_t bits = first.identity() + i * stride;
    items[i] = Value::integer_of_bits(bits, i >= negative && bits >> 63U != 0, node.span.begin);
  }
  return Value::list({items, count}, node.span.begin);
}

/// `left + …`, for a list. apply() has the error for anything but another list.
[[gnu::noinline]] Value joined_lists(Evaluator& evaluator, const Node& node, Value left, const Frame& frame) {
  std::span<const Value> shared = left.items();
  for (const Node& operand : frame.children(node).subspan(1)) {
    const Value right = evaluator.evaluate(operand, frame);
    if (operand.op != Operator::add || !right.is(Kind::list))
      return apply(evaluator, operand.op, left, right, {node.span.begin, operand.span.end});
    left = flow::joined(evaluator.heap.join(left, right, node.span.begin), left, right, evaluator.runtime);
    shared = grown_from(left, shared, right);
  }
  evaluator.heap.note_unshared(left, shared);
  return left;
}

}  // namespace

Value binary(Evaluator& evaluator, const Node& node, const Frame& frame) {
  const auto operands = frame.children(node);
  switch (precedence(operands[1].op)) {
    case Precedence::fallback:
    case Precedence::disjunction:
    case Precedence::conjunction: return logic(evaluator, node, frame);
    case Precedence::membership: return membership(evaluator, node, frame);
    case Precedence::range: return range(evaluator, node, frame);
    default: break;
  }
  Value left = evaluator.evaluate(operands[0], frame);
  if (left.is(Kind::list) && operands[1].op == Operator::add)
    return joined_lists(evaluator, node, left, frame);
  for (const Node& operand : operands.subspan(1)) {
    const Value right = evaluator.evaluate(operand, frame);
    if (left.is_signed_int() && right.is_signed_int()) {
      if (const auto result = on_ints(operand.op, left.signed_bits(), right.signed_bits(), node.span.begin)) {
        left = *result;
        continue;
      }
    }
    if (node.has(NodeFlag::beside_logic) && right.is(Kind::boolean))
      report_regrouping(evaluator, node, frame);
    left = apply(evaluator, operand.op, left, right, {node.span.begin, operand.span.end});
  }
  return left;
}

Value negate(Evaluator& evaluator, const Node& node, const Frame& frame) {
  const Value value = evaluator.evaluate(frame.child(node, 0), frame);
  if (value.is(Kind::floating)) return float_of(-value.as_float(), node.span.begin);
  if (!value.is(Kind::integer))
    fail(node.span, cat("`-` takes an int or a float, but is given ", describe(value, evaluator.runtime)));
  return arithmetic(Operator::subtract, Value::integer(0, 0), value, node.span, evaluator.runtime);
}

}  // namespace ucg::eval
