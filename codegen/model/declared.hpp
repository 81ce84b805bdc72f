#pragma once

// Private to this folder.

#include <functional>

#include "codegen/model/drafts.hpp"

namespace ucg::model {

/// Gives a constraint its schema, with a Pending place wherever it leaves the type open.
class DeclaredTypes {
 public:
  /// Sends part of an example to the place that it is the example for.
  using TakeExample = std::function<void(Slot&, Value)>;

  /// The `unshared` names get a schema of this unit even if a dependency has one.
  DeclaredTypes(Drafts& drafts, const Definitions& unshared, TakeExample take_example)
      : drafts_(drafts),
        runtime_(drafts.runtime),
        unshared_(unshared),
        take_example_(std::move(take_example)) {}

  /// `parent` is the schema that the new one is part of, if any.
  Slot slot_for(const Constraint& constraint, const Schema* parent);
  /// is_flat(), remembered.
  bool only_primitives_fit(const Constraint& constraint);

 private:
  Slot from_form(const Constraint& constraint, const Schema* parent);
  void mark_secrets(const Schema& schema, const Constraint& constraint);
  Slot from_name(const Definition& definition);
  Slot from_list(const Constraint& constraint, const Schema* parent);
  Slot from_record(const Constraint& constraint, const Schema* parent);
  Slot from_arms(const Constraint& constraint, const Schema* parent);
  Slot enumeration(const Constraint& constraint, const Schema* parent);
  void share_scalars(Choice& choice);

  Drafts& drafts_;
  Runtime& runtime_;
  const Definitions& unshared_;
  TakeExample take_example_;
  std::unordered_set<const Schema*> in_use_;
  std::unordered_map<const Constraint*, bool> flat_;
  /// No value can change these, so every place shares one: an enum may have thousands of words.
  std::unordered_map<const Constraint*, Slot> flat_slots_;
};

}  // namespace ucg::model
