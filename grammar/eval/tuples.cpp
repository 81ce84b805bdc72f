// Tuple literals and copies.

#include <unordered_set>

#include "grammar/constraints/type_flow.hpp"
#include "grammar/constraints/violations.hpp"
#include "grammar/eval/forms.hpp"
#include "grammar/source/suggest.hpp"
#include "grammar/values/print.hpp"
#include "grammar/values/tuple_builder.hpp"

namespace ucg::eval {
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

Symbol name_from(Value name, const Node& key, Runtime& runtime) {
  if (!name.is(Kind::string))
    fail(key.span, cat("a field's name must be a str, but is ", describe(name, runtime)));
  return runtime.intern(name.as_string());
}

void put(Evaluator& evaluator, TupleBuilder& builder, const Field& field, Value value, Span site,
         std::vector<Diagnostic>& faults) {
  const auto index = builder.find(field.name);
  const Constraint* required = field.constraint;
  if (!index) {
    builder.add(field, value);
  } else {
    const Value old_value = builder.value(*index);
    const Field old_field = builder.field(*index);
    if (old_value.kind() != value.kind() && !old_value.is_null() && !value.is_null()) {
      if (faults.size() < max_errors)
        faults.push_back(type_change(evaluator.runtime.symbols.text(field.name), old_value, value, site,
                                     evaluator.runtime));
      return;
    }
    required = field.constraint == nullptr
                   ? old_field.constraint
                   : evaluator.runtime.constraints.both(old_field.constraint, field.constraint);
    if (required != old_field.constraint)
      builder.redeclare(*index, {field.name, old_field.documentation, required});
    builder.set(*index, flow::overriding(value, old_value, evaluator.runtime));
  }
  if (required == nullptr || faults.size() >= max_errors || evaluator.runtime.checker.fits(value, *required))
    return;
  for (Diagnostic& fault :
       violations(value, *required, evaluator.runtime.symbols.text(field.name), site, evaluator.runtime)) {
    faults.push_back(std::move(fault));
  }
}

/// Finishes the tuple. `is_typed` says whether the result is going to get a type of its own.
[[gnu::noinline]] Value apply_entries(Evaluator& evaluator, TupleBuilder& builder, const Node& node,
                                      const Frame& frame, Position origin, bool is_typed) {
  evaluator.heap.spend(node.count);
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
  std::pair<std::size_t, Value> last_splice;
  for (const Node& entry : entries) {
    if (entry.kind == NodeKind::splice) {
      const Value other =
          evaluator.evaluate_as(Kind::tuple, "what `..` splices into a tuple", frame.child(entry, 0), frame);
      // A later override would need the types that splicing gives to the values one by one.
      const bool stays_whole = !other.is_hinted() || (&entry == &entries.back() && !is_typed);
      if (const std::size_t first = builder.size();
          stays_whole && flow::can_splice_whole(other, evaluator.heap) && builder.try_adding_all(other)) {
        last_splice = {first, other};
        continue;
      }
      evaluator.heap.spend(other.size());
      if (other.has_role(TupleRole::environment)) builder.keep_secret();
      for (std::size_t i = 0; i < other.size(); ++i)
        put(evaluator, builder, other.shape()[i], field_at(other, i, evaluator.heap), entry.span, faults);
      continue;
    }
    const bool computed = entry.kind == NodeKind::computed_field;
    const bool several = computed && frame.child(entry, 0).kind == NodeKind::list;
    const std::vector<Symbol> names =
        several ? computed_names(evaluator, entry, frame) : std::vector<Symbol>();
    Field field{entry.symbol(), frame.file.tree.documentation_of(entry)};
    if (const Node& key = frame.child(entry, 0); computed && !several)
      field.name = name_from(evaluator.evaluate(key, frame), key, evaluator.runtime);
    if (entry.count == (computed ? 3 : 2))
      field.constraint = evaluator.constraints.lower(frame.child(entry, entry.count - 2), frame);
    const Node& operand = frame.last_child(entry);
    const Value value = evaluator.evaluate(operand, frame);
    for (std::size_t i = 0; i < (several ? names.size() : 1); ++i) {
      if (several) field.name = names[i];
      if (named && !named->insert(field.name).second) {
        fail(entry.span,
             cat("the field ", ticked(evaluator.runtime.symbols.text(field.name)), " is named twice"));
      }
      put(evaluator, builder, field, value, operand.span, faults);
    }
  }
  if (!faults.empty()) throw Failure(std::move(faults));
  const auto [first, source] = last_splice;
  const Value tuple = builder.finish(origin);
  return source.is_hinted() ? flow::spliced(tuple, first, source, evaluator.runtime) : tuple;
}

}  // namespace

