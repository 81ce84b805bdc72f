#pragma once

// Private to the builder*.cpp files.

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

/// One build, with what has gone wrong in it. Each method gives an absent value after a fault.
class Building {
 public:
  Building(Runtime& runtime, Span site) : runtime_(runtime), site_(site) {}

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

 private:
  class Fields;

  // builder_values.cpp
  Value checked(const Constraint& constraint, Value value, const Path& path);
  Value converted(const Constraint& constraint, Value given, const Path& path);
  Value from_text(const Constraint& constraint, Value text, const Path& path);
  Value list(const Constraint& constraint, Value given, const Path& path);
  Value list_from(const Blueprint& blueprint, Value given, const Path& path);
  bool is_finished(const Constraint& constraint, Value value);
  bool are_finished(const Constraint& constraint, std::span<const Value> values);

  // builder_changes.cpp
  /// `base`, which may be absent, with the changes that lie inside `change`. `constraint` may be null.
  Value changed(const Constraint* constraint, Value base, const Change& change, const Path& path);
  Value with_items_changed(const Constraint* item, Value list, const Change& change, const Path& path);

  // builder_arms.cpp
  Value from_some_arm(std::span<const Blueprint> arms, Makings makings, const Path& path,
                      bool always_instance, const Constraint& constraint);
  Value from_arm(const Blueprint& arm, const Makings& makings, const Path& path, bool always_instance);
  Value wrong_tag(std::span<const Blueprint> arms, const Makings& makings, const Path& path);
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

  /// Whether to go on and find more after a fault.
  bool wants_faults() const { return !tentative_ && faults_.size() <= max_errors; }
  /// `make` gives a Diagnostic, and is called only if that is wanted.
  template <class Make>
  Value fault(const Path& path, Make make) {
    if (wants_faults()) faults_.push_back(make().about(path.dotted()));
    return Value::absent();
  }
  /// Adds a note for where the build is, unless the diagnostic is there itself.
  Diagnostic with_site(Diagnostic diagnostic) const;

  Runtime& runtime_;
  Span site_;
  std::vector<Diagnostic> faults_;
  std::vector<Diagnostic> warnings_;
  bool tentative_ = false;
  /// A default is given by nobody.
  bool in_default_ = false;
  /// Costly results, so that shared parts and arms that overlap are built once.
  std::optional<std::unordered_map<MemoKey, Value, MemoKey::Hash>> built_;

  friend void require_buildable(const Default& fallback, const Field& field, Runtime& runtime);
};

}  // namespace ucg
