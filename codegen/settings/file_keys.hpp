#pragma once

// A file may call a setting by an alias, and may write a path as one key. Before the overlay sees such a
// file, its keys are put right: with `port :: u16 & alias("listen")`, the line `db.listen: 80` becomes
// `db: {port: 80}`. A key that a field or a dict can have stays as it is.

#include "codegen/settings/names.hpp"

namespace ucg::settings {

struct OwnKeys {
  /// With only the settings' own names, and keys that are unknown.
  Value value;
  /// What a path such as `listeners.0.port` gives. No tuple can hold it, since it is for one item of a list.
  std::vector<std::pair<Target, Value>> items;
  /// What was given for a setting that had a value already. The faults are those that differ from it.
  std::vector<Value> repeats;
  std::vector<Diagnostic> faults;
  std::vector<Diagnostic> warnings;
};

/// `holder` is the setting that the value is for.
OwnKeys with_own_keys(Value value, const Setting& holder, const Path& path);

/// The two findings of aliases, which the overlay has for text too.
Diagnostic given_twice(std::string_view path, Span first, Span second);
Diagnostic renamed(const form::Mark& alias, std::string_view new_name, Span place);

}  // namespace ucg::settings
