#include "codegen/model/hints.hpp"

#include "grammar/constraints/type_flow.hpp"
#include "grammar/platform/deep_stack.hpp"
#include "grammar/values/compare.hpp"

namespace ucg::model {
namespace {

Constraints inner_constraints(const Constraint& constraint) {
  const auto* record = constraint.as<form::Record>();
  return record != nullptr ? field_constraints(*record)
                           : Constraints(constraint.parts().begin(), constraint.parts().end());
}

bool have_same_fields(const form::Record& a, const form::Record& b) {
  if (a.fields->size() != b.fields->size() || a.open != b.open || a.written_as_arm || b.written_as_arm ||
      a.rules != b.rules)
    return false;
  for (std::size_t i = 0; i < a.fields->size(); ++i) {
    if ((*a.fields)[i].name != (*b.fields)[i].name) return false;
  }
  return true;
}

/// Whether two constraints are written alike, but for their ranges, patterns and refinements.
bool are_alike(const Constraint& a, const Constraint& b, Heap& heap) {
  if (&a == &b) return true;
  heap.spend(1);
  if (stack_is_nearly_full()) fail_value_depth();
  if (a.form.index() != b.form.index() || a.traits.kind != b.traits.kind) return false;
  if (a.example().is_data() || b.example().is_data()) return false;
  if (a.is<form::Named>()) return a.body() == b.body() && a.definition() == b.definition();
  if (const auto* type = a.as<form::OfKind>()) return type->width == b.as<form::OfKind>()->width;
  if (const auto* exact = a.as<form::Exactly>())
    return MemoKey::of(nullptr, exact->number) == MemoKey::of(nullptr, b.as<form::Exactly>()->number) &&
           Comparer(heap).equal(exact->value, b.as<form::Exactly>()->value);
  if (const auto* quantity = a.as<form::Quantity>())
    return quantity->measure == b.as<form::Quantity>()->measure;
  if (a.is<form::List>() && a.as<form::List>()->count != b.as<form::List>()->count) return false;
  if (a.is<form::Tag>()) return Comparer(heap).equal(a.tag_word(), b.tag_word());
  if (a.is<form::Record>() && !have_same_fields(*a.as<form::Record>(), *b.as<form::Record>())) return false;
  const Constraints first = inner_constraints(a);
  const Constraints second = inner_constraints(b);
  return std::equal(first.begin(), first.end(), second.begin(), second.end(),
                    [&](const Constraint* x, const Constraint* y) { return are_alike(*x, *y, heap); });
}

form::Range hull_of(const Constraints& ranges, Heap& heap) {
  form::Range hull = *ranges[0]->as<form::Range>();
  const auto widen = [&](Value& end, Value other, std::weak_ordering outwards) {
    if (end.is_number() && (!other.is_number() || Comparer(heap).order(other, end) == outwards)) end = other;
  };
  for (const Constraint* each : ranges) {
    widen(hull.low, each->as<form::Range>()->low, std::weak_ordering::less);
    widen(hull.high, each->as<form::Range>()->high, std::weak_ordering::greater);
  }
  return hull;
}

/// Of constraints that are alike: one in the same form that accepts what any of them does.
const Constraint* union_of(Constraints alike, Runtime& runtime) {
  constexpr std::size_t most_patterns = 16;
  const Constraint& first = *alike[0];
  std::unordered_set<const Constraint*> seen;
  std::erase_if(alike, [&](const Constraint* each) { return !seen.insert(each).second; });
  if (alike.size() == 1) return &first;
  if (first.traits.is_refinement) return runtime.constraints.make(form::Mark{Marking::fixed}, first.span);
  const form::OfKind whole_kind{first.traits.kind};
  if (first.is<form::Range>()) {
    const form::Range hull = hull_of(alike, runtime.heap);
    return runtime.constraints.make(hull.low.is_number() || hull.high.is_number() ? Form(hull) : whole_kind,
                                    first.span);
  }
  if (first.is<form::Pattern>()) {
    // Under `&`, so that it is still one str, where `|` would make it a choice.
    const Constraint* text = runtime.constraints.make(whole_kind, first.span);
    return alike.size() > most_patterns
               ? text
               : runtime.constraints.both(text, runtime.constraints.any_of(alike, first.span));
  }
  std::vector<Constraints> columns(inner_constraints(first).size());
  for (const Constraint* each : alike) {
    const Constraints inner = inner_constraints(*each);
    for (std::size_t i = 0; i < columns.size(); ++i) columns[i].push_back(inner[i]);
  }
  Constraints parts;
  for (Constraints& column : columns) parts.push_back(union_of(std::move(column), runtime));
  return runtime.constraints.with_parts(first, std::move(parts));
}

/// Whether a value that was not checked against `hint` may take its type all the same.
bool can_take_type(Value value, const Constraint& hint, Runtime& runtime) {
  const Constraint* own = flow::type_of(value, runtime.heap).constraint;
  if (hint.traits.mentions_f32 && (own == nullptr || !own->traits.mentions_f32) &&
      flow::needs_doubles(value, runtime))
    return false;
  const Constraint& inner = hint.without_null();
  const auto* record = inner.as<form::Record>();
  if (record == nullptr || !value.is(Kind::tuple)) return runtime.checker.surely_fits(value, hint);
  for (std::size_t i = 0; i < value.size(); ++i) {
    if (value.items()[i].is_data() && !record->fields->find(value.shape()[i].name, record->fields->size()))
      return false;
  }
  if (record->example.is(Kind::absent)) return runtime.checker.surely_fits(value, hint);
  // A copy of a schema is of that type, whatever it puts in the fields that declare none.
  for (std::size_t i = 0; i < record->fields->size(); ++i) {
    const Symbol name = (*record->fields)[i].name;
    const auto index = value.shape().find(name, value.size());
    const Constraint* declared = inner.for_field(name);
    if (!index) return false;
    const Value field = value.items()[*index];
    const bool is_unchanged = MemoKey::of(nullptr, field) == MemoKey::of(nullptr, record->example.items()[i]);
    if (declared != nullptr && !(is_unchanged && field.is_data()) &&
        !runtime.checker.surely_fits(field, *declared))
      return false;
  }
  return own == &hint || runtime.checker.surely_fits(value, hint);
}

TypeHint own_type(Value value, const Heap& heap) {
  return value.is_instance() && !heap.hint_of(value).checked ? TypeHint{built_type(value), true}
                                                             : flow::type_of(value, heap);
}

/// The hints of a place, in groups that are alike.
class HintGroups {
 public:
  explicit HintGroups(Runtime& runtime) : runtime_(runtime) {}

