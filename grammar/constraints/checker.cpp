#include "grammar/constraints/checker.hpp"

#include "grammar/base/c_tokens.hpp"
#include "grammar/constraints/building.hpp"
#include "grammar/constraints/rules.hpp"
#include "grammar/platform/deep_stack.hpp"
#include "grammar/values/arithmetic.hpp"
#include "grammar/values/compare.hpp"
#include "grammar/values/print.hpp"

namespace ucg {
namespace {

/// An answer that took fewer steps is cheaper to work out again than to store.
constexpr std::uint64_t worth_remembering = 100;
constexpr std::size_t bytes_per_answer = 64;

bool at_most(Value a, Value b) {
  if (a.is(Kind::absent) || b.is(Kind::absent)) return true;
  return std::is_lteq(compare_numbers(a, b));
}

bool same_primitive(Value a, Value b) {
  if (a.kind() != b.kind()) return false;
  if (a.is(Kind::string)) return a.as_string() == b.as_string();
  return a.is(Kind::floating) ? a.as_float() == b.as_float()
                              : a.identity() == b.identity() && a.size() == b.size();
}

}  // namespace

template <class Work>
bool Checker::remembered(Value value, const Constraint& constraint, Work work) {
  const MemoKey key = MemoKey::of(&constraint, value);
  if (!answers_.empty()) {
    if (const auto known = answers_.find(key); known != answers_.end()) return known->second;
  }
  if (constraint.traits.depth > 1 && stack_is_nearly_full()) fail_value_depth();
  const std::uint64_t steps_before = runtime_.heap.steps_left();
  const bool answer = work();
  if (steps_before - runtime_.heap.steps_left() > worth_remembering) {
    runtime_.heap.charge(bytes_per_answer);
    answers_.emplace(key, answer);
  }
  return answer;
}

/// What each form means.
struct Checker::Test {
  bool operator()(const form::Anything& /*form*/) const { return !value.is(Kind::absent); }
  bool operator()(const form::SplicedDict& /*form*/) const { return value.is(Kind::tuple); }
  bool operator()(const form::Nothing& /*form*/) const { return false; }
  bool operator()(const form::OfKind& type) const {
    return value.is(type.kind) &&
           (type.width != nullptr ? type.width->holds(value) : !type.is_signed || !value.is_wide());
  }
  bool operator()(const form::Like& like) const { return value.is(like.example.kind()) || value.is_null(); }
  bool operator()(const form::Exactly& exact) const { return same_primitive(value, exact.value); }
  bool operator()(const form::Tag& tag) const { return same_primitive(value, tag.word); }
  bool operator()(const form::Range& range) const {
    return value.is(constraint.traits.kind) && at_most(range.low, value) && at_most(value, range.high);
  }
  bool operator()(const form::Pattern& pattern) const {
    return value.is(Kind::string) &&
           Regexes::search(*pattern.regex, value.as_string(), checker.runtime_.heap);
  }
  bool operator()(const form::List& list) const {
    return value.is(Kind::list) && list.count.value_or(value.size()) == value.size() &&
           (list.item == nullptr || all_items_fit(*list.item));
  }
  bool operator()(const form::Dict& dict) const {
    return value.is(Kind::tuple) && all_items_fit(*dict.value);
  }
  bool operator()(const form::Record& record) const {
    return value.is(Kind::tuple) && (is_built_by_it() || checker.remembered(value, constraint, [&] {
             return fields_fit(record) && (!constraint.traits.has_dependents || dependents_hold()) &&
                    rules_hold(record);
           }));
  }
  bool operator()(const form::AnyOf& any) const {
    return checker.remembered(value, constraint, [&] { return some_arm_fits(any); });
  }
  bool operator()(const form::AllOf& all) const {
    const auto all_fit = [&] {
      for (const Constraint* part : all.parts) {
        if (!checker.test(value, *part, depth)) return false;
      }
      return true;
    };
    // A number is soon tested against a width and a range.
    const bool is_quick = value.is_number() && constraint.traits.depth == 1 && !constraint.traits.runs_code;
    return is_quick ? all_fit() : checker.remembered(value, constraint, all_fit);
  }
  bool operator()(const form::Named& /*form*/) const {
    return is_built_by_it() || checker.test(value, defined_body(constraint, checker.runtime_), depth);
  }
  bool operator()(const form::Quantity& quantity) const {
    return quantity.measure->is_duration ? value.is_signed_int()
                                         : value.is(Kind::integer) && value.as_int() >= 0;
  }
  bool operator()(const form::Where& where) const {
    const Value verdict = checker.runtime_.caller->call(where.func, value, constraint.span);
    if (!verdict.is(Kind::boolean))
      fail(constraint.span,
           cat("the func of `where` must give a bool, but gives ", describe(verdict, checker.runtime_)));
    return verdict.as_bool();
  }
  bool operator()(const form::Length& length) const {
    return constraint.traits.allows(value.kind()) &&
           checker.test(length_of(value, checker.runtime_.heap), *length.count, depth);
  }
  bool operator()(const form::Unique& /*form*/) const {
    return value.is(Kind::list) &&
           checker.remembered(value, constraint, [&] { return !checker.first_repeat(value, constraint); });
  }
  bool operator()(const form::Mark& mark) const {
    if (mark.marking != Marking::verbatim || !value.is(Kind::string)) return true;
    checker.runtime_.heap.spend_on_bytes(value.size());
    return why_not_c_tokens(value.as_string()).empty();
  }

