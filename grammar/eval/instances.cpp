// `Name{…}`, a copy of an instance, and any copy with a path. Each evaluates all of its entries first,
// and hands them to grammar/constraints as changes.

#include <unordered_map>

#include "grammar/constraints/builder.hpp"
#include "grammar/constraints/marks.hpp"
#include "grammar/eval/forms.hpp"
#include "grammar/eval/spliced_defines.hpp"

namespace ucg::eval {
namespace {

class Entries {
 public:
  /// `built` is the constraint, if the changes are for an instance.
  Entries(Evaluator& evaluator, const Node& step, const Frame& frame, const Constraint* built)
      : evaluator_(evaluator), frame_(frame), built_(built) {
    evaluator.heap.spend(step.count);
    if (!step.has(NodeFlag::plain)) {
      add_any(step);
      return;
    }
    for (const Node& entry : frame.children(step))
      add(entry, entry.symbol(), nullptr, value_of(frame.child(entry, 0)));
  }

  BuildRequest request(Span site) const { return {changes_.first(), site, data_, unshared_}; }

 private:
  void add_any(const Node& step) {
    const auto entries = frame_.children(step);
    // The resolver has seen to the names that are written out.
    std::optional<std::unordered_map<Symbol, NodeKind>> named;
    if (std::any_of(entries.begin(), entries.end(),
                    [](const Node& entry) { return entry.kind == NodeKind::computed_field; }))
      named.emplace();
    const auto claim = [&](Symbol name, const Node& entry) {
      if (!named) return;
      const auto [earlier, is_new] = named->emplace(name, entry.kind);
      if (!is_new && (entry.kind != NodeKind::path || earlier->second != NodeKind::path))
        fail(entry.span, cat("the field ", ticked(evaluator_.runtime.symbols.text(name)), " is named twice"));
    };
    for (const Node& entry : entries) {
      if (entry.kind == NodeKind::splice) {
        add_splice(entry, step);
      } else if (entry.kind == NodeKind::path) {
        claim(frame_.child(entry, 0).symbol(), entry);
        add_path(entry);
      } else if (entry.kind == NodeKind::field) {
        claim(entry.symbol(), entry);
        const Constraint* constraint = constraint_of(entry, 0);
        add(entry, entry.symbol(), constraint, value_of(frame_.last_child(entry)));
      } else {
        const std::vector<Symbol> names = computed_names(evaluator_, entry, frame_);
        const Constraint* constraint = constraint_of(entry, 1);
        const Value value = evaluator_.evaluate(frame_.last_child(entry), frame_);
        for (const Symbol name : names) {
          claim(name, entry);
          add(entry, name, constraint, value);
        }
      }
    }
  }

  /// For a value that goes to one field only.
  [[gnu::always_inline]] Value value_of(const Node& operand) {
    const Value value = evaluator_.evaluate(operand, frame_);
    if (!value.is_primitive() && evaluator_.heap.unshared() != nullptr)
      unshared_.push_back(*evaluator_.heap.unshared());
    return value;
  }

  /// What follows the `::` of an entry whose name takes that many children.
  const Constraint* constraint_of(const Node& entry, std::size_t name_size) {
    return entry.count == name_size + 1 ? nullptr : written_constraint(frame_.child(entry, name_size));
  }

  const Constraint* written_constraint(const Node& written) {
    if (built_ != nullptr) {
      fail(error(written.span, "an instance's fields take their constraints from its own, and have no `::`")
               .with_help("add it to the constraint, as in `constraint Stricter = Name & {field = …, ..};`"));
    }
    return evaluator_.constraints.lower(written, frame_);
  }

  [[gnu::always_inline]] void add(const Node& entry, Symbol name, const Constraint* constraint, Value value) {
    Change& change = changes_.add();
    change.field = {name, frame_.file.tree.documentation_of(entry), constraint};
    change.value = value;
    change.key = Span::at(entry.span.begin);
    change.site = frame_.last_child(entry).span;
    change.is_computed = entry.kind == NodeKind::computed_field;
  }

