#pragma once

// Every setting under a constraint, for help, reference pages and suggestions.

#include "codegen/loader/names.hpp"

namespace ucg::loader {

struct Setting {
  /// With `N` for an item's index, and `KEY` for a key of a dict.
  std::string path;
  const Constraint* constraint;
  const Default* fallback = nullptr;
  Symbol documentation = 0;
  Span span;
  /// What the starting value, or the default of a tuple around it, has here; or an absent value.
  Value start = Value::absent();
  /// Whether nobody gave `start`, so that a computed default follows the other fields.
  bool is_default = true;
  bool is_secret = false;
  bool is_fixed = false;
  /// Whether it is a tuple whose fields follow.
  bool is_group = false;
  /// Whether the path has an `N` or a `KEY`, and whether it has a `KEY`.
  bool is_pattern = false;
  bool has_key = false;
};

/// Each before those inside it. A constraint that contains itself is gone through once.
std::vector<Setting> settings_of(const model::Loadable& start, Places& places);

/// Fails if two of them would have one variable.
void require_distinct_names(const model::Loadable& start, Places& places);

/// "an int in 1..64", with what a list or a dict holds.
std::string constraint_text(const Setting& setting, Places& places);

/// Its default as UCG, or the source of one that is computed. Empty if it has none.
std::string default_text(const Setting& setting, const Runtime& runtime);

/// "fixed", "secret" and "deprecated: …", as far as they apply.
std::vector<std::string> marks_of(const Setting& setting);

/// What a duration counts, as in "ms". Empty for anything else.
std::string_view unit_of(Value value, const Constraint& constraint);

}  // namespace ucg::loader
