#pragma once

#include <deque>
#include <unordered_map>

#include "grammar/base/stable_list.hpp"
#include "grammar/constraints/constraint.hpp"
#include "grammar/values/store.hpp"

namespace ucg {

/// Makes and owns the constraints of a run.
class ConstraintStore {
 public:
  explicit ConstraintStore(Store& store) : store_(store) {}

  const Constraint* make(Form form, Span span);
  const Constraint* type(const TypeName& name, Span span);
  const Constraint& anything() {
    return *(anything_ != nullptr ? anything_ : anything_ = make(form::Anything(), {}));
  }
  const Constraint& secret() {
    return *(secret_ != nullptr ? secret_ : secret_ = make(form::Mark{Marking::secret}, {}));
  }
  /// The arms as they are: none is tagged.
  const Constraint* any_of(Constraints arms, Span span);
  /// Either may be null.
  const Constraint* both(const Constraint* first, const Constraint* second);
  /// The same form with other parts(), or with other constraints on its fields.
  const Constraint* with_parts(const Constraint& original, Constraints parts);

  /// What a constraint means as an arm of `|`: the non-empty strings in its tuples are exact.
  const Constraint* tagged(const Constraint& constraint);

  /// A constraint for itself; any other value stands for those like it.
  const Constraint* from_value(Value value, Span span, std::size_t depth = 0);
  /// Accepts what has the kinds of `shape` at every depth, NULL included. With `open`, a tuple may have more
  /// fields. It is for asking the Checker, and has no place to show.
  const Constraint& types_of(Value shape, bool open, std::size_t depth = 0);

  /// Starts a definition, whose `reference` its own body may then mention.
  Definition& declare(const Definition& heading);
  /// Completes it. Nothing that was made in between may be checked against until then.
  void define(Definition& definition, const Constraint* body);
  bool empty() const { return all_.size() == 0; }
  const std::deque<Definition>& definitions() const { return definitions_; }

 private:
  /// For types_of(): a tuple's fields, or a list's arms, as far as one of them.
  struct TypeStep {
    const TypeStep* before = nullptr;
    Field part;
    /// For a value that has no more, once there has been one.
    const Constraint* whole = nullptr;
  };

  Form form_for(const TypeStep& last, Kind kind, bool open);
  const Constraint* from_items(Value value, Span span, std::size_t depth);
  const Constraint* tag_parts(const Constraint& constraint);
  void drop_own_arms(const Definition& definition);

  Store& store_;
  StableList<Constraint> all_;
  std::deque<Definition> definitions_;
  const Constraint* anything_ = nullptr;
  const Constraint* secret_ = nullptr;
  std::unordered_map<MemoKey, const Constraint*, MemoKey::Hash> examples_;
  std::unordered_map<MemoKey, TypeStep, MemoKey::Hash> type_steps_;
  std::unordered_map<MemoKey, const Constraint*, MemoKey::Hash> costly_types_;
  std::unordered_map<const Constraint*, const Constraint*> tagged_;
};

/// What a name stands for. Fails inside its own definition.
const Constraint& defined_body(const Constraint& name, const Store& store);

/// The constraint of each field.
Constraints field_constraints(const form::Record& record);

}  // namespace ucg
