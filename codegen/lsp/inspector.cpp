#include "codegen/lsp/inspector.hpp"

#include "grammar/base/unicode.hpp"
#include "grammar/constraints/type_flow.hpp"
#include "grammar/values/callable.hpp"

namespace ucg::lsp {
namespace {

Value field_of(Value tuple, Symbol name) {
  const auto index = tuple.is(Kind::tuple) ? tuple.shape().find(name, tuple.size()) : std::nullopt;
  return index ? tuple.items()[*index] : Value::absent();
}

/// The parts of `A & B` count as arms too, since each tells something of the value.
void add_arms(const Constraint* constraint, Arms& arms) {
  if (constraint == nullptr) return;
  for (const Constraint* arm : arms_of(*constraint)) {
    if (std::find(arms.begin(), arms.end(), arm) != arms.end()) continue;
    arms.push_back(arm);
    for (std::size_t i = 0; arm->is<form::AllOf>() && i < arm->parts().size(); ++i)
      add_arms(arm->parts()[i], arms);
  }
}

Arms arms_for_field(const Arms& tuples, Symbol name) {
  Arms arms;
  for (const Constraint* tuple : tuples) add_arms(tuple->for_field(name), arms);
  return arms;
}

Arms arms_for_item(const Arms& lists) {
  Arms arms;
  for (const Constraint* list : lists)
    add_arms(list->is<form::List>() ? list->as<form::List>()->item : nullptr, arms);
  return arms;
}

std::span<const Syntax> outer(std::span<const Syntax> trail) { return trail.first(trail.size() - 1); }

/// What stands before the step at the end of the trail.
Syntax operand_of(std::span<const Syntax> trail) {
  const Syntax chain = outer(trail).back();
  return chain.start(chain.index_of(trail.back()));
}

}  // namespace

std::string declaration_of(const form::Record& record, std::size_t index, const Sources& sources) {
  const auto source = [&](Span span) { return on_one_line(abbreviate(sources.masked_text(span), 200)); };
  const std::string constraint = source((*record.fields)[index].constraint->span);
  const Default* fallback = record.default_at(index);
  return fallback != nullptr ? cat(":: ", constraint, " = ", source(fallback->span)) : cat("= ", constraint);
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

Arms Inspector::annotated(Syntax annotation) {
  Arms arms;
  const Value value = annotation ? evaluate(annotation, "constraint the-annotation = ") : Value::absent();
  if (value.is(Kind::constraint)) add_arms(&value.as_constraint(), arms);
  return arms;
}

Arms Inspector::field_constraints(Syntax tuple, Symbol name) {
  Arms arms = arms_for_field(constraints_on(tuple), name);
  Value value = value_of(tuple);
  if (value.is(Kind::constraint)) {
    Arms built;
    add_arms(&value.as_constraint(), built);
    return arms_for_field(built, name);
  }
  if (value.is(Kind::module)) value = value.as_module().defaults;
  const auto index = value.is(Kind::tuple) ? value.shape().find(name, value.size()) : std::nullopt;
  if (index) add_arms(value.shape()[*index].constraint, arms);
  return arms;
}

Arms Inspector::constraints_on(Syntax expression) {
  if (!expression || !navigator.spend()) return {};
  const Definition definition = navigator.definition_of(expression);
  Arms arms = definition ? annotated(definition.annotation()) : Arms();
  if (!arms.empty()) return arms;
  if (expression.ends_in(NodeKind::member))
    arms = field_constraints(expression.without_last_step(), expression.last_child().node->symbol());
  if (expression.ends_in(NodeKind::index))
    arms = arms_for_item(constraints_on(expression.without_last_step()));
  if (arms.empty()) add_arms(flow::type_of(value_of(expression), analysis_.runtime.heap).constraint, arms);
  if (!arms.empty()) return arms;
  // An instance that cannot be built is still of its constraint.
  const Syntax written = definition ? definition.value() : expression;
  if (!written || !written.ends_in(NodeKind::copy)) return arms;
  const Value base = value_of(written.without_last_step());
  if (!base.is(Kind::constraint))
    return base.is(Kind::module) ? arms : constraints_on(written.without_last_step());
  add_arms(&base.as_constraint(), arms);
  return arms;
}

Value Inspector::base_of(std::span<const Syntax> trail_to_copy) {
  const Value base = value_of(operand_of(trail_to_copy));
  if (!base.is(Kind::module)) return base;
  return Value::tuple(base.as_module().defaults.items().first(base.as_module().parameter_count), 0);
}

Arms Inspector::expected_of_entries(std::span<const Syntax> trail) {
  Arms arms;
  if (trail.back().kind() == NodeKind::copy) {
    const Value base = value_of(operand_of(trail));
    if (!base.is(Kind::constraint)) arms = constraints_on(operand_of(trail));
    if (base.is(Kind::constraint)) add_arms(&base.as_constraint(), arms);
  }
  for (const Constraint* arm : expected_at(trail)) add_arms(arm, arms);
  return arms;
}

Arms Inspector::expected_along(std::span<const Syntax> trail_to_path, std::size_t count) {
  if (count == 0) return expected_of_entries(outer(trail_to_path));
  const Syntax path = trail_to_path.back();
  Arms arms = expected_of_field(outer(trail_to_path), path.child(0).node->symbol());
  for (std::size_t i = 1; i < count; ++i) arms = arms_for_field(arms, path.child(i).node->symbol());
  return arms;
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

Arms Inspector::expected_of_field(std::span<const Syntax> trail, Symbol name) {
  if (trail.back().kind() == NodeKind::copy) {
    if (Arms arms = field_constraints(operand_of(trail), name); !arms.empty()) return arms;
  }
  const bool is_arm = outer(trail).back().kind() == NodeKind::select;
  return is_arm ? expected_at(outer(trail)) : arms_for_field(expected_at(trail), name);
}

Arms Inspector::expected_at(std::span<const Syntax> trail) {
  if (trail.size() < 3) return {};
  const Syntax node = trail.back();
  const Syntax parent = outer(trail).back();
  const std::size_t index = parent.index_of(node);
  const bool is_last = index + 1 == parent.size();
  switch (parent.kind()) {
    case NodeKind::let: return index == 2 ? annotated(parent.child(1)) : Arms();
    case NodeKind::field:
      if (!is_last) return {};
      return index == 1 ? annotated(parent.child(0))
                        : expected_of_field(outer(outer(trail)), parent.node->symbol());
    case NodeKind::path:
      return is_last ? expected_along(outer(trail), parent.file->tree.steps_of(*parent.node).size()) : Arms();
    case NodeKind::list: return arms_for_item(expected_at(outer(trail)));
    case NodeKind::group: return expected_at(outer(trail));
    case NodeKind::conditional: return index > 0 ? expected_at(outer(trail)) : Arms();
    case NodeKind::chain:
      return node.kind() == NodeKind::copy && is_last && !value_of(operand_of(trail)).is(Kind::module)
                 ? expected_at(outer(trail))
                 : Arms();
    case NodeKind::binary:
      if (node.node->op == Operator::equal || node.node->op == Operator::not_equal)
        return constraints_on(parent.child(index - 1));
      return node.node->op == Operator::otherwise ? expected_at(outer(trail)) : Arms();
    case NodeKind::call: {
      const Value callee = value_of(operand_of(outer(trail)));
      Arms arms;
      if (callee.is(Kind::func) && callee.as_func().constraints != nullptr && index < callee.as_func().arity)
        add_arms(callee.as_func().constraints[index], arms);
      return arms;
    }
    default: return {};
  }
}

}  // namespace ucg::lsp
