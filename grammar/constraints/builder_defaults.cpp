// What a field's default gives, and what a path, a merge or a layer makes of it.

#include "grammar/constraints/blame.hpp"
#include "grammar/constraints/building_fields.hpp"
#include "grammar/constraints/dependents.hpp"
#include "grammar/constraints/marks.hpp"

namespace ucg {

Value Building::Fields::default_value(std::size_t index) {
  const Blueprint::Field& field = blueprint_.fields[index];
  if (field.fallback == nullptr)
    return field.constraint->traits.may_be_absent ? Value::null(makings_.place.begin) : missing_field(index);
  if (!field.built_fallback.is(Kind::absent)) return field.built_fallback;
  const Formula* formula = field.fallback->formula;
  // It may need a field that is at fault.
  if (formula != nullptr && !ok_) return Value::absent();
  const Value written = formula == nullptr ? field.fallback->value : computed_default(index);
  if (fits_as_it_is(written, field.constraint)) return written;
  const std::size_t first_fault = building_.faults_.size();
  const bool outer = std::exchange(building_.in_default_, true);
  const Value built = building_.value(*field.constraint, written, path_.field(name_at(index)));
  building_.in_default_ = outer;
  if (formula == nullptr) return field.built_fallback = built;
  for (std::size_t i = first_fault; i < building_.faults_.size(); ++i) {
    Diagnostic& fault = building_.faults_[i];
    fault.span = culprit(*formula);
    fault.notes = {{formula->span, "its default is computed here"}};
  }
  return built;
}

[[gnu::always_inline]] inline Value Building::Fields::computed_default(std::size_t index) {
  const Formula& formula = *fallback_at(index)->formula;
  const Value written = running(
      formula, [&] { return runtime_.caller->compute(formula, fields_above(index), building_.site_); });
  if (!runtime_.sources.secrets.empty()) conceal_if_derived(written, formula, fields_above(index), runtime_);
  return written;
}

Value Building::Fields::fields_above(std::size_t index) {
  Value* items = items_;
  if (blueprint_.fields[index].constraint->traits.mentions_duration) {
    items = runtime_.heap.allocate_tuple(shape_, index);
    for (std::size_t i = 0; i < index; ++i) {
      const Constraint& declared = *blueprint_.fields[i].constraint;
      items[i] = declared.traits.mentions_duration ? runtime_.heap.with_hint(items_[i], {&declared, true})
                                                   : items_[i];
    }
  }
  return Value::tuple({items, index}, makings_.place.begin);
}

Value Building::Fields::tried_default(std::size_t index) {
  const Value written = computed_default(index);
  const bool outer = std::exchange(building_.in_default_, true);
  const Value built = building_.tentatively([&] {
    return building_.value(*blueprint_.fields[index].constraint, written, path_.field(name_at(index)));
  });
  building_.in_default_ = outer;
  return built.is(Kind::absent) ? written : built;
}

Value Building::Fields::changed_inside(std::size_t index, const Change& change, const Path& path) {
  const Constraint* constraint = blueprint_.constraint_at(index);
  if (change.late == nullptr && change.starts_anew())
    return building_.changed(constraint, change.value, change, path);
  const std::size_t first_fault = building_.faults_.size();
  const bool is_layer = change.late != nullptr || change.is_define;
  std::optional<Value> start;
  const Span outer = building_.started_;
  const auto find_start = [&] {
    start = start_of(index, is_layer);
    // A computed default that could not be built is the fault of the layer behind what it reads.
    if (start && start->is(Kind::tuple) && !start->is_instance() && runtime_.layers.known() &&
        follows_default(index)) {
      const Span cause = blame(so_far(), *fallback_at(index)->formula, runtime_);
      if (cause.known()) building_.started_ = cause;
    }
    return start;
  };
  Value built = Value::absent();
  if (change.late != nullptr) {
    built =
        change.late->build(building_, constraint != nullptr ? *constraint : runtime_.constraints.anything(),
                           std::cref(find_start), path);
  } else if (find_start()) {
    built = building_.changed(constraint, *start, change, path);
  }
  building_.started_ = outer;
  const bool follows = start && follows_default(index);
  for (std::size_t i = first_fault; change.late != nullptr && i < building_.faults_.size(); ++i) {
    if (follows)
      move_to_layer(building_.faults_[i], blame(so_far(), *fallback_at(index)->formula, runtime_), runtime_);
    move_to_layer(building_.faults_[i], building_.started_.known() ? building_.started_ : change.site,
                  runtime_);
  }
  if (start && is_computed(index) && built.is_data() && !built.is_primitive())
    watch_default(index, *start, built);
  return built;
}

std::optional<Value> Building::Fields::start_of(std::size_t index, bool is_layer) {
  // A layer sets only what it names, so the rest follows the final values of the fields above.
  if (is_layer && follows_default(index)) return ok_ ? laid_default(index) : std::nullopt;
  if (!items_[index].is(Kind::absent) || fallback_at(index) == nullptr) return items_[index];
  const Value fallback = default_value(index);
  return fallback.is(Kind::absent) ? std::nullopt : std::optional(fallback);
}

const ChangedDefault* Building::Fields::changed_before(std::size_t index) const {
  const Value base = makings_.base;
  if (is_copy_) return runtime_.changed_defaults.find(base.items().data(), index);
  // `Db & startup_only` has a blueprint of its own, but the defaults of `Db`.
  const auto own = base.is_instance() ? index_of(base, {(*shape_)[index].name}) : std::nullopt;
  return own && is_computed(index) && formula_at(base, *own) == fallback_at(index)->formula
             ? runtime_.changed_defaults.find(base.items().data(), *own)
             : nullptr;
}

bool Building::Fields::follows_default(std::size_t index) const {
  const ChangedDefault* before = changed_before(index);
  return is_computed(index) && (!was_given(index) || (before != nullptr && !before->laid.empty()));
}

std::optional<Value> Building::Fields::laid_default(std::size_t index) {
  Value value = tried_default(index);
  const ChangedDefault* before = changed_before(index);
  for (const LateChange* change : before != nullptr ? before->laid : std::vector<const LateChange*>()) {
    // It is a layer's value, even inside a default that copies this tuple.
    const bool outer = std::exchange(building_.in_default_, false);
    value = change->build(
        building_, *blueprint_.fields[index].constraint, [&] { return value; }, path_.field(name_at(index)));
    building_.in_default_ = outer;
    if (!value.is_data()) return std::nullopt;
  }
  return value;
}

[[gnu::noinline]] void Building::Fields::keep_changed_default(std::size_t index) {
  const Value before = items_[index];
  if (ok_ && follows_default(index)) items_[index] = laid_default(index).value_or(Value::absent());
  ok_ = ok_ && items_[index].is_data();
  watch_default(index, before, items_[index]);
}

[[gnu::noinline]] void Building::Fields::watch_default(std::size_t index, Value start, Value held) {
  const ChangedDefault* before = changed_before(index);
  const Change* change = changes_[index];
  if (!ok_ || (was_given(index) && before == nullptr)) return;
  ChangedDefault changed = before != nullptr ? *before : ChangedDefault{start};
  if (change != nullptr && change->late == nullptr) {
    changed.laid.clear();
    changed.add_names(*change, runtime_);
  } else if (change != nullptr && follows_default(index)) {
    changed.laid.push_back(change->late);
  }
  const bool is_other_arm =
      start.is_instance() && held.is_instance() && &blueprint_of(start) != &blueprint_of(held);
  if (is_other_arm && changed.laid.empty()) return;
  Value now = Value::absent();
  if (is_copy_ && changed.laid.empty() &&
      runtime_.caller->attempt([&] { return (now = tried_default(index)).is_data(); })) {
    if (auto found = changed.left_behind(held, now, path_.field(name_at(index)), runtime_)) {
      const Formula& formula = *fallback_at(index)->formula;
      found->span = culprit(formula);
      building_.warn(std::move(*found).with_note(formula.span, "the default is here"));
    }
    changed.computed = now;
  }
  runtime_.changed_defaults.add(items_, index, changed, runtime_.heap);
}

Value Building::Fields::defaults() {
  items_ = runtime_.heap.allocate_tuple(shape_, size_ + InstanceTrailer::size_in_values(blueprint_));
  const InstanceTrailer nothing_given(items_ + size_, blueprint_);
  std::fill_n(items_, size_, Value::absent());
  bool has_all = true;
  const auto lacks_input = [&](const Flow& flow) {
    return flow.from.empty() ? !has_all
                             : !part_of(Value::tuple({items_, size_}, 0), {flow.from[0]}).is_data();
  };
  for (std::size_t i = 0; i < size_; has_all = has_all && items_[i].is_data(), ++i) {
    const auto can_run = [&](const Formula& formula) {
      return std::ranges::none_of(runtime_.caller->flows_of(formula), lacks_input);
    };
    const auto can_tell = [&](const form::Mark* when) { return can_run(*when->condition); };
    const Formula* off_by = std::ranges::all_of(blueprint_.conditions_at(i), can_tell)
                                ? unmet_condition(so_far(), i, runtime_)
                                : nullptr;
    if (off_by != nullptr) items_[i] = value_while_off(*blueprint_.fields[i].constraint, off_by->span.begin);
    if (off_by != nullptr || (is_computed(i) && !can_run(*fallback_at(i)->formula))) continue;
    runtime_.caller->attempt([&] { return (items_[i] = default_value(i)).is_data(); });
  }
  return so_far();
}

Value Building::Fields::default_in_base(std::size_t index) {
  // They are only read.
  items_ = const_cast<Value*>(makings_.base.items().data());
  Value found = Value::absent();
  runtime_.caller->attempt([&] {
    found = is_computed(index) ? tried_default(index) : default_value(index);
    return true;
  });
  return found;
}

Value default_in(Value instance, std::size_t index, Runtime& runtime) {
  const Blueprint& blueprint = blueprint_of(instance);
  if (index >= blueprint.fields.size()) return Value::absent();
  if (unmet_condition(instance, index, runtime) != nullptr) return instance.items()[index];
  Building building(runtime, {});
  const Makings makings{instance, nullptr, blueprint.span};
  const Path top;
  return building.tentatively(
      [&] { return Building::Fields(building, blueprint, makings, top).default_in_base(index); });
}

Value defaults_of(const Blueprint& blueprint, Runtime& runtime) {
  if (blueprint.defaults.is_data()) return blueprint.defaults;
  Building building(runtime, {});
  const Makings nothing{Value::absent(), nullptr, blueprint.span};
  const Path top;
  return blueprint.defaults = building.tentatively(
             [&] { return Building::Fields(building, blueprint, nothing, top).defaults(); });
}

}  // namespace ucg
