#pragma once

// A path into a computed default sets that field, so the default is not computed again:
//
//   constraint C = {host :: str = "a", admin :: Admin = {host = self.host}};
//   C{}{host = "b", admin.tls = true}      // admin.host is still "a"
//
// That is seldom meant. So an instance remembers which of its fields came about in that way, and building
// warns when a part that nobody has named falls behind its default.

#include <unordered_map>

#include "grammar/constraints/changes.hpp"
#include "grammar/values/path.hpp"

namespace ucg {

struct Runtime;

struct ChangedDefault {
  /// What the default gave when it was last computed.
  Value computed;
  /// A tuple with `true` for each field that was named, and a tuple like it for one that a path went through.
  Value named = Value::absent();
  /// The changes, if layers made them all. They are laid again whenever a copy computes the default again.
  std::vector<const LateChange*> laid = {};

  void add_names(const Change& change, Runtime& runtime);
  /// The warning, with no place yet, for the first part of `held` that `now` would have changed.
  std::optional<Diagnostic> left_behind(Value held, Value now, const Path& path, Runtime& runtime) const;
};

/// By the instance's cells, and the index of the field.
class ChangedDefaults {
 public:
  const ChangedDefault* find(const Value* cells, std::size_t index) const {
    const auto found = all_.empty() ? all_.end() : all_.find(cells + index);
    return found != all_.end() ? &found->second : nullptr;
  }
  void add(const Value* cells, std::size_t index, const ChangedDefault& changed, Heap& heap) {
    heap.charge(2 * sizeof(ChangedDefault));
    all_.emplace(cells + index, changed);
  }

 private:
  std::unordered_map<const Value*, ChangedDefault> all_;
};

}  // namespace ucg
