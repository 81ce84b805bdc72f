#include "grammar/eval/lowering.hpp"

#include "grammar/eval/forms.hpp"
#include "grammar/values/print.hpp"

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
      return is_constraint_form(node, frame_) ? special_form(node)
                                              : from_value(evaluator_.evaluate(node, frame_), node);
    });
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
    Constraints parts;
    for (const Node& part : frame_.children(node.has(NodeFlag::dict) ? frame_.child(node, 1) : node))
      parts.push_back(lower(part));
    if (node.has(NodeFlag::dict)) return made_.make(form::Dict{parts[0]}, node.span);
    if (node.kind != NodeKind::list) return made_.make(form::AllOf{std::move(parts)}, node.span);
    if (parts.size() > 1) parts = {made_.any_of(parts, node.span)};
    return made_.make(form::List{parts.empty() ? nullptr : parts[0]}, node.span);
  }

  const Constraint* from_value(Value value, const Node& node) {
    if (value.is_null()) return made_.make(form::Exactly{value}, node.span);
    if (value.is(Kind::func) && node.kind == NodeKind::builtin)
      fail(error(node.span, "`dict` needs the constraint of its values").with_help("write `dict(int)`"));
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
    for (const Constraint*& each : arms) {
      const auto* exact = each->as<form::Exactly>();
      if (exact != nullptr && is_blank(exact->value) &&
          literal_arms[static_cast<std::size_t>(each->traits.kind)] == 1)
        each = made_.make(form::OfKind{each->traits.kind}, each->span);
      if (tuple_arms > 1 || (choices > 1 && !has_schema)) each = made_.tagged(*each);
    }
    return made_.any_of(std::move(arms), node.span);
  }

  form::Record record(const Node& node) {
    Shape* fields = runtime_.shapes.fresh();
    bool open = !in_statement_ || node.count == 0;
    const auto add = [&](const Field& field, Span span) {
      if (fields->find(field.name, fields->size()))
        fail(span, cat("the field ", ticked(runtime_.symbols.text(field.name)), " is named twice"));
      runtime_.shapes.append(*fields, field);
    };
    for (const Node& entry : frame_.children(node)) {
      if (entry.count == 0) {
        open = true;
      } else if (entry.kind == NodeKind::splice) {
        const auto* other = lower(frame_.child(entry, 0))->resolved().as<form::Record>();
        if (other == nullptr)
          fail(entry.span, "only a tuple constraint can be spliced into a tuple constraint");
        for (std::size_t i = 0; i < other->fields->size(); ++i) add((*other->fields)[i], entry.span);
      } else {
        const bool computed = entry.kind == NodeKind::computed_field;
        const auto parts = frame_.children(entry).subspan(computed ? 1 : 0);
        const Constraint* required = lower(parts[0]);
        for (const Symbol name :
             computed ? eval::computed_names(evaluator_, entry, frame_) : std::vector{entry.symbol()}) {
          if (parts.size() == 2)
            eval::constrain(evaluator_, evaluator_.evaluate(parts[1], frame_), *required,
                            runtime_.symbols.text(name), entry.span);
          add({name, frame_.file.tree.documentation_of(entry), required}, entry.span);
        }
      }
    }
    return {fields, open};
  }

  form::Range range(const Node& node) {
    const auto bound = [&](const Node& end) {
      if (end.kind == NodeKind::omitted) return Value::absent();
      const Value value = evaluator_.evaluate(end, frame_);
      if (!value.is_number())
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
      if (low.is(Kind::integer) ? low.as_int() > high.as_int() : low.as_float() > high.as_float()) {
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
};

}  // namespace

const Constraint* Lowering::lower(const Node& node, const Frame& frame, bool in_statement) {
  const bool is_constant = node.has(NodeFlag::constant);
  if (const auto known = is_constant ? constants_.find(&node) : constants_.end(); known != constants_.end())
    return known->second;
  const Constraint* lowered = Lowerer(evaluator_, frame, in_statement).lower(node);
  if (is_constant) constants_[&node] = lowered;
  return lowered;
}

}  // namespace ucg
