// Evaluates what follows `::`, and the right side of a `constraint` statement.

#include "grammar/eval/evaluator.hpp"
#include "grammar/eval/print.hpp"

namespace ucg {
namespace {

/// `0`, `0.0` and `""`, which as arms may stand for their type.
bool is_blank(Value value) {
  return value.is(Kind::string) ? value.size() == 0 : value.is_number() && value.identity() == 0;
}

/// Whether the node means something else in a constraint than as an expression.
bool is_constraint_form(const Node& node, const Frame& frame) {
  const Operator op = frame.file.tree.operator_of(node);
  return node.kind == NodeKind::list || node.kind == NodeKind::tuple || node.kind == NodeKind::bounds ||
         node.kind == NodeKind::pattern || node.has(NodeFlag::dict) || op == Operator::either ||
         op == Operator::both;
}

const Node& without_parentheses(const Node& node, const Frame& frame) {
  return node.kind == NodeKind::group ? without_parentheses(frame.child(node, 0), frame) : node;
}

}  // namespace

Value Evaluator::constrain(Value value, const Constraint& constraint, std::string_view subject, Span site) {
  here_ = site;
  runtime.checker.require(value, constraint, subject, site);
  return constraint.says_nothing_of_type() ? value : heap_.with_hint(value, {&constraint, true});
}

const Constraint* Evaluator::constraint(const Node& node, const Frame& frame, bool closed) {
  if (!node.has(NodeFlag::constant)) return build_constraint(node, frame, closed);
  if (const auto known = constant_constraints_.find(&node); known != constant_constraints_.end())
    return known->second;
  const Constraint* built = build_constraint(node, frame, closed);
  return constant_constraints_[&node] = built;
}

const Constraint* Evaluator::as_constraint(Value value, const Node& node) {
  here_ = node.span;
  if (value.is_null())
    return runtime.constraints.make(
        {.form = Form::exact, .span = node.span, .kind = Kind::null, .value = value});
  if (value.is(Kind::func) && node.kind == NodeKind::builtin) {
    fail(error(node.span, "`dict` needs the constraint of its values").with_help("write `dict(int)`"));
  }
  return runtime.constraints.from_value(value, node.span);
}

const Constraint* Evaluator::build_constraint(const Node& written, const Frame& frame, bool closed) {
  const Node& node = without_parentheses(written, frame);
  heap_.spend(1);
  if (!is_constraint_form(node, frame)) return as_constraint(evaluate(node, frame), node);
  if (node.kind == NodeKind::tuple) return tuple_constraint(node, frame, closed);
  if (node.kind == NodeKind::bounds) return bounds(node, frame);
  if (node.kind == NodeKind::pattern) {
    const Value text = evaluate_as(Kind::string, "a regular expression", frame.child(node, 0), frame);
    return runtime.constraints.make({.form = Form::pattern,
                                     .span = node.span,
                                     .kind = Kind::string,
                                     .value = text,
                                     .regex = &runtime.constraints.regexes.compile(text, heap_)});
  }
  if (frame.file.tree.operator_of(node) == Operator::either) return alternatives(node, frame, closed);
  std::vector<const Constraint*> parts;
  for (const Node& part : frame.children(node.has(NodeFlag::dict) ? frame.child(node, 1) : node)) {
    parts.push_back(build_constraint(part, frame, closed));
  }
  if (node.kind == NodeKind::list) return runtime.constraints.list_of(std::move(parts), node.span);
  if (node.has(NodeFlag::dict)) return runtime.constraints.dict_of(parts[0], node.span);
  return runtime.constraints.make({.form = Form::both, .span = node.span, .parts = std::move(parts)});
}

const Constraint* Evaluator::alternatives(const Node& node, const Frame& frame, bool closed) {
  std::vector<const Constraint*> arms;
  std::vector<Constraint*> blanks;
  std::array<std::size_t, static_cast<std::size_t>(Kind::string) + 1> literal_arms{};
  for (const Node& written : frame.children(node)) {
    const Node& arm = without_parentheses(written, frame);
    if (arm.kind == NodeKind::tuple) {
      Constraint* tuple = tuple_constraint(arm, frame, closed);
      tuple->is_arm = true;
      arms.push_back(tuple);
    } else if (is_constraint_form(arm, frame)) {
      arms.push_back(build_constraint(arm, frame, closed));
    } else if (const Value value = evaluate(arm, frame); value.is_primitive()) {
      Constraint* exact = runtime.constraints.make(
          {.form = Form::exact, .span = arm.span, .kind = value.kind(), .value = value});
      if (is_blank(value)) blanks.push_back(exact);
      arms.push_back(exact);
    } else {
      arms.push_back(as_constraint(value, arm));
    }
    for (std::size_t kind = 0; kind < literal_arms.size(); ++kind)
      literal_arms[kind] += (arms.back()->literal_kinds >> kind) & 1U;
  }
  for (Constraint* blank : blanks) {
    if (literal_arms[static_cast<std::size_t>(blank->kind)] > 1) continue;
    blank->form = Form::type;
    blank->literal_kinds = 0;
  }
  // `Named | NULL` only makes a value optional, and a schema's defaults tag it only against other tuples.
  const auto choices =
      std::count_if(arms.begin(), arms.end(), [](const Constraint* arm) { return !arm->is_null(); });
  const bool has_schema = std::any_of(arms.begin(), arms.end(), [](const Constraint* arm) {
    return arm->resolved().form == Form::tuple && arm->resolved().is_by_example();
  });
  Constraint* either =
      runtime.constraints.make({.form = Form::either, .span = node.span, .parts = std::move(arms)});
  either->tags_arms = either->tuple_arms > 1 || (choices > 1 && !has_schema);
  return either;
}

Constraint* Evaluator::tuple_constraint(const Node& node, const Frame& frame, bool closed) {
  Shape* fields = runtime.shapes.fresh();
  bool open = !closed || node.count == 0;
  const auto add = [&](const Field& field, Span span) {
    if (fields->find(field.name, fields->size())) {
      fail(span, cat("the field ", ticked(runtime.symbols.text(field.name)), " is named twice"));
    }
    fields->append(field);
  };
  for (const Node& entry : frame.children(node)) {
    if (entry.count == 0) {
      open = true;
    } else if (entry.kind == NodeKind::splice) {
      const Constraint& other = build_constraint(frame.child(entry, 0), frame, closed)->resolved();
      if (other.form != Form::tuple)
        fail(entry.span, "only a tuple constraint can be spliced into a tuple constraint");
      for (std::size_t i = 0; i < other.fields->size(); ++i) add((*other.fields)[i], entry.span);
    } else {
      const bool computed = entry.kind == NodeKind::computed_field;
      const auto parts = frame.children(entry).subspan(computed ? 1 : 0);
      const Constraint* required = build_constraint(parts[0], frame, closed);
      for (const Symbol name : computed ? computed_names(entry, frame) : std::vector{entry.symbol()}) {
        if (parts.size() == 2)
          constrain(evaluate(parts[1], frame), *required, runtime.symbols.text(name), entry.span);
        add({name, frame.file.tree.documentation_of(entry), required}, entry.span);
      }
    }
  }
  return runtime.constraints.make(
      {.form = Form::tuple, .span = node.span, .kind = Kind::tuple, .fields = fields, .open = open});
}

const Constraint* Evaluator::bounds(const Node& node, const Frame& frame) {
  const auto bound = [&](const Node& end) {
    if (end.kind == NodeKind::omitted) return Value::absent();
    const Value value = evaluate(end, frame);
    if (!value.is_number())
      fail(end.span, cat("the end of a range must be an int or a float, but is ", describe(value, runtime)));
    return value;
  };
  const Value low = bound(frame.child(node, 0));
  const Value high = bound(frame.child(node, 1));
  if (!low.is_number() && !high.is_number())
    fail(error(node.span, "a range needs at least one end")
             .with_help("write `in 1..9`, `in 1..` or `in ..9`"));
  if (low.is_number() && high.is_number()) {
    if (low.kind() != high.kind()) {
      fail(error(node.span, "one end of this range is an int, and the other a float")
               .with_help("write `2.0` for `2`"));
    }
    if (low.is(Kind::integer) ? low.as_int() > high.as_int() : low.as_float() > high.as_float()) {
      fail(node.span, cat("nothing is in this range, because ", preview(low, runtime), " is above ",
                          preview(high, runtime)));
    }
  }
  return runtime.constraints.make({.form = Form::range,
                                   .span = node.span,
                                   .kind = (low.is_number() ? low : high).kind(),
                                   .value = low,
                                   .high = high});
}

}  // namespace ucg
