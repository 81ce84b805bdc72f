#pragma once

// The fields of a constraint, at any depth, taken as the options of a build.

#include "codegen/host/file_host.hpp"
#include "grammar/eval/interpreter.hpp"

namespace ucg {

struct OptionField {
  std::vector<Symbol> path;
  /// The name of its define: `db.port`.
  std::string name;
  const Constraint* constraint;
  const Default* fallback;
  Symbol documentation;
  /// Whether a default computes it, or a tuple that it is in.
  bool is_computed = false;
  /// Whether it is in a tuple that may be NULL, or in only some arms.
  bool is_conditional = false;

  bool is_scalar() const {
    return !constraint->traits.allows(Kind::list) && !constraint->traits.allows(Kind::tuple);
  }
};

/// Each before the fields inside it.
std::vector<OptionField> option_fields(const Constraint& constraint, Runtime& runtime);

/// The constraint of that name in the file. Fails unless it is one for a tuple.
const Constraint& options_in(const File& file, std::string_view name, Runtime& runtime);

/// Absent if the instance has no such field.
Value value_at(const OptionField& field, Value instance);

/// A scalar as the UCG expression for a define; nothing for a float that has none.
std::optional<std::string> expression_for(Value scalar);

}  // namespace ucg
