// What building does to one value. It converts two things only: an int to a float, and a str to a
// duration or a size.

#include "grammar/base/unicode.hpp"
#include "grammar/constraints/building.hpp"
#include "grammar/constraints/marks.hpp"
#include "grammar/constraints/slips.hpp"
#include "grammar/constraints/violations.hpp"
#include "grammar/platform/deep_stack.hpp"
#include "grammar/values/arithmetic.hpp"
#include "grammar/values/print.hpp"

namespace ucg {

Value Building::value(const Constraint& constraint, Value given, const Path& path) {
  const bool may_read_again = second_reading != nullptr && !in_default_;
  if (may_read_again && given.is_primitive()) return by_either_reading(constraint, given, path);
  if (constraint.traits.mentions(Marking::secret)) conceal_secrets(given, constraint, runtime_);
  warn_of_other_units(given, constraint, path, site_, runtime_, warnings_);
  if (!given.is_data() ||
      (!constraint.traits.builds && (!may_read_again || runtime_.checker.fits(given, constraint))))
    return checked(constraint, given, path);
  if (given.is_primitive()) return converted(constraint, given, path);
  if (given.is_instance() && blueprint_of(given).constraint == &constraint) return given;

  constexpr std::uint64_t worth_remembering = 100;
  const MemoKey key = MemoKey::of(&constraint, given);
  if (built_) {
    const auto known = built_->find(key);
    if (known != built_->end() && ((tentative_ && !may_read_again) || !known->second.is(Kind::absent)))
      return known->second;
  }
  const std::uint64_t steps_before = runtime_.heap.steps_left();
  const Value built = given.is(Kind::list)
                          ? list(constraint, given, path)
                          : tuple(constraint, {given, nullptr, runtime_.heap.span_of(given)}, path);
  if (steps_before - runtime_.heap.steps_left() > worth_remembering)
    (built_ ? *built_ : built_.emplace())[key] = built;
  return built;
}

Value Building::by_either_reading(const Constraint& constraint, Value given, const Path& path) {
  SecondReading* const reading = std::exchange(second_reading, nullptr);
  Value built = tentatively([&] { return value(constraint, given, path); });
  if (built.is(Kind::absent)) {
    built = tentatively([&] {
      const Value other = reading->of(given, constraint, path, *this);
      return other.is_data() ? value(constraint, other, path) : other;
    });
    if (built.is_data()) reading->note_taken(given);
  }
  // The fault is told of the value as it was given.
  if (built.is(Kind::absent) && wants_faults()) built = value(constraint, given, path);
  second_reading = reading;
  return built;
}

Value Building::checked(const Constraint& constraint, Value value, const Path& path) {
  if (runtime_.checker.fits(value, constraint)) return value;
  if (wants_faults()) add_violations(faults_, value, constraint, path, site_, Check::building, runtime_);
  return Value::absent();
}

Value Building::converted(const Constraint& constraint, Value given, const Path& path) {
  if (runtime_.checker.fits(given, constraint)) return given;
  if (given.is(Kind::string)) return from_text(constraint, given, path);
  if (!given.is(Kind::integer) || constraint.traits.allows(Kind::integer) ||
      !constraint.traits.allows(Kind::floating))
    return checked(constraint, given, path);
  const Span place = runtime_.heap.span_of(given);
  if (is_exact_as_double(given))
    return checked(constraint, Value::floating(to_double(given), place.begin), path);
  return fault(path, [&] {
    return with_site(error(place, cat(path.describe(), " must be a float, and no float is exactly ",
                                      preview(given, runtime_)))
                         .with_help("write `float(…)` around it to take the nearest"));
  });
}

Value Building::from_text(const Constraint& constraint, Value text, const Path& path) {
  const Span place = runtime_.heap.span_of(text);
  const std::vector<const Measure*> units = measures_in(constraint);
  // Where a str is allowed too, one that is no number was meant as that.
  const bool is_word =
      constraint.traits.allows(Kind::string) && (text.size() == 0 || !is_digit(text.as_string()[0]));
  if (units.empty() || is_word) return checked(constraint, text, path);
  runtime_.heap.spend_on_bytes(text.size() * 4);
  const Reading reading = read_quantity(text.as_string(), *units[0]);
  if (reading.problem.empty()) return checked(constraint, Value::integer(reading.count, place.begin), path);
  return fault(path, [&] {
    return with_site(
        error(place, cat(path.describe(), " is ", preview(text, runtime_), ", which ", reading.problem))
            .with_note(constraint.span, "the constraint is here")
            .with_help(constraint.traits.has(Marking::secret) ? "" : reading.help));
  });
}

/// Whether building would leave it as it is. False is always safe.
bool Building::is_finished(const Constraint& constraint, Value value) {
  if (!constraint.traits.builds || value.is_primitive()) return runtime_.checker.fits(value, constraint);
  runtime_.heap.spend(1);
  if (value.is_instance() && blueprint_of(value).constraint == &constraint) return true;
  if (!value.is_data()) return false;
  // `A | NULL` builds an `A`, and a list or a dict is finished if its items are.
  const std::span<const Blueprint> arms = runtime_.blueprints.of(constraint, value.kind());
  if (value.is_instance()) return !arms.empty() && blueprint_of(value).constraint == arms[0].constraint;
  if (stack_is_nearly_full()) fail_value_depth();
  return arms.size() == 1 && arms[0].fields.empty() && arms[0].rules.empty() && arms[0].rest != nullptr &&
         are_finished(*arms[0].rest, value.items()) && runtime_.checker.fits(value, constraint);
}

bool Building::are_finished(const Constraint& constraint, std::span<const Value> values) {
  const auto test = [&](Value value) { return is_finished(constraint, value); };
  if (values.size() < Runs::shortest_remembered) return std::all_of(values.begin(), values.end(), test);
  return runtime_.blueprints.finished_runs[&constraint].all_pass(values, runtime_.heap, test);
}

/// Nothing, unless the list or the dict is unshared and all that it shares is finished.
std::optional<Value> Building::built_in_place(const Constraint& item, Value given, const Path& path) {
  const auto own = std::find_if(unshared_.begin(), unshared_.end(), [&](const Unshared& each) {
    return MemoKey::of(nullptr, each.value) == MemoKey::of(nullptr, given);
  });
  if (own == unshared_.end() || tentative_) return std::nullopt;
  const std::span<const Value> cells = given.items();
  const std::less<> is_before;
  const bool shares = !own->shared.empty() && !is_before(own->shared.data(), cells.data()) &&
                      is_before(own->shared.data(), cells.data() + cells.size());
  if (shares && !are_finished(item, own->shared)) return std::nullopt;
  bool ok = true;
  for (std::size_t i = 0; i < cells.size() && (ok || wants_faults()); ++i) {
    if (shares && &cells[i] == own->shared.data()) {
      i += own->shared.size() - 1;
      continue;
    }
    const Value built = value(
        item, cells[i], given.is(Kind::list) ? path.item(i) : path.field(runtime_.field_name(given, i)));
    ok = ok && !built.is(Kind::absent);
    if (ok) Heap::replace_unshared(given, i, built);
  }
  return ok ? runtime_.heap.with_hint(given, {}) : Value::absent();
}

Value Building::list(const Constraint& constraint, Value given, const Path& path) {
  const std::span<const Blueprint> arms = runtime_.blueprints.of(constraint, Kind::list);
  if (arms.empty()) return checked(constraint, given, path);
  if (arms.size() == 1) return list_from(arms[0], given, path);
  return by_best_arm([&] {
    for (const Blueprint& arm : arms) {
      const Value built = tentatively([&] { return list_from(arm, given, path); });
      if (!built.is(Kind::absent)) return built;
    }
    return wants_faults() ? list_from(arms[0], given, path) : Value::absent();
  });
}

Value Building::list_from(const Blueprint& blueprint, Value given, const Path& path) {
  Value result = given;
  if (blueprint.rest == nullptr || are_finished(*blueprint.rest, given.items())) {
    // It stays as it is.
  } else if (const auto built = built_in_place(*blueprint.rest, given, path)) {
    if (built->is(Kind::absent)) return *built;
    result = *built;
  } else {
    auto* items = runtime_.heap.allocate<Value>(given.size());
    bool ok = true;
    for (std::size_t i = 0; i < given.size() && (ok || wants_faults()); ++i) {
      items[i] = value(*blueprint.rest, given.items()[i], path.item(i));
      ok = ok && !items[i].is(Kind::absent);
    }
    if (!ok) return Value::absent();
    result = Value::list({items, given.size()}, runtime_.heap.origin_of(given));
  }
  const auto refuses = [&](const Constraint* check) {
    return checked(*check, result, path).is(Kind::absent);
  };
  return std::any_of(blueprint.checks.begin(), blueprint.checks.end(), refuses) ? Value::absent() : result;
}

}  // namespace ucg
