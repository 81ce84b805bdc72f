#include "grammar/constraints/checker.hpp"

#include "grammar/constraints/runtime.hpp"
#include "grammar/platform/deep_stack.hpp"

namespace ucg {
namespace {

/// An answer that took fewer steps is cheaper to work out again than to store.
constexpr std::uint64_t worth_remembering = 100;
constexpr std::size_t bytes_per_answer = 64;

bool at_most(Value a, Value b) {
  if (a.is(Kind::absent) || b.is(Kind::absent)) return true;
  return a.is(Kind::integer) ? a.as_int() <= b.as_int() : a.as_float() <= b.as_float();
}

bool same_primitive(Value a, Value b) {
  if (a.kind() != b.kind()) return false;
  if (a.is(Kind::string)) return a.as_string() == b.as_string();
  return a.is(Kind::floating) ? a.as_float() == b.as_float() : a.identity() == b.identity();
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
    return value.is(type.kind) && (type.width == nullptr || type.width->holds(value));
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
    return value.is(Kind::list) && (list.item == nullptr || all_items_fit(*list.item));
  }
  bool operator()(const form::Dict& dict) const {
    return value.is(Kind::tuple) && all_items_fit(*dict.value);
  }
  bool operator()(const form::Record& record) const {
    return value.is(Kind::tuple) && checker.remembered(value, constraint, [&] { return fields_fit(record); });
  }
  bool operator()(const form::AnyOf& any) const {
    return checker.remembered(value, constraint, [&] { return some_arm_fits(any); });
  }
  bool operator()(const form::AllOf& all) const {
    return checker.remembered(value, constraint, [&] {
      for (const Constraint* part : all.parts) {
        if (!checker.test(value, *part, depth)) return false;
      }
      return true;
    });
  }
  bool operator()(const form::Named& named) const {
    if (named.definition->body == nullptr) {
      fail(constraint.span, cat(ticked(checker.runtime_.symbols.text(named.definition->name)),
                                " cannot check a value inside its own definition"));
    }
    return checker.test(value, *constraint.body(), depth);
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

bool Checker::test(Value value, const Constraint& constraint, std::size_t depth) {
  runtime_.heap.spend(1);
  if (depth > max_depth) fail_value_depth();
  return std::visit(Test{*this, value, constraint, depth}, constraint.form);
}

bool Checker::test_items(std::span<const Value> items, const Constraint& item, std::size_t depth) {
  constexpr std::size_t shortest_remembered = 32;
  const auto fits = [&](Value each) { return test(each, item, depth + 1); };
  if (items.size() < shortest_remembered) return std::all_of(items.begin(), items.end(), fits);
  // A value that has grown, or is a slice, lies in the same memory as the one that it came from.
  Runs& runs = fitting_runs_[&item];
  const Value* const end = items.data() + items.size();
  const std::less<> is_before;
  for (const Value* at = items.data(); is_before(at, end);) {
    const auto next = runs.upper_bound(at);
    if (next != runs.begin() && is_before(at, std::prev(next)->second)) {
      at = std::prev(next)->second;
      continue;
    }
    const Value* const stop = next != runs.end() ? std::min(end, next->first, is_before) : end;
    const Value* const misfit = std::find_if_not(at, stop, fits);
    if (misfit != at) add_run(runs, at, misfit);
    if (misfit != stop) return false;
    at = stop;
  }
  return true;
}

void Checker::add_run(Runs& runs, const Value* begin, const Value* end) {
  const std::less<> is_before;
  const std::size_t count = runs.size();
  auto next = runs.upper_bound(begin);
  if (next != runs.begin() && !is_before(std::prev(next)->second, begin)) begin = (--next)->first;
  for (; next != runs.end() && !is_before(end, next->first); next = runs.erase(next))
    end = std::max(end, next->second, is_before);
  runs.emplace_hint(next, begin, end);
  if (runs.size() > count) runtime_.heap.charge(bytes_per_answer);
}

std::optional<std::size_t> Checker::arm_for(Value value, std::span<const Constraint* const> arms) {
  std::size_t first = 0;
  while (first < arms.size() && !fits(value, *arms[first])) ++first;
  if (first == arms.size()) return std::nullopt;
  if (!value.is(Kind::tuple) || !arms[first]->traits.has_tags) return first;
  for (std::size_t i = first; i < arms.size(); ++i) {
    if (!arms[i]->traits.has_tags) continue;
    const Constraint* tagged = runtime_.constraints.tagged(*arms[i]);
    if ((i == first && tagged == arms[i]) || fits(value, *tagged)) return i;
  }
  return first;
}

}  // namespace ucg
