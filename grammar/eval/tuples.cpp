#include <unordered_set>

#include "grammar/eval/evaluator.hpp"
#include "grammar/eval/print.hpp"
#include "grammar/source/suggest.hpp"

namespace ucg {
namespace {

Diagnostic type_change(std::string_view name, Value old_value, Value value, Span site,
                       const Runtime& runtime) {
  std::string help;
  if (old_value.is(Kind::floating) && value.is(Kind::integer)) {
    help = cat("write ", ticked(preview(value, runtime) + ".0"));
  } else if (old_value.is_primitive() && value.is_primitive() &&
             (old_value.is(Kind::string) || !value.is(Kind::boolean))) {
    help = cat("write ", kind_with_article(old_value.kind()), ", or convert with `",
               kind_name(old_value.kind()), "(…)`");
  }
  return error(site, cat("the field ", ticked(name), " is ", kind_with_article(old_value.kind()),
                         ", and cannot be changed to ", describe(value, runtime)))
      .with_note(runtime.heap.span_of(old_value), cat("it is ", kind_with_article(old_value.kind()), " here"))
      .with_help(help);
}

}  // namespace

Shape* Evaluator::shape_of_literal(const Node& node, const Frame& frame) {
  if (node.data != 0) return literal_shapes_[node.data];
  Shape* shape = runtime.shapes.empty();
  std::size_t count = 0;
  for (const Node& entry : frame.children(node)) {
    shape = runtime.shapes.extend(shape, count++, {entry.symbol(), frame.file.tree.documentation_of(entry)});
  }
  // Rows of a table come one after another, and share an entry.
  if (literal_shapes_.back() != shape) literal_shapes_.push_back(shape);
  const_cast<Node&>(node).data = static_cast<std::uint32_t>(literal_shapes_.size() - 1);
  return shape;
}

Value Evaluator::tuple(const Node& node, const Frame& frame) {
  const auto entries = frame.children(node);
  if (node.has(NodeFlag::plain)) {
    Value* items = heap_.allocate_tuple(shape_of_literal(node, frame), entries.size());
    for (std::size_t i = 0; i < entries.size(); ++i) items[i] = evaluate(frame.child(entries[i], 0), frame);
    return Value::tuple({items, entries.size()}, node.span.begin);
  }
  if (entries[0].kind == NodeKind::splice) {
    // The same as a copy, so a tuple grown this way takes linear time too.
    const Value base =
        evaluate_as(Kind::tuple, "what `..` splices into a tuple", frame.child(entries[0], 0), frame);
    Node rest = node;
    ++rest.first;
    --rest.count;
    return with_entries(base, rest, frame, node.span);
  }
  TupleBuilder builder(runtime, entries.size());
  apply_entries(builder, node, frame);
  return builder.finish(node.span.begin);
}

Value Evaluator::with_entries(Value base, const Node& step, const Frame& frame, Span site) {
  TupleBuilder builder(runtime, base, step.count);
  if (!step.has(NodeFlag::plain) || base.shape().has_constraints()) {
    apply_entries(builder, step, frame);
    return heap_.inherit_hint(builder.finish(site.begin), base);
  }
  heap_.spend(step.count);
  std::vector<Diagnostic> faults;
  for (const Node& entry : frame.children(step)) {
    const Value value = evaluate(frame.child(entry, 0), frame);
    const auto index = builder.find(entry.symbol());
    // The commonest case: a value replaces one of its kind, and no type hint is involved.
    if (index && builder.value(*index).kind() == value.kind() && !builder.value(*index).is_hinted() &&
        !value.is_hinted()) {
      builder.set(*index, value);
    } else {
      put(builder, {entry.symbol(), frame.file.tree.documentation_of(entry)}, value,
          frame.child(entry, 0).span, faults);
    }
  }
  if (!faults.empty()) throw Failure(std::move(faults));
  return heap_.inherit_hint(builder.finish(site.begin), base);
}

Value Evaluator::copy(Value base, const Node& step, const Frame& frame, Span site) {
  frame.locals[step.data] = base;
  const Value changed = with_entries(base, step, frame, site);
  if (changed.size() > base.size() && base.shape().has_constraints()) {
    warn_of_new_fields(base, base.size(), step, frame, false);
  }
  return changed;
}

std::vector<Symbol> Evaluator::computed_names(const Node& entry, const Frame& frame) {
  const Node& key = frame.child(entry, 0);
  const Value names = evaluate(key, frame);
  std::vector<Symbol> symbols;
  for (const Value name : key.kind == NodeKind::list ? names.items() : std::span(&names, 1)) {
    if (!name.is(Kind::string))
      fail(key.span, cat("a field's name must be a str, but is ", describe(name, runtime)));
    symbols.push_back(runtime.intern(name.as_string()));
  }
  return symbols;
}

void Evaluator::apply_entries(TupleBuilder& builder, const Node& node, const Frame& frame) {
  heap_.spend(node.count);
  const auto entries = frame.children(node);
  // The resolver has seen to the names that are written out.
  const bool may_repeat =
      !node.has(NodeFlag::plain) && std::any_of(entries.begin(), entries.end(), [&](const Node& entry) {
        return entry.kind == NodeKind::computed_field &&
               (entries.size() > 1 || frame.child(entry, 0).kind == NodeKind::list);
      });
  std::optional<std::unordered_set<Symbol>> named;
  if (may_repeat) named.emplace();
  std::vector<Diagnostic> faults;
  for (const Node& entry : entries) {
    if (entry.kind == NodeKind::splice) {
      const Value other =
          evaluate_as(Kind::tuple, "what `..` splices into a tuple", frame.child(entry, 0), frame);
      heap_.spend(other.size());
      if (other.has_role(TupleRole::environment)) builder.keep_secret();
      for (std::size_t i = 0; i < other.size(); ++i)
        put(builder, other.shape()[i], field_at(other, i), entry.span, faults);
      continue;
    }
    const bool computed = entry.kind == NodeKind::computed_field;
    const std::vector<Symbol> names = computed ? computed_names(entry, frame) : std::vector<Symbol>();
    Field field{entry.symbol(), frame.file.tree.documentation_of(entry)};
    if (entry.count == (computed ? 3 : 2))
      field.constraint = constraint(frame.child(entry, entry.count - 2), frame, false);
    const Node& operand = frame.last_child(entry);
    const Value value = evaluate(operand, frame);
    for (std::size_t i = 0; i < (computed ? names.size() : 1); ++i) {
      if (computed) field.name = names[i];
      if (named && !named->insert(field.name).second) {
        fail(entry.span, cat("the field ", ticked(runtime.symbols.text(field.name)), " is named twice"));
      }
      put(builder, field, value, operand.span, faults);
    }
  }
  if (!faults.empty()) throw Failure(std::move(faults));
}

void Evaluator::put(TupleBuilder& builder, const Field& field, Value value, Span site,
                    std::vector<Diagnostic>& faults) {
  here_ = site;
  const auto index = builder.find(field.name);
  const Constraint* required = field.constraint;
  if (!index) {
    builder.add(field, value);
  } else {
    const Value old_value = builder.value(*index);
    const Field old_field = builder.field(*index);
    if (old_value.kind() != value.kind() && !old_value.is_null() && !value.is_null()) {
      if (faults.size() < max_errors)
        faults.push_back(type_change(runtime.symbols.text(field.name), old_value, value, site, runtime));
      return;
    }
    required = field.constraint == nullptr ? old_field.constraint
                                           : runtime.constraints.both(old_field.constraint, field.constraint);
    if (required != old_field.constraint)
      builder.redeclare(*index, {field.name, old_field.documentation, required});
    // A field keeps its C++ type, so that a base and its copies share one struct.
    const bool brings_own_type = value.is_hinted() && (old_value.is_null() || !value.is_primitive());
    builder.set(*index, brings_own_type ? value : heap_.inherit_hint(value, old_value));
  }
  if (required == nullptr || faults.size() >= max_errors || runtime.checker.fits(value, *required)) return;
  for (Diagnostic& fault :
       runtime.checker.violations(value, *required, runtime.symbols.text(field.name), site)) {
    faults.push_back(std::move(fault));
  }
}

void Evaluator::warn_of_new_fields(Value base, std::size_t declared, const Node& step, const Frame& frame,
                                   bool is_module) {
  for (std::size_t i = 0; i < declared && !is_module; ++i) {
    if (base.shape()[i].constraint == nullptr) return;
  }
  for (const Node& entry : frame.children(step)) {
    if (entry.kind != NodeKind::field || base.shape().find(entry.symbol(), base.size())) continue;
    const Span span = Span::at(entry.span.begin);
    if (!examined_new_fields_.insert({&entry, &base.shape()}).second) continue;
    heap_.spend(declared * 10);
    const std::string_view name = runtime.symbols.text(entry.symbol());
    const std::string help =
        suggestion(name, runtime.field_names(base.shape(), declared), is_module ? "its parameters are" : "");
    if (is_module) {
      runtime.diagnostics.add(
          warning(span, cat("this module has no parameter ", ticked(name))).with_help(help));
    } else if (!help.empty()) {
      runtime.diagnostics.add(warning(span, cat("this adds a new field ", ticked(name))).with_help(help));
    }
  }
}

}  // namespace ucg
