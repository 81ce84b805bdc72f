#include "grammar/eval/lowering.hpp"

#include <cmath>

#include "grammar/constraints/builder.hpp"
#include "grammar/constraints/dependents.hpp"
#include "grammar/constraints/native.hpp"
#include "grammar/eval/doubtful_constraints.hpp"
#include "grammar/eval/forms.hpp"
#include "grammar/eval/misplaced_marks.hpp"
#include "grammar/values/integer.hpp"
#include "grammar/values/print.hpp"

namespace ucg {
namespace {

/// Whether the node means something else in a constraint than as an expression.
bool is_constraint_form(const Node& node, const Frame& frame) {
  const Operator op = frame.file.tree.operator_of(node);
  return node.kind == NodeKind::list || node.kind == NodeKind::tuple || node.kind == NodeKind::bounds ||
         node.kind == NodeKind::pattern || node.has(NodeFlag::wraps) || joins_constraints(op);
}

const Node& without_parentheses(const Node& node, const Frame& frame) {
  return node.kind == NodeKind::group ? without_parentheses(frame.child(node, 0), frame) : node;
}

/// One constraint in the making.
class Lowerer {
 public:
  /// `in_statement` holds inside a `constraint` statement, where a tuple is closed unless it ends in `..`.
  Lowerer(Evaluator& evaluator, const Frame& frame, bool in_statement)
      : evaluator_(evaluator),
        runtime_(evaluator.runtime),
        made_(runtime_.constraints),
        frame_(frame),
        in_statement_(in_statement) {}

  const Constraint* lower(const Node& written) {
    const Node& node = without_parentheses(written, frame_);
    return at_place(node.span, [&] {
      runtime_.heap.spend(1);
      if (!is_constraint_form(node, frame_)) return from_value(evaluator_.evaluate(node, frame_), node);
      const Constraint* made = special_form(node);
      eval::require_marks_in_place(*made);
      return made;
    });
  }

  /// Waits until the end, since a default may be of the constraint that is being defined.
  void check_defaults() {
    for (const auto& [fallback, field] : unchecked_) {
      if (fallback->formula != nullptr) {
        // A message may quote it before it has ever run.
        eval::conceal_literals(evaluator_, *fallback->formula->expression, field.constraint, frame_);
        continue;
      }
      // The check is also what hides a secret.
      if (evaluator_.options.checks_defaults || field.constraint->traits.mentions(Marking::secret))
        require_buildable(*fallback, field, runtime_);
    }
  }

 private:
  const Constraint* special_form(const Node& node) {
    if (node.kind == NodeKind::tuple) return made_.make(record(node), node.span);
    if (node.kind == NodeKind::bounds) return made_.make(range(node), node.span);
    if (node.kind == NodeKind::pattern) {
      const Value text =
          evaluator_.evaluate_as(Kind::string, "a regular expression", frame_.child(node, 0), frame_);
      return made_.make(form::Pattern{text, &runtime_.regexes.compile(text, runtime_.heap)}, node.span);
    }
    if (frame_.file.tree.operator_of(node) == Operator::either) return alternatives(node);
    if (node.has(NodeFlag::wraps)) return wrapper(node);
    Constraints parts;
    parts.reserve(node.count);
    for (const Node& part : frame_.children(node)) parts.push_back(lower(part));
    if (node.kind != NodeKind::list) {
      const Constraint* both = made_.make(form::AllOf{std::move(parts)}, node.span);
      eval::warn_if_nothing_fits(*both, runtime_);
      return with_one_unit(both);
    }
    if (parts.size() > 1) {
      eval::warn_of_list_parts(node, parts, frame_, runtime_);
      parts = {made_.any_of(parts, node.span)};
    }
    return made_.make(form::List{parts.empty() ? nullptr : parts[0]}, node.span);
  }

  static const Constraint* with_one_unit(const Constraint* joined) {
    if (!joined->traits.builds || !joined->traits.allows(Kind::integer)) return joined;
    const std::vector<const Measure*> units = measures_in(*joined);
    for (const Measure* other : units) {
      if (other == units[0]) continue;
      fail(error(joined->span, cat("an int cannot say whether it counts ", ticked(units[0]->name), " or ",
                                   ticked(other->name)))
               .with_help("keep the finer one: a text such as \"2s\" is converted to it"));
    }
    return joined;
  }

