#include "codegen/lsp/inspector.hpp"

#include "grammar/base/unicode.hpp"
#include "grammar/constraints/type_flow.hpp"
#include "grammar/values/callable.hpp"

namespace ucg::lsp {
namespace {

Value field_of(Value tuple, Symbol name) { return part_of(tuple, {name}); }

/// For a value that is given whole, in which the default of its field does not apply.
Expected afresh(Expected expected) {
  for (settings::Setting& each : expected) each = each.each(*each.constraint);
  return expected;
}

Expected expected_inside(const Expected& holders, Step step) {
  Expected found;
  for (const settings::Setting& holder : holders) {
    const auto inner = step.is_item() ? holder.item(step.item) : holder.field(step.name);
    if (inner && !inner->constraint->is<form::Anything>()) found.push_back(*inner);
  }
  return found;
}

std::span<const Syntax> outer(std::span<const Syntax> trail) { return trail.first(trail.size() - 1); }

/// What stands before the step at the end of the trail.
Syntax operand_of(std::span<const Syntax> trail) {
  const Syntax chain = outer(trail).back();
  return chain.start(chain.index_of(trail.back()));
}

}  // namespace

std::string declaration_of(const settings::Setting& field) {
  const auto source = [&](Span span) {
    return on_one_line(abbreviate(field.runtime->sources.masked_text(span), 200));
  };
  const std::string constraint = source(field.constraint->span);
  if (field.fallback != nullptr) return cat(":: ", constraint, " = ", source(field.fallback->span));
  // A tuple around it may give it another default than its own.
  const bool is_left_out = field.start.is_null() && field.constraint->traits.may_be_absent;
  return field.has_default() && !is_left_out ? cat(":: ", constraint, " = ", field.default_text())
                                             : cat("= ", constraint);
}

void Inspector::expect(const Constraint* constraint, Expected& expected) {
  if (constraint != nullptr) expected.emplace_back(*constraint, Value::absent(), analysis_.runtime);
}

Inspector::Inspector(Analysis& analysis) : navigator(analysis), analysis_(analysis) {
  analysis.runtime.heap.reset_steps();
}

bool Inspector::add_free_names(Syntax part, Span whole, Bindings& bindings) {
  for (std::size_t i = 0; i < part.size(); ++i) {
    if (!add_free_names(part.child(i), whole, bindings)) return false;
  }
  const Span binding = part.node->is_name() ? navigator.binding_of(part) : Span();
  const Symbol name = part.node->symbol();
  if (!binding.known() || (binding.begin >= whole.begin && binding.end <= whole.end) ||
      std::any_of(bindings.begin(), bindings.end(), [&](const auto& known) { return known.first == name; }))
    return true;
  const Value value = value_of(part);
  bindings.emplace_back(name, value);
  return !value.is(Kind::absent);
}

Value Inspector::evaluate(Syntax expression, std::string_view before) {
  constexpr std::size_t longest = 65536;
  Bindings bindings;
  if (expression.text().size() > longest || !add_free_names(expression, expression.span(), bindings))
    return Value::absent();
  return analysis_.evaluate(*expression.file, cat(before, expression.text()), bindings);
}

Value Inspector::value_of(Syntax expression) {
  if (!expression || !navigator.spend()) return Value::absent();
  if (expression.kind() == NodeKind::global) return expression.file->values[expression.node->first];
  if (expression.ends_in(NodeKind::member)) {
    const Syntax operand = expression.without_last_step();
    const Value tuple = value_of(operand);
    // A parameter's default is not its value.
    if (!tuple.is(Kind::absent) || operand.text() == "mod")
      return field_of(tuple, expression.last_child().node->symbol());
  } else if (!expression.node->is_name() || expression.kind() == NodeKind::builtin) {
    return evaluate(expression, "");
  }
  return value_of(navigator.follow(expression));
}

Value Inspector::value_in_place(std::span<const Syntax> trail) {
  if (trail.size() < 3) return Value::absent();
  const Syntax node = trail.back();
  const Syntax parent = outer(trail).back();
  if (node.kind() == NodeKind::field) return field_of(value_in_place(outer(trail)), node.node->symbol());
  if (parent.kind() == NodeKind::list && parent.node->has(NodeFlag::plain)) {
    const Value list = value_in_place(outer(trail));
    const std::size_t index = parent.index_of(node);
    return list.is(Kind::list) && index < list.size() ? list.items()[index] : Value::absent();
  }
  if (node.node != parent.last_child().node) return Value::absent();
  switch (parent.kind()) {
    case NodeKind::output:
      return analysis_.output && node.file == &analysis_.file() ? analysis_.output->value : Value::absent();
    case NodeKind::let:
      return trail.size() == 3 && parent.child(0).kind() == NodeKind::word
                 ? node.file->values[parent.child(0).node->first]
                 : Value::absent();
    case NodeKind::chain:
      if (node.kind() != NodeKind::copy) return Value::absent();
      if (const Value base = value_of(operand_of(trail)); !base.is(Kind::tuple) && !base.is(Kind::constraint))
        return Value::absent();
      [[fallthrough]];
    case NodeKind::field: return value_in_place(outer(trail));
    default: return Value::absent();
  }
}

Value Inspector::value_of(const Definition& definition) {
  const Trail trail = trail_to(definition.owner);
  const Value placed = trail.size() == 2 ? field_of(definition.owner.file->bindings(), definition.name)
                                         : value_in_place(trail);
  return placed.is(Kind::absent) && trail.size() > 2 ? value_of(definition.value()) : placed;
}

Expected Inspector::annotated(Syntax annotation) {
  Expected expected;
  const Value value = annotation ? evaluate(annotation, "constraint the-annotation = ") : Value::absent();
  if (value.is(Kind::constraint)) expect(&value.as_constraint(), expected);
  return expected;
}

Expected Inspector::field_constraints(Syntax tuple, Symbol name) {
  Expected expected = expected_inside(constraints_on(tuple), {name});
  Value value = value_of(tuple);
  if (value.is(Kind::constraint)) {
    Expected built;
    expect(&value.as_constraint(), built);
    return expected_inside(built, {name});
  }
  if (value.is(Kind::module)) value = value.as_module().defaults;
  const auto index = value.is(Kind::tuple) ? value.shape().find(name, value.size()) : std::nullopt;
  if (index) expect(value.shape()[*index].constraint, expected);
  return expected;
}

Expected Inspector::constraints_on(Syntax expression) {
  if (!expression || !navigator.spend()) return {};
  const Definition definition = navigator.definition_of(expression);
  Expected expected = definition ? annotated(definition.annotation()) : Expected();
  if (!expected.empty()) return expected;
  if (expression.ends_in(NodeKind::member))
    expected = field_constraints(expression.without_last_step(), expression.last_child().node->symbol());
  if (expression.ends_in(NodeKind::index))
    expected = expected_inside(constraints_on(expression.without_last_step()), {0, 0});
  if (expected.empty())
    expect(flow::type_of(value_of(expression), analysis_.runtime.heap).constraint, expected);
  if (!expected.empty()) return expected;
  // An instance that cannot be built is still of its constraint.
  const Syntax written = definition ? definition.value() : expression;
  if (!written || !written.ends_in(NodeKind::copy)) return expected;
  const Value base = value_of(written.without_last_step());
  if (!base.is(Kind::constraint))
    return base.is(Kind::module) ? expected : constraints_on(written.without_last_step());
  expect(&base.as_constraint(), expected);
  return expected;
}

Value Inspector::base_of(std::span<const Syntax> trail_to_copy) {
  const Value base = value_of(operand_of(trail_to_copy));
  if (!base.is(Kind::module)) return base;
  return Value::tuple(base.as_module().defaults.items().first(base.as_module().parameter_count), 0);
}

Expected Inspector::expected_of_entries(std::span<const Syntax> trail) {
  Expected expected;
  if (trail.back().kind() == NodeKind::copy) {
    const Value base = value_of(operand_of(trail));
    if (!base.is(Kind::constraint)) expected = constraints_on(operand_of(trail));
    if (base.is(Kind::constraint)) expect(&base.as_constraint(), expected);
  }
  for (const settings::Setting& each : expected_at(trail)) expected.push_back(each);
  return expected;
}

Expected Inspector::expected_along(std::span<const Syntax> trail_to_path, std::size_t count) {
  if (count == 0) return expected_of_entries(outer(trail_to_path));
  const Syntax path = trail_to_path.back();
  Expected expected = expected_of_field(outer(trail_to_path), path.child(0).node->symbol());
  for (std::size_t i = 1; i < count; ++i)
    expected = expected_inside(expected, {path.child(i).node->symbol()});
  return expected;
}

Value Inspector::value_along(std::span<const Syntax> trail_to_path, std::size_t count) {
  const auto holder = outer(trail_to_path);
  const Syntax first = holder.back().child(0);
  Value value = holder.back().kind() == NodeKind::copy                  ? base_of(holder)
                : first.kind() == NodeKind::splice && first.size() == 1 ? value_of(first.child(0))
                                                                        : Value::absent();
  for (std::size_t i = 0; i < count; ++i)
    value = field_of(value, trail_to_path.back().child(i).node->symbol());
  return value;
}

Expected Inspector::expected_of_field(std::span<const Syntax> trail, Symbol name) {
  if (trail.back().kind() == NodeKind::copy) {
    if (Expected expected = field_constraints(operand_of(trail), name); !expected.empty()) return expected;
  }
  const bool is_arm = outer(trail).back().kind() == NodeKind::select;
  return is_arm ? expected_at(outer(trail)) : expected_inside(expected_at(trail), {name});
}

Expected Inspector::expected_at(std::span<const Syntax> trail) {
  if (trail.size() < 3) return {};
  const Syntax node = trail.back();
  const Syntax parent = outer(trail).back();
  const std::size_t index = parent.index_of(node);
  const bool is_last = index + 1 == parent.size();
  switch (parent.kind()) {
    case NodeKind::let: return index == 2 ? annotated(parent.child(1)) : Expected();
    case NodeKind::field:
      if (!is_last) return {};
      return index == 1 ? annotated(parent.child(0))
                        : afresh(expected_of_field(outer(outer(trail)), parent.node->symbol()));
    case NodeKind::path:
      return is_last ? afresh(expected_along(outer(trail), parent.file->tree.steps_of(*parent.node).size()))
                     : Expected();
    case NodeKind::list: return expected_inside(expected_at(outer(trail)), {0, 0});
    case NodeKind::group: return expected_at(outer(trail));
    case NodeKind::conditional: return index > 0 ? expected_at(outer(trail)) : Expected();
    case NodeKind::chain:
      return node.kind() == NodeKind::copy && is_last && !value_of(operand_of(trail)).is(Kind::module)
                 ? expected_at(outer(trail))
                 : Expected();
    case NodeKind::binary:
      if (node.node->op == Operator::equal || node.node->op == Operator::not_equal)
        return constraints_on(parent.child(index - 1));
      return node.node->op == Operator::otherwise ? expected_at(outer(trail)) : Expected();
    case NodeKind::call: {
      const Value callee = value_of(operand_of(outer(trail)));
      Expected expected;
      if (callee.is(Kind::func) && callee.as_func().constraints != nullptr && index < callee.as_func().arity)
        expect(callee.as_func().constraints[index], expected);
      return expected;
    }
    default: return {};
  }
}

}  // namespace ucg::lsp