  void add_splice(const Node& entry, const Node& step) {
    Runtime& runtime = evaluator_.runtime;
    const Value other =
        evaluator_.evaluate_as(Kind::tuple, "what `..` splices into a tuple", frame_.child(entry, 0), frame_);
    if (std::any_of(other.items().begin(), other.items().end(),
                    [](Value item) { return item.is(Kind::absent); }))
      fail_silently();
    if (other.has_role(TupleRole::defines) && built_ != nullptr)
      return splice_defines(other, *built_, frame_.locals[step.data], entry.span, changes_, evaluator_);
    if (other.has_role(TupleRole::environment)) conceal_secrets(other, runtime.constraints.secret(), runtime);
    changes_.add_fields(other, entry.span, /*merges=*/false, runtime.heap);
    const Span origin = runtime.heap.span_of(other);
    if (origin.known() && !frame_.file.tree.file->contains(origin.begin) && !other.is_instance())
      data_ = origin;
  }

  void add_path(const Node& entry) {
    const auto steps = frame_.file.tree.steps_of(entry);
    require_depth(steps.size());
    const Constraint* constraint = constraint_of(entry, steps.size());
    const Node& operand = frame_.last_child(entry);
    const Value value = value_of(operand);
    Change* change = nullptr;
    for (const Node& step : steps)
      change = &changes_.path_step(change, step.symbol(), step.span, operand.span, evaluator_.heap);
    change->value = value;
    change->field.constraint = constraint;
  }

  Evaluator& evaluator_;
  const Frame& frame_;
  const Constraint* built_;
  Changes changes_;
  std::vector<Unshared> unshared_;
  /// The last tuple that is spliced in from another file.
  Span data_;
};

}  // namespace

void conceal_literals(Evaluator& evaluator, const Node& node, const Constraint* constraint,
                      const Frame& frame) {
  if (constraint == nullptr || !constraint->traits.mentions(Marking::secret)) return;
  Runtime& runtime = evaluator.runtime;
  if (node.kind == NodeKind::string || node.kind == NodeKind::integer || node.kind == NodeKind::wide_integer)
    return conceal_secrets(evaluator.evaluate(node, frame), *constraint, runtime);
  const bool is_list = node.kind == NodeKind::list;
  if (!is_list && node.kind != NodeKind::tuple && node.kind != NodeKind::copy) return;
  for (const Blueprint& arm : runtime.blueprints.of(*constraint, is_list ? Kind::list : Kind::tuple)) {
    for (const Node& entry : frame.children(node)) {
      if (!is_list && entry.kind != NodeKind::field) continue;
      const auto index = is_list ? std::nullopt : arm.shape->find(entry.symbol(), arm.fields.size());
      conceal_literals(evaluator, is_list ? entry : frame.last_child(entry),
                       constraint->traits.has(Marking::secret)
                           ? &runtime.constraints.secret()
                           : arm.constraint_at(index.value_or(arm.fields.size())),
                       frame);
    }
  }
}

Value build_instance(Evaluator& evaluator, Value target, const Node& step, const Frame& frame, Span site) {
  frame.locals[step.data] = target;
  const bool is_new = target.is(Kind::constraint);
  const Constraint* constraint = is_new ? &target.as_constraint() : blueprint_of(target).constraint;
  try {
    const Entries entries(evaluator, step, frame, constraint);
    return is_new ? build(target.as_constraint(), entries.request(site), evaluator.runtime)
                  : rebuild(target, entries.request(site), evaluator.runtime);
  } catch (const Failure&) {
    // The message quotes the line, and none of the entries has met its constraint yet.
    if (!evaluator.heap.is_exhausted()) conceal_literals(evaluator, step, constraint, frame);
    throw;
  }
}

Value with_paths(Evaluator& evaluator, Value base, const Node& step, const Frame& frame, Override how,
                 Span site) {
  const Entries entries(evaluator, step, frame, nullptr);
  return with_changes(base, entries.request(site).changes, how, site, evaluator.runtime);
}

}  // namespace ucg::eval