  /// `dict(C)`, `array(C, n)` and `length(C)`. A length that is a number is that very number.
  const Constraint* wrapper(const Node& node) {
    const Node& callee = frame_.child(node, 0);
    const auto written = frame_.children(frame_.child(node, 1));
    const bool is_number = frame_.source(callee) == "length" &&
                           !is_constraint_form(without_parentheses(written[0], frame_), frame_);
    std::array<Value, 2> arguments;
    arguments[0] = is_number ? evaluator_.evaluate(written[0], frame_)
                             : Value::constraint(lower(written[0]), written[0].span.begin);
    if (written.size() == 2) arguments[1] = evaluator_.evaluate(written[1], frame_);
    return &eval::invoke(evaluator_, evaluator_.evaluate(callee, frame_).as_func(), arguments.data(),
                         node.span)
                .as_constraint();
  }

  const Constraint* from_value(Value value, const Node& node) {
    if (value.is_null()) return made_.make(form::Exactly{value}, node.span);
    if (value.is(Kind::func) && node.kind == NodeKind::builtin) {
      const std::string_view name = frame_.source(node);
      fail(error(node.span, name == "dict" ? "`dict` needs the constraint of its values"
                                           : cat(ticked(name), " needs its arguments"))
               .with_help(cat("write ", ticked(value.as_func().native->example))));
    }
    return made_.from_value(value, node.span);
  }

  /// In an arm, a literal is that very value, and a tuple's strings are tags.
  const Constraint* arm(const Node& written) {
    const Node& node = without_parentheses(written, frame_);
    if (node.kind == NodeKind::tuple) {
      form::Record tuple = record(node);
      tuple.written_as_arm = true;
      return made_.tagged(*made_.make(std::move(tuple), node.span));
    }
    if (is_constraint_form(node, frame_)) return lower(node);
    const Value value = evaluator_.evaluate(node, frame_);
    return value.is_primitive() ? made_.make(form::Exactly{value}, node.span) : from_value(value, node);
  }

  const Constraint* alternatives(const Node& node) {
    Constraints arms;
    arms.reserve(node.count);
    std::array<std::size_t, static_cast<std::size_t>(Kind::string) + 1> literal_arms{};
    unsigned tuple_arms = 0;
    for (const Node& written : frame_.children(node)) {
      const Traits& traits = arms.emplace_back(arm(written))->traits;
      tuple_arms += traits.tuple_arms;
      for (std::size_t kind = 0; kind < literal_arms.size(); ++kind)
        literal_arms[kind] += (traits.literal_kinds >> kind) & 1U;
    }
    // `Named | NULL` only makes a value optional, and a schema's defaults tag it only against other tuples.
    const auto choices = std::count_if(arms.begin(), arms.end(), [](auto each) { return !each->is_null(); });
    const bool has_schema = std::any_of(arms.begin(), arms.end(),
                                        [](auto each) { return each->resolved().example().is(Kind::tuple); });
    for (std::size_t i = 0; i < arms.size(); ++i) {
      const Constraint*& each = arms[i];
      const auto* exact = each->as<form::Exactly>();
      const auto* like = each->resolved().as<form::Like>();
      if (exact != nullptr && eval::is_blank(exact->value) &&
          literal_arms[static_cast<std::size_t>(each->traits.kind)] == 1) {
        eval::warn_if_swallowing(arms, i, exact->value, frame_.child(node, i).span, runtime_);
        each = made_.make(form::OfKind{each->traits.kind}, each->span);
      } else if (like != nullptr && like->example.is_primitive() && !eval::is_blank(like->example)) {
        eval::warn_if_swallowing(arms, i, like->example, frame_.child(node, i).span, runtime_);
      }
      if (tuple_arms > 1 || (choices > 1 && !has_schema)) each = made_.tagged(*each);
    }
    return with_one_unit(made_.any_of(std::move(arms), node.span));
  }

