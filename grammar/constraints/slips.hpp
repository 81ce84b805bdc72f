#pragma once

// Warns of the overrides of a plain tuple that are very likely mistakes. No result depends on it.

#include <functional>

#include "grammar/constraints/overrides.hpp"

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

}  // namespace ucg
