#pragma once

// One build from the inside: for the builder*.cpp files, and for a LateChange.

#include "grammar/constraints/blame.hpp"
#include "grammar/constraints/builder.hpp"
#include "grammar/values/path.hpp"

namespace ucg {

/// What a tuple is built from.
struct Makings {
  /// A tuple, or absent.
  Value base;
  const Change* changes;
  /// Where the result counts as written, and where what it lacks is reported.
  Span place;
  Span data;
};

/// The arms that have a place for every field that is given, and whose tags are not contradicted.
std::vector<const Blueprint*> arms_with_room(const Constraint& constraint, const Makings& makings,
                                             Runtime& runtime);

/// Why a layer's tuple takes the place of the one that is there, and is not merged into it.
enum class NewArm : std::uint8_t {
  none,
  by_tag,     // it has another tag
  by_fields,  // no arm has room for the fields of both, and one has for the layer's
};
NewArm new_arm_for(const Constraint& constraint, const Makings& held, const Change* layer, Runtime& runtime);

/// Another way to read what a layer gave, for a primitive that its constraint refuses: YAML's `yes` as a
/// bool.
class SecondReading {
 public:
  /// An absent value if there is none.
  virtual Value of(Value given, const Constraint& constraint, const Path& path, Building& building) = 0;
  /// Called when the second reading fits.
  virtual void note_taken(Value given) = 0;

 protected:
  ~SecondReading() = default;
};

/// One build, with what has gone wrong in it. Each method gives an absent value after a fault.
class Building {
 public:
  Building(Runtime& runtime, Span site, std::span<const Unshared> unshared = {})
      : runtime_(runtime), site_(site), unshared_(unshared) {}

  // builder_values.cpp
  /// What was given for a constraint, with every tuple in it built and every conversion made.
  Value value(const Constraint& constraint, Value given, const Path& path);

  // builder_arms.cpp
  /// Unless `always_instance`, a constraint with no fields and no rules gives a plain tuple.
  Value tuple(const Constraint& constraint, const Makings& makings, const Path& path,
              bool always_instance = false);

  // builder.cpp
  Value from_blueprint(const Blueprint& blueprint, const Makings& makings, const Path& path,
                       bool as_instance);
  /// Throws the faults, if there are any; otherwise reports the warnings.
  Value finish(Value result);

  // builder_dependents.cpp
  /// For `::` on a tuple whose fields fit `record`: none if each `derived` and `when` holds. With `is_quiet`,
  /// only whether there are any counts.
  std::vector<Diagnostic> faults_of_dependents(const Constraint& record, Value tuple, const Path& path,
                                               bool is_quiet);

  /// What `work` gives, with no trace of it left if that is absent.
  template <class Work>
  Value tentatively(Work work) {
    const std::size_t warnings = warnings_.size();
    const bool was_tentative = std::exchange(tentative_, true);
    const Value result = work();
    tentative_ = was_tentative;
    if (result.is(Kind::absent)) warnings_.resize(warnings);
    return result;
  }

  /// What `try_arms` gives. An arm that takes a value as it is comes before one that needs a second reading.
  template <class TryArms>
  Value by_best_arm(TryArms try_arms) {
    SecondReading* const reading = std::exchange(second_reading, nullptr);
    const Value as_it_is = reading != nullptr ? tentatively(try_arms) : Value::absent();
    second_reading = reading;
    return as_it_is.is(Kind::absent) ? try_arms() : as_it_is;
  }

  /// Whether to go on and find more after a fault.
  bool wants_faults() const { return !tentative_ && faults_.size() <= max_errors; }
  /// `make` gives a Diagnostic, and is called only if that is wanted.
  template <class Make>
  Value fault(const Path& path, Make make) {
    if (wants_faults()) faults_.push_back(make().about(path.dotted()));
    return Value::absent();
  }
  /// What `work` gives, for a tuple that a layer has started at `start`, if that is known. A fault in its
  /// defaults is that layer's, and not of one that later changes something beside it.
  template <class Work>
  Value started_at(Span start, Work work) {
    const std::size_t first = faults_.size();
    const Span outer = std::exchange(started_, start.known() ? start : started_);
    const Value result = work();
    started_ = outer;
    for (std::size_t i = first; i < faults_.size(); ++i) move_to_layer(faults_[i], start, runtime_);
    return result;
  }
  /// It is reported only if the arm that it comes up in is taken.
  void warn(Diagnostic warning) { warnings_.push_back(std::move(warning)); }

  SecondReading* second_reading = nullptr;

 private:
  class Fields;

  // builder_values.cpp
  Value by_either_reading(const Constraint& constraint, Value given, const Path& path);
  Value checked(const Constraint& constraint, Value value, const Path& path);
  Value converted(const Constraint& constraint, Value given, const Path& path);
  Value from_text(const Constraint& constraint, Value text, const Path& path);
  Value list(const Constraint& constraint, Value given, const Path& path);
  Value list_from(const Blueprint& blueprint, Value given, const Path& path);
  std::optional<Value> built_in_place(const Constraint& item, Value given, const Path& path);
  bool is_finished(const Constraint& constraint, Value value);
  bool are_finished(const Constraint& constraint, std::span<const Value> values);

  // builder_changes.cpp
  /// `base`, which may be absent, with the changes that lie inside `change`. `constraint` may be null.
  Value changed(const Constraint* constraint, Value base, const Change& change, const Path& path);
  /// For a dict whose values are finished, or a tuple that nothing is declared for.
  Value with_entries_changed(const Blueprint& arm, Value base, const Makings& makings, const Path& path);
  Value entry(const Constraint* constraint, Value old, const Change& change, const Path& path);

  // builder_arms.cpp
  Value from_some_arm(std::span<const Blueprint> arms, Makings makings, const Path& path,
                      bool always_instance, const Constraint& constraint);
  Value from_first_arm(std::span<const Blueprint> arms, const Makings& makings, const Path& path,
                       bool always_instance);
  Value from_arm(const Blueprint& arm, const Makings& makings, const Path& path, bool always_instance);
  Value wrong_tag(std::span<const Blueprint> arms, const Makings& makings, const Path& path);

  /// Adds a note for where the build is, unless the diagnostic is there itself.
  Diagnostic with_site(Diagnostic diagnostic) const;

  Runtime& runtime_;
  Span site_;
  Span started_;
  std::span<const Unshared> unshared_;
  std::vector<Diagnostic> faults_;
  std::vector<Diagnostic> warnings_;
  bool tentative_ = false;
  /// A default is given by nobody.
  bool in_default_ = false;
  /// Costly results, so that shared parts and arms that overlap are built once.
  std::optional<std::unordered_map<MemoKey, Value, MemoKey::Hash>> built_;

  friend Value defaults_of(const Blueprint& blueprint, Runtime& runtime);
  friend Value default_in(Value instance, std::size_t index, Runtime& runtime);
  friend void require_buildable(const Default& fallback, const Field& field, Runtime& runtime);
};

}  // namespace ucg