  form::Record record(const Node& node) {
    Shape* fields = runtime_.shapes.fresh();
    form::Record made{fields, !in_statement_ || node.count == 0};
    const auto add = [&](const Field& field, const Default* fallback, Span span) {
      if (fields->find(field.name, fields->size()))
        fail(span, cat("the field ", ticked(runtime_.symbols.text(field.name)), " is named twice"));
      runtime_.shapes.append(*fields, field);
      if (fallback == nullptr) return;
      made.defaults.reserve(node.count);
      made.defaults.resize(fields->size());
      made.defaults.back() = fallback;
    };
    for (const Node& entry : frame_.children(node)) {
      if (entry.count == 0) {
        made.open = true;
      } else if (entry.kind == NodeKind::assertion) {
        made.rules.push_back(&evaluator_.formulas.make(entry, frame_));
      } else if (entry.kind == NodeKind::splice) {
        const auto* other = lower(frame_.child(entry, 0))->resolved().as<form::Record>();
        if (other == nullptr)
          fail(entry.span, "only a tuple constraint can be spliced into a tuple constraint");
        for (std::size_t i = 0; i < other->fields->size(); ++i)
          add((*other->fields)[i], other->default_at(i), entry.span);
        made.rules.insert(made.rules.end(), other->rules.begin(), other->rules.end());
      } else {
        const bool computed = entry.kind == NodeKind::computed_field;
        const auto parts = frame_.children(entry).subspan(computed ? 1 : 0);
        const Constraint* required = lower(parts[0]);
        if (required->traits.is_dependent()) {
          eval::require_marks_in_place(*required, parts.size() == 2);
          required = with_room_for_off(required, made_);
        }
        const Symbol written = entry.symbol();
        const std::vector<Symbol> found =
            computed ? eval::computed_names(evaluator_, entry, frame_) : std::vector<Symbol>();
        const std::span<const Symbol> names = computed ? std::span(found) : std::span(&written, 1);
        const Default* fallback = parts.size() == 2 && !names.empty() ? default_of(entry) : nullptr;
        for (const Symbol name : names)
          add({name, frame_.file.tree.documentation_of(entry), required}, fallback, entry.span);
        if (fallback != nullptr &&
            (fallback->formula == nullptr || required->traits.mentions(Marking::secret)))
          unchecked_.emplace_back(fallback, Field{names[0], 0, required});
      }
    }
    return made;
  }

  const Default* default_of(const Node& entry) {
    const Node& written = frame_.last_child(entry);
    Default fallback{Value::absent(), nullptr, written.span};
    if (!entry.has(NodeFlag::has_frame)) {
      fallback.value = evaluator_.evaluate(written, frame_);
    } else if (const Formula& formula = evaluator_.formulas.make(entry, frame_);
               entry.has(NodeFlag::reads_self)) {
      fallback.formula = &formula;
    } else {
      fallback.value = evaluator_.formulas.compute(formula, Value(), {});
    }
    return runtime_.heap.make(fallback);
  }

  form::Range range(const Node& node) {
    const auto bound = [&](const Node& end) {
      if (end.kind == NodeKind::omitted) return Value::absent();
      const Value value = evaluator_.evaluate(end, frame_);
      if (!value.is_number() || std::isnan(to_double(value)))
        fail(end.span,
             cat("the end of a range must be an int or a float, but is ", describe(value, runtime_)));
      return value;
    };
    const Value low = bound(frame_.child(node, 0));
    const Value high = bound(frame_.child(node, 1));
    if (!low.is_number() && !high.is_number())
      fail(error(node.span, "a range needs at least one end")
               .with_help("write `in 1..9`, `in 1..` or `in ..9`"));
    if (low.is_number() && high.is_number()) {
      if (low.kind() != high.kind()) {
        fail(error(node.span, "one end of this range is an int, and the other a float")
                 .with_help("write `2.0` for `2`"));
      }
      if (std::is_gt(compare_numbers(low, high))) {
        fail(node.span, cat("nothing is in this range, because ", preview(low, runtime_), " is above ",
                            preview(high, runtime_)));
      }
    }
    return {low, high};
  }

  Evaluator& evaluator_;
  Runtime& runtime_;
  ConstraintStore& made_;
  const Frame& frame_;
  bool in_statement_;
  std::vector<std::pair<const Default*, Field>> unchecked_;
};

}  // namespace

const Constraint* Lowering::lower(const Node& node, const Frame& frame, Definition* definition) {
  const bool is_constant = node.has(NodeFlag::constant);
  const auto known = is_constant ? constants_.find(&node) : constants_.end();
  if (known != constants_.end() && definition == nullptr) return known->second;
  Lowerer lowerer(evaluator_, frame, definition != nullptr);
  const Constraint* lowered = known != constants_.end() ? known->second : lowerer.lower(node);
  if (definition != nullptr) evaluator_.runtime.constraints.define(*definition, lowered);
  lowerer.check_defaults();
  if (is_constant) constants_[&node] = lowered;
  return lowered;
}

}  // namespace ucg
