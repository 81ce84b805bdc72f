#pragma once

// Warns of the overrides that are very likely mistakes. No result depends on it.

#include <functional>

#include "grammar/constraints/overrides.hpp"
#include "grammar/constraints/type_flow.hpp"

namespace ucg {

/// Where the entry for a field is written.
struct EntryPlace {
  /// Unknown if the field was spliced or merged in.
  Span key;
  Span value;
  bool is_computed = false;
};
using EntryFinder = std::function<EntryPlace(Symbol)>;

/// Where there is no constraint, there is none to get round.
inline bool may_hide_slips(const Runtime& runtime) { return !runtime.constraints.empty(); }

/// Looks at what `result`, which starts with the fields of `base`, has changed and added.
void warn_of_slips(Value base, Value result, Override how, Span site, const EntryFinder& find_entry,
                   Runtime& runtime);

/// Looks only for near misses, among the fields of `result` that were not in `source`.
void warn_of_near_misses(Value source, Value result, Span site, const EntryFinder& find_entry,
                         Runtime& runtime);

void search_other_units(Value value, const Constraint& constraint, const Path& path, Span site,
                        Runtime& runtime, std::vector<Diagnostic>& warnings);
/// Warns where a duration is given for one of another unit, since its count is taken as it is.
inline void warn_of_other_units(Value value, const Constraint& constraint, const Path& path, Span site,
                                Runtime& runtime, std::vector<Diagnostic>& warnings) {
  if (constraint.traits.mentions_duration && (flow::has_type(value) || !value.is_primitive()))
    search_other_units(value, constraint, path, site, runtime, warnings);
}

}  // namespace ucg
