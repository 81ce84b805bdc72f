#pragma once

// One object of a JSON Schema, and the keywords for what a constraint says of a primitive or of a length.

#include "grammar/constraints/runtime.hpp"

namespace ucg {

class Keywords {
 public:
  explicit Keywords(Runtime& runtime) : runtime_(&runtime) {}

  bool empty() const { return entries_.empty() && unexpressed_.empty(); }
  Value get(std::string_view name) const;
  /// In place of any earlier one.
  Keywords& set(std::string_view name, Value value);
  Keywords& set(std::string_view name, std::string_view text) {
    return set(name, runtime_->heap.string(text, 0));
  }
  Keywords& set(std::string_view name, std::span<const Value> items) {
    return set(name, runtime_->heap.list(items, 0));
  }
  /// A rule that holds, but that no keyword can say.
  Keywords& cannot_express(std::string rule);
  /// Both must hold.
  void add(const Keywords& other);

  /// As a tuple, to be written as JSON.
  Value value() const;

 private:
  Runtime* runtime_;
  std::vector<std::pair<std::string_view, Value>> entries_;
  std::vector<std::string> unexpressed_;
};

/// One of them must hold.
Keywords any_of_keywords(const std::vector<Keywords>& choices, Runtime& runtime);

/// What the constraint asks of a value of this kind, which it must allow, beyond its type. For a list or a
/// tuple it is one of a blueprint's checks.
Keywords keywords_for(const Constraint& constraint, Kind kind, Runtime& runtime);

/// A valid RE2 pattern in the syntax that JavaScript and Python share, if it is sure to match there whatever
/// it matches here.
std::optional<std::string> portable_pattern(std::string_view pattern);

}  // namespace ucg
