// Tuple literals and copies.

#include <unordered_set>

#include "grammar/constraints/slips.hpp"
#include "grammar/constraints/violations.hpp"
#include "grammar/eval/forms.hpp"
#include "grammar/values/print.hpp"
#include "grammar/values/tuple_builder.hpp"

namespace ucg::eval {
namespace {

Symbol name_from(Value name, const Node& key, Runtime& runtime) {
  if (!name.is(Kind::string))
    fail(key.span, cat("a field's name must be a str, but is ", describe(name, runtime)));
  return runtime.intern(name.as_string());
}

EntryFinder entry_finder(const Node& node, const Frame& frame) {
  return [&node, &frame](Symbol name) {
    EntryPlace place;
    for (const Node& entry : frame.children(node)) {
      if (entry.kind == NodeKind::field && entry.symbol() == name)
        return EntryPlace{Span::at(entry.span.begin), frame.last_child(entry).span};
      place.is_computed = place.is_computed || entry.kind == NodeKind::computed_field;
    }
    return place;
  };
}

/// Finishes the tuple. `is_typed` says whether the result is going to get a type of its own.
[[gnu::noinline]] Value apply_entries(Evaluator& evaluator, TupleBuilder& builder, const Node& node,
                                      const Frame& frame, Span site, bool is_typed) {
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
  std::vector<Value> constrained_sources;
  for (const Node& entry : entries) {
    if (entry.kind == NodeKind::splice) {
      const Value other =
          evaluator.evaluate_as(Kind::tuple, "what `..` splices into a tuple", frame.child(entry, 0), frame);
      if (other.shape().has_constraints() || flow::has_type(other)) constrained_sources.push_back(other);
      // A later override would need the types that splicing gives to the values one by one.
      const bool stays_whole = !flow::has_type(other) || (&entry == &entries.back() && !is_typed);
      if (const std::size_t first = builder.size();
          stays_whole && flow::can_splice_whole(other, evaluator.heap) && builder.try_adding_all(other)) {
        last_splice = {first, other};
        continue;
      }
      evaluator.heap.spend(other.size());
      if (other.has_role(TupleRole::environment)) builder.keep_secret();
      for (std::size_t i = 0; i < other.size(); ++i)
        put_field(builder, other.shape()[i], field_at(other, i, evaluator.heap), entry.span,
                  evaluator.runtime, faults);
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
      put_field(builder, field, value, operand.span, evaluator.runtime, faults);
    }
  }
  if (!faults.empty()) throw Failure(first_errors(std::move(faults)));
  const auto [first, source] = last_splice;
  const Value tuple = builder.finish(site.begin);
  for (const Value each : constrained_sources)
    warn_of_near_misses(each, tuple, site, entry_finder(node, frame), evaluator.runtime);
  return flow::has_type(source) ? flow::spliced(tuple, first, source, evaluator.runtime) : tuple;
}

/// The same for entries that are all `name = value`, over a base with no `::`.
Value apply_plain_entries(Evaluator& evaluator, TupleBuilder& builder, const Node& node, const Frame& frame,
                          Position origin) {
  evaluator.heap.spend(node.count);
  std::vector<Diagnostic> faults;
  for (const Node& entry : frame.children(node)) {
    const Value value = evaluator.evaluate(frame.child(entry, 0), frame);
    const auto index = builder.find(entry.symbol());
    // The commonest case: a value replaces one of its kind, and no type hint is involved.
    if (index && builder.value(*index).kind() == value.kind() && !flow::has_type(builder.value(*index)) &&
        !value.is_hinted()) {
      builder.set(*index, value);
    } else {
      put_field(builder, {entry.symbol(), frame.file.tree.documentation_of(entry)}, value,
                frame.child(entry, 0).span, evaluator.runtime, faults);
    }
  }
  if (!faults.empty()) throw Failure(first_errors(std::move(faults)));
  return builder.finish(origin);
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
    return with_entries(evaluator, base, rest, frame, Override::splice, node.span);
  }
  TupleBuilder builder(evaluator.runtime, entries.size());
  const Value made = apply_entries(evaluator, builder, node, frame, node.span, false);
  evaluator.heap.note_unshared(made, builder.shared());
  return made;
}

Value with_entries(Evaluator& evaluator, Value base, const Node& step, const Frame& frame, Override how,
                   Span site) {
  if (step.has(NodeFlag::has_paths)) return with_paths(evaluator, base, step, frame, how, site);
  Runtime& runtime = evaluator.runtime;
  if (base.is_hinted()) base = flow::base_for_copy(base, runtime);
  TupleBuilder builder(runtime, base, step.count);
  const Value changed = step.has(NodeFlag::plain) && !base.shape().has_constraints()
                            ? apply_plain_entries(evaluator, builder, step, frame, site.begin)
                            : apply_entries(evaluator, builder, step, frame, site, flow::has_type(base));
  if (may_hide_slips(runtime) && !frame.file.is_library)
    warn_of_slips(base, changed, how, site, entry_finder(step, frame), runtime);
  const Value made = flow::copied(changed, base, how == Override::splice, runtime);
  if (made.size() > base.size()) runtime.heap.note_unshared(made, builder.shared());
  return made;
}

Value copy(Evaluator& evaluator, Value base, const Node& step, const Frame& frame, Span site) {
  if (base.is_instance()) return build_instance(evaluator, base, step, frame, site);
  frame.locals[step.data] = base;
  return with_entries(evaluator, base, step, frame, Override::copy, site);
}

std::vector<Symbol> computed_names(Evaluator& evaluator, const Node& entry, const Frame& frame) {
  const Node& key = frame.child(entry, 0);
  const Value names = evaluator.evaluate(key, frame);
  std::vector<Symbol> symbols;
  for (const Value name : key.kind == NodeKind::list ? names.items() : std::span(&names, 1))
    symbols.push_back(name_from(name, key, evaluator.runtime));
  return symbols;
}

}  // namespace ucg::eval