Shape* shape_of_literal(Evaluator& evaluator, const Node& node, const Frame& frame) {
  Shape*& shape = frame.file.literal_shapes[node.data];
  if (shape != nullptr) return shape;
  Shapes& shapes = evaluator.runtime.shapes;
  Shape* built = shapes.empty();
  std::size_t count = 0;
  for (const Node& entry : frame.children(node))
    built = shapes.extend(built, count++, {entry.symbol(), frame.file.tree.documentation_of(entry)});
  return shape = built;
}

Value tuple(Evaluator& evaluator, const Node& node, const Frame& frame) {
  const auto entries = frame.children(node);
  if (node.has(NodeFlag::plain)) {
    Value* items = evaluator.heap.allocate_tuple(shape_of_literal(evaluator, node, frame), entries.size());
    for (std::size_t i = 0; i < entries.size(); ++i)
      items[i] = evaluator.evaluate(frame.child(entries[i], 0), frame);
    return Value::tuple({items, entries.size()}, node.span.begin);
  }
  if (entries[0].kind == NodeKind::splice) {
    // The same as a copy, so a tuple grown this way takes linear time too.
    const Value base = evaluator.evaluate_as(Kind::tuple, "what `..` splices into a tuple",
                                             frame.child(entries[0], 0), frame);
    Node rest = node;
    ++rest.first;
    --rest.count;
    return with_entries(evaluator, base, rest, frame, node.span);
  }
  TupleBuilder builder(evaluator.runtime, entries.size());
  return apply_entries(evaluator, builder, node, frame, node.span.begin, false);
}

Value with_entries(Evaluator& evaluator, Value base, const Node& step, const Frame& frame, Span site) {
  if (base.is_hinted()) base = flow::base_for_copy(base, evaluator.runtime);
  TupleBuilder builder(evaluator.runtime, base, step.count);
  if (!step.has(NodeFlag::plain) || base.shape().has_constraints()) {
    const Value changed = apply_entries(evaluator, builder, step, frame, site.begin, base.is_hinted());
    return flow::copied(changed, base, evaluator.runtime);
  }
  evaluator.heap.spend(step.count);
  std::vector<Diagnostic> faults;
  for (const Node& entry : frame.children(step)) {
    const Value value = evaluator.evaluate(frame.child(entry, 0), frame);
    const auto index = builder.find(entry.symbol());
    // The commonest case: a value replaces one of its kind, and no type hint is involved.
    if (index && builder.value(*index).kind() == value.kind() && !builder.value(*index).is_hinted() &&
        !value.is_hinted()) {
      builder.set(*index, value);
    } else {
      put(evaluator, builder, {entry.symbol(), frame.file.tree.documentation_of(entry)}, value,
          frame.child(entry, 0).span, faults);
    }
  }
  if (!faults.empty()) throw Failure(std::move(faults));
  return flow::copied(builder.finish(site.begin), base, evaluator.runtime);
}

Value copy(Evaluator& evaluator, Value base, const Node& step, const Frame& frame, Span site) {
  frame.locals[step.data] = base;
  const Value changed = with_entries(evaluator, base, step, frame, site);
  if (changed.size() > base.size() && base.shape().has_constraints()) {
    warn_of_new_fields(evaluator, base, base.size(), step, frame, false);
  }
  return changed;
}

std::vector<Symbol> computed_names(Evaluator& evaluator, const Node& entry, const Frame& frame) {
  const Node& key = frame.child(entry, 0);
  const Value names = evaluator.evaluate(key, frame);
  std::vector<Symbol> symbols;
  for (const Value name : key.kind == NodeKind::list ? names.items() : std::span(&names, 1))
    symbols.push_back(name_from(name, key, evaluator.runtime));
  return symbols;
}

void warn_of_new_fields(Evaluator& evaluator, Value base, std::size_t declared, const Node& step,
                        const Frame& frame, bool is_module) {
  for (std::size_t i = 0; i < declared && !is_module; ++i) {
    if (base.shape()[i].constraint == nullptr) return;
  }
  for (const Node& entry : frame.children(step)) {
    if (entry.kind != NodeKind::field || base.shape().find(entry.symbol(), base.size())) continue;
    const Span span = Span::at(entry.span.begin);
    if (!evaluator.examined.insert({&entry, &base.shape()}).second) continue;
    evaluator.heap.spend(declared * 10);
    const std::string_view name = evaluator.runtime.symbols.text(entry.symbol());
    const std::string help = suggestion(name, evaluator.runtime.field_names(base.shape(), declared),
                                        is_module ? "its parameters are" : "");
    if (is_module) {
      evaluator.runtime.diagnostics.add(
          warning(span, cat("this module has no parameter ", ticked(name))).with_help(help));
    } else if (!help.empty()) {
      evaluator.runtime.diagnostics.add(
          warning(span, cat("this adds a new field ", ticked(name))).with_help(help));
    }
  }
}

}  // namespace ucg::eval
