// Fills a field that is `derived`, or has `when`. See dependents.hpp.

#include "grammar/constraints/blame.hpp"
#include "grammar/constraints/building_fields.hpp"
#include "grammar/constraints/dependents.hpp"
#include "grammar/constraints/overrides.hpp"
#include "grammar/values/compare.hpp"
#include "grammar/values/print.hpp"

namespace ucg {

void Building::Fields::fill_dependent(std::size_t index, InstanceTrailer& trailer) {
  const bool is_derived =
      blueprint_.fields[index].constraint->traits.has(Marking::derived) && fallback_at(index) != nullptr;
  bool is_given = false;
  Value value = Value::absent();
  if (!ok_) {
    // It may depend on a field that is at fault.
  } else if (const Formula* condition = switched_off_by(index)) {
    value = while_off(index, *condition, is_given);
  } else {
    value = is_derived ? derived_value(index) : while_on(index, is_given);
  }
  is_given && !is_derived ? trailer.set_given(index) : trailer.set_not_given(index);
  items_[index] = value;
  ok_ = !value.is(Kind::absent);
}

const Formula* Building::Fields::switched_off_by(std::size_t index) {
  const Value above = Value::tuple({items_, index}, makings_.place.begin);
  for (const form::Mark* when : blueprint_.conditions_at(index)) {
    if (!running(*when->condition, [&] { return condition_holds(*when, above, building_.site_, runtime_); }))
      return when->condition;
  }
  return nullptr;
}

Span Building::Fields::place_given(std::size_t index) const {
  const Change* change = changes_[index];
  while (change != nullptr && change->inner != nullptr && change->value.is(Kind::absent))
    change = change->inner;
  Span place = change != nullptr ? place_of(*change) : runtime_.heap.span_of(items_[index]);
  // A splice of an instance gives what its default has computed.
  if (change != nullptr && fallback_at(index) != nullptr && fallback_at(index)->spells(place.begin))
    place = change->site;
  return place.known() ? place : makings_.place;
}

Value Building::Fields::while_off(std::size_t index, const Formula& condition, bool& is_given) {
  const Constraint& constraint = *blueprint_.fields[index].constraint;
  const Path path = path_.field(name_at(index));
  const Value off = value_while_off(constraint, condition.span.begin);
  const auto is_off = [&](Value value) {
    return value.kind() == off.kind() && (off.is_null() || !value.as_bool());
  };
  // What an instance was given while the field was on goes when it is turned off.
  const bool is_old = changes_[index] == nullptr && makings_.base.is_instance();
  const bool has_value = is_given_now(index) && !is_old;
  const Span place = has_value ? place_given(index) : Span();
  Value given = was_given(index) ? items_[index] : Value::absent();
  if (has_value)
    given = building_.tentatively([&] { return built_value(index, changes_[index], &constraint); });
  is_given = is_off(given) && !off.is_null();
  if (is_given) return given;
  if (!has_value || is_off(given) || place.begin >= runtime_.order.cache_entries ||
      has_later_input(so_far(), condition, place.begin, runtime_))
    return building_.checked(constraint, off, path);
  return building_.fault(path, [&] {
    Diagnostic fault =
        error(place, cat(path.describe(), " can be ", off.is_null() ? "given" : "true", " only when ",
                         quoted_condition(condition, runtime_), ", and that is false"))
            .with_note(condition.span, "the condition is here")
            .with_help("leave it out, or change what the condition reads");
    for (Note& operand : runtime_.caller->explain(condition, Value::tuple({items_, index}, 0)).operands)
      fault.notes.push_back(std::move(operand));
    return building_.with_site(std::move(fault));
  });
}

Value Building::Fields::while_on(std::size_t index, bool& is_given) {
  const Constraint& constraint = *blueprint_.fields[index].constraint;
  // In a splice of an instance, the NULL of a field that was off stands for no value.
  const auto is_from = [&](const form::Mark* when) {
    return runtime_.heap.origin_of(changes_[index]->value) == when->condition->span.begin;
  };
  if (changes_[index] != nullptr && changes_[index]->value.is_null() && changes_[index]->inner == nullptr &&
      std::ranges::any_of(blueprint_.conditions_at(index), is_from))
    changes_[index] = nullptr;
  const bool is_new = is_given_now(index);
  is_given = is_new || was_given(index);
  if (is_given && !is_new) {
    if (is_computed(index) && !items_[index].is_primitive()) keep_changed_default(index);
    return items_[index];
  }
  // A path goes on from the default, and not from the NULL that the field was while it was off.
  if (is_copy_ && !was_given(index)) items_[index] = Value::absent();
  const Value value = is_new ? built_value(index, changes_[index], &constraint) : default_value(index);
  if (!value.is_null()) return value;
  const Constraint& own = ucg::while_on(constraint, runtime_.constraints);
  if (runtime_.checker.fits(value, own) &&
      (is_new || fallback_at(index) != nullptr || own.traits.may_be_absent))
    return value;
  const std::size_t first_fault = building_.faults_.size();
  if (is_new || fallback_at(index) != nullptr) {
    building_.checked(own, value, path_.field(name_at(index)));
  } else {
    missing_field(index);
  }
  for (std::size_t i = first_fault; i < building_.faults_.size(); ++i) {
    const Formula& condition = *blueprint_.conditions_at(index)[0]->condition;
    building_.faults_[i].notes.push_back({condition.span, "it needs a value because this holds"});
    if (runtime_.layers.known())
      move_to_layer(building_.faults_[i], blame(so_far(), condition, runtime_), runtime_);
  }
  return Value::absent();
}

Value Building::Fields::derived_value(std::size_t index) {
  const Value wanted = default_value(index);
  if (!wanted.is_data() || !is_given_now(index)) return wanted;
  const Span place = place_given(index);
  if (is_copy_) items_[index] = wanted;
  const Value given = building_.tentatively(
      [&] { return built_value(index, changes_[index], blueprint_.fields[index].constraint); });
  if (given.is_data() && given.kind() == wanted.kind() && Comparer(runtime_.heap).equal(given, wanted))
    return wanted;
  const Path path = path_.field(name_at(index));
  return building_.fault(path, [&] {
    return building_.with_site(
        error(place, cat(path.describe(), " is derived, and so must be ", preview(wanted, runtime_), " here"))
            .with_note(fallback_at(index)->span, "it is derived here")
            .with_help("leave it out; to change it, change what it is derived from"));
  });
}

std::vector<Diagnostic> Building::faults_of_dependents(const Constraint& record, Value tuple,
                                                       const Path& path, bool is_quiet) {
  tentative_ = is_quiet;
  const Blueprint& blueprint = runtime_.blueprints.of(record, Kind::tuple)[0];
  // As a plain tuple, so that all of it counts as given.
  Changes changes;
  changes.add_fields(tuple, runtime_.heap.span_of(tuple), false, runtime_.heap);
  const Span place = runtime_.heap.span_of(tuple);
  const Value built = from_blueprint(blueprint, {Value::absent(), changes.first(), place}, path, true);
  for (std::size_t i = 0; built.is_data() && i < blueprint.fields.size(); ++i) {
    const Symbol name = built.shape()[i].name;
    if (built.items()[i].is_null() || index_of(tuple, {name})) continue;
    const Path inner = path.field(runtime_.symbols.text(name));
    faults_.push_back(error(place, cat("missing field ", inner.describe()))
                          .with_help("`::` fills in no default; build it: `Name{…}`")
                          .about(inner.dotted()));
  }
  if (!built.is_data() && faults_.empty()) faults_.emplace_back();
  return std::move(faults_);
}

}  // namespace ucg
