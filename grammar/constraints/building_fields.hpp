#pragma once

// Private to builder.cpp, builder_defaults.cpp and builder_dependents.cpp.

#include "grammar/constraints/building.hpp"

namespace ucg {

/// The building of one tuple, by one blueprint.
class Building::Fields {
 public:
  Fields(Building& building, const Blueprint& blueprint, const Makings& makings, const Path& path)
      : building_(building),
        runtime_(building.runtime_),
        blueprint_(blueprint),
        makings_(makings),
        path_(path),
        declared_(blueprint.fields.size()),
        is_copy_(makings.base.is_instance() && &blueprint_of(makings.base) == &blueprint),
        shape_(is_copy_ ? &makings.base.shape() : blueprint.shape),
        size_(is_copy_ ? makings.base.size() : declared_) {}

  inline Value build(bool as_instance);
  /// For defaults_of() and default_in().
  Value defaults();
  Value default_in_base(std::size_t index);

 private:
  /// The fields as they are now, as an instance.
  Value so_far() const {
    const Value self = Value::tuple({items_, size_}, makings_.place.begin);
    Heap::make_instance(self);
    return self;
  }

  std::string_view name_at(std::size_t index) const { return runtime_.symbols.text((*shape_)[index].name); }
  const Default* fallback_at(std::size_t index) const {
    return index < declared_ ? blueprint_.fields[index].fallback : nullptr;
  }
  /// Whether anybody had given the field before this build. Ask before it is filled.
  bool was_given(std::size_t index) const {
    return is_copy_ ? index < makings_.base.size() && InstanceTrailer::is_given(makings_.base, index)
                    : !items_[index].is(Kind::absent);
  }
  bool is_computed(std::size_t index) const {
    return fallback_at(index) != nullptr && fallback_at(index)->formula != nullptr;
  }

  template <class Visit>
  void each_name(Visit visit) const {
    const Value base = makings_.base;
    for (std::size_t i = 0; !is_copy_ && base.is(Kind::tuple) && i < base.size(); ++i) {
      if (!is_leftover(i)) visit(base.shape()[i]);
    }
    for (const Change* change = makings_.changes; change != nullptr; change = change->next)
      visit(change->field);
  }

  /// The commonest case: building would only check the value, and it fits.
  bool fits_as_it_is(Value value, const Constraint* constraint) const {
    return constraint != nullptr && value.is_primitive() && !constraint->traits.mentions_duration &&
           !constraint->traits.mentions(Marking::secret) &&
           !constraint->traits.mentions(Marking::deprecated) && !constraint->traits.runs_code &&
           runtime_.checker.fits(value, *constraint);
  }

  template <class Run>
  [[gnu::always_inline]] auto running(const Formula& formula, Run run) {
    try {
      return run();
    } catch (Failure& failure) {
      explain_failure(formula, failure);
      throw;
    }
  }

  // builder.cpp
  /// Whether a field of a base with another blueprint is there only because nobody gave it a value.
  bool is_leftover(std::size_t index) const;
  void add_further(const Field& field);
  inline void take_base();
  inline void take_changes();
  void unknown_field(Symbol symbol, Value value, Span key);
  std::string advice_for_unknown(std::string_view name, const std::vector<std::string_view>& names) const;
  inline Value given_value(std::size_t index);
  Value built_value(std::size_t index, const Change* change, const Constraint* constraint);
  Value missing_field(std::size_t index);
  /// The last value given for a field that the formula reads, itself or through a computed default.
  Span culprit(const Formula& formula) const;
  /// In a load, a formula that fails is the fault of the layer behind what it reads.
  void explain_failure(const Formula& formula, Failure& failure) const;
  Span place_of(const Change& change) const;
  bool passes_rules(Value self);

  // builder_defaults.cpp
  /// For a path, a merge or a layer, which go on from what the field holds, or else from its default.
  Value changed_inside(std::size_t index, const Change& change, const Path& path);
  /// Absent if there is nothing to go on from. Nothing if the default is at fault.
  std::optional<Value> start_of(std::size_t index, bool is_layer);
  const ChangedDefault* changed_before(std::size_t index) const;
  bool follows_default(std::size_t index) const;
  /// The computed default, with what layers have changed in the instance that this is a copy of.
  std::optional<Value> laid_default(std::size_t index);
  /// For a field with a computed default, which was given before this copy and is not changed by it.
  void keep_changed_default(std::size_t index);
  /// A computed default: built, or as it is written if it does not fit, since a change may yet mend it.
  Value tried_default(std::size_t index);
  /// For a field with a computed default, which has gone from `start` to `held`. See changed_defaults.hpp.
  void watch_default(std::size_t index, Value start, Value held);
  inline Value computed_default(std::size_t index);
  Value default_value(std::size_t index);
  /// The `self` of a default. For a duration's, the durations in it say what they count.
  Value fields_above(std::size_t index);

  // builder_dependents.cpp
  void fill_dependent(std::size_t index, InstanceTrailer& trailer);
  /// The first condition of the field that is false, or null.
  const Formula* switched_off_by(std::size_t index);
  /// Each sets `is_given` to whether the result counts as given.
  Value while_off(std::size_t index, const Formula& condition, bool& is_given);
  Value while_on(std::size_t index, bool& is_given);
  Value derived_value(std::size_t index);
  /// Whether this build has a value for the field, and where that is written.
  bool is_given_now(std::size_t index) const {
    return changes_[index] != nullptr || (!is_copy_ && !items_[index].is(Kind::absent));
  }
  Span place_given(std::size_t index) const;

  Building& building_;
  Runtime& runtime_;
  const Blueprint& blueprint_;
  const Makings& makings_;
  const Path& path_;
  const std::size_t declared_;
  /// Whether the base's values are known to fit.
  const bool is_copy_;

  Shape* shape_;
  std::size_t size_;
  Value* items_ = nullptr;
  /// The change for each field, or null.
  const Change** changes_ = nullptr;
  std::array<const Change*, 16> few_changes_;
  std::vector<const Change*> many_changes_;
  std::vector<std::size_t> misspelt_;
  bool ok_ = true;
};

}  // namespace ucg