  [[gnu::noinline]] bool dependents_hold() const {
    return Building(checker.runtime_, {}).faults_of_dependents(constraint, value, Path(), true).empty();
  }

  bool is_built_by_it() const { return value.is_instance() && blueprint_of(value).includes(constraint); }

  bool rules_hold(const form::Record& record) const {
    if (record.rules.empty()) return true;
    const Value self = with_every_field(value, record, checker.runtime_);
    return std::all_of(record.rules.begin(), record.rules.end(), [&](const Formula* rule) {
      return checker.runtime_.caller->holds(*rule, self, rule->span);
    });
  }

  bool all_items_fit(const Constraint& item) const {
    return checker.remembered(value, constraint,
                              [&] { return checker.test_items(value.items(), item, depth); });
  }

  bool some_arm_fits(const form::AnyOf& any) const {
    const auto fits = [&](const Constraint* arm) { return checker.test(value, *arm, depth); };
    if (any.sorted_words.empty()) return std::any_of(any.arms.begin(), any.arms.end(), fits);
    return (value.is(Kind::string) &&
            std::binary_search(any.sorted_words.begin(), any.sorted_words.end(), value.as_string())) ||
           std::any_of(any.other_arms.begin(), any.other_arms.end(),
                       [&](auto i) { return fits(any.arms[i]); });
  }

  bool fields_fit(const form::Record& record) const {
    const Shape& shape = value.shape();
    std::size_t present = 0;
    for (std::size_t i = 0; i < record.fields->size(); ++i) {
      const Field wanted = (*record.fields)[i];
      const bool in_order = i < value.size() && shape[i].name == wanted.name;
      if (const auto index = in_order ? i : shape.find(wanted.name, value.size())) {
        if (!checker.test(value.items()[*index], *wanted.constraint, depth + 1)) return false;
        ++present;
      } else {
        checker.runtime_.heap.spend(1);
        if (!wanted.constraint->traits.may_be_absent) return false;
      }
    }
    return record.open || present == value.size();
  }

  Checker& checker;
  Value value;
  const Constraint& constraint;
  std::size_t depth;
};

[[gnu::always_inline]] inline bool Checker::test(Value value, const Constraint& constraint,
                                                 std::size_t depth) {
  runtime_.heap.spend(1);
  require_depth(depth);
  const Test of_form{*this, value, constraint, depth};
  // The commonest forms, without the indirect call.
  if (const auto* type = constraint.as<form::OfKind>()) return of_form(*type);
  if (const auto* range = constraint.as<form::Range>()) return of_form(*range);
  return std::visit(of_form, constraint.form);
}

bool Checker::test_items(std::span<const Value> items, const Constraint& item, std::size_t depth) {
  const auto fits = [&](Value each) { return test(each, item, depth + 1); };
  if (items.size() < Runs::shortest_remembered) return std::all_of(items.begin(), items.end(), fits);
  return fitting_runs_[&item].all_pass(items, runtime_.heap, fits);
}

bool Checker::fits(Value value, const Constraint& constraint) { return test(value, constraint, 0); }

bool Checker::surely_fits(Value value, const Constraint& constraint) {
  if (!constraint.traits.runs_code) return fits(value, constraint);
  return runtime_.caller->attempt([&] { return fits(value, constraint); });
}

std::optional<std::pair<std::size_t, std::size_t>> Checker::first_repeat(Value list,
                                                                         const Constraint& unique) {
  const Value key = unique.as<form::Unique>()->key;
  std::vector<Value> keys(list.items().begin(), list.items().end());
  runtime_.heap.spend(keys.size());
  for (std::size_t i = 0; key.is(Kind::func) && i < keys.size(); ++i)
    keys[i] = runtime_.caller->call(key, keys[i], unique.span);
  Comparer comparer(runtime_.heap);
  const std::vector<std::uint32_t> order = sorted_indexes(keys, comparer);
  std::optional<std::pair<std::size_t, std::size_t>> first;
  for (std::size_t i = 1; i < order.size(); ++i) {
    if ((!first || order[i] < first->first) && comparer.equal(keys[order[i - 1]], keys[order[i]]))
      first = {order[i], order[i - 1]};
  }
  return first;
}

std::optional<std::size_t> Checker::arm_for(Value value, std::span<const Constraint* const> arms) {
  if (value.is_instance()) {
    const Blueprint& own = blueprint_of(value);
    const auto exact = std::find(arms.begin(), arms.end(), own.constraint);
    if (exact != arms.end()) return static_cast<std::size_t>(exact - arms.begin());
    for (std::size_t i = 0; i < arms.size(); ++i) {
      if (own.is_for(*arms[i]) && surely_fits(value, *arms[i])) return i;
    }
  }
  std::size_t first = 0;
  while (first < arms.size() && !surely_fits(value, *arms[first])) ++first;
  if (first == arms.size()) return std::nullopt;
  if (!value.is(Kind::tuple) || !arms[first]->traits.has_tags) return first;
  for (std::size_t i = first; i < arms.size(); ++i) {
    if (!arms[i]->traits.has_tags) continue;
    const Constraint* tagged = runtime_.constraints.tagged(*arms[i]);
    if ((i == first && tagged == arms[i]) || surely_fits(value, *tagged)) return i;
  }
  return first;
}

}  // namespace ucg