  /// Gives false if there are too many to make one type of.
  bool add(const Constraint& hint) {
    constexpr std::size_t most_groups = 16;
    if (&hint == std::exchange(last_, &hint) || hint.is<form::Anything>() || hint.is_null() ||
        grouped_.contains(&hint))
      return true;
    for (Constraints& group : groups_) {
      // A module that is run again makes its named constraints again, and they may differ.
      if (hint.is<form::Named>() && group[0]->is<form::Named>() && hint.span == group[0]->span) return true;
      if (!are_alike(hint, *group[0], runtime_.heap)) continue;
      group.push_back(*grouped_.insert(&hint).first);
      return true;
    }
    groups_.push_back({*grouped_.insert(&hint).first});
    return groups_.size() <= most_groups;
  }

  std::size_t size() const { return groups_.size(); }
  bool has(const Constraint* hint) const { return hint == groups_[0][0] || grouped_.contains(hint); }
  const Constraint* firsts() const {
    return joined([](const Constraints& group) { return group[0]; });
  }
  const Constraint* unions() const {
    return joined([&](const Constraints& group) { return union_of(group, runtime_); });
  }
  bool has_variants() const { return grouped_.size() > groups_.size(); }

 private:
  template <class Pick>
  const Constraint* joined(Pick pick) const {
    Constraints arms;
    for (const Constraints& group : groups_) arms.push_back(pick(group));
    return arms.size() == 1 ? arms[0] : runtime_.constraints.any_of(std::move(arms), {});
  }

  Runtime& runtime_;
  const Constraint* last_ = nullptr;
  std::vector<Constraints> groups_;
  std::unordered_set<const Constraint*> grouped_;
};

}  // namespace

const Constraint* built_type(Value instance) {
  const Constraint* type = blueprint_of(instance).constraint;
  const auto arms = type->parts();
  const bool is_optional =
      type->is<form::AnyOf>() && arms.size() == 2 && (arms[0]->is_null() || arms[1]->is_null());
  return is_optional ? arms[arms[0]->is_null() ? 1 : 0] : type;
}

const Constraint* common_hint(const Place& place, DeclaredTypes& declared, Runtime& runtime) {
  if (runtime.constraints.empty()) return nullptr;
  HintGroups groups(runtime);
  for (const Value value : place.values) {
    const TypeHint own = flow::has_type(value) ? own_type(value, runtime.heap) : TypeHint();
    if (own && !groups.add(*own.constraint)) return nullptr;
  }
  if (groups.size() == 0) return nullptr;
  const Constraint* hint = groups.firsts();
  // Scalars of several types take one that holds them all. Lists and tuples pass their hints further in.
  // A named type takes in only older types, so that two can never contain each other.
  const Definition* owner = place.schema->owner;
  const bool too_new = owner != nullptr && hint->serial >= owner->reference->serial;
  if ((groups.size() > 1 || too_new) && !declared.only_primitives_fit(*hint)) return nullptr;
  // A count does not show which arm it is of.
  if (groups.size() > 1 && hint->traits.mentions_duration) return nullptr;
  for (const Value value : place.values) {
    const TypeHint own = own_type(value, runtime.heap);
    const bool is_known_to_fit = own.checked && groups.has(own.constraint);
    if (!value.is_null() && value.is_data() && !is_known_to_fit && !can_take_type(value, *hint, runtime))
      return nullptr;
  }
  return groups.has_variants() ? groups.unions() : hint;
}

}  // namespace ucg::model
