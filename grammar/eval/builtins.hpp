#pragma once

#include <map>

#include "grammar/constraints/runtime.hpp"
#include "grammar/eval/file.hpp"
#include "grammar/eval/host.hpp"

namespace ucg {

/// The names that no file binds: env, defines, the type names and the rest.
class Builtins {
 public:
  /// Unless `strict`, an unset variable is NULL, with a warning.
  Builtins(Runtime& runtime, Host& host, bool strict) : runtime_(runtime), host_(host), strict_(strict) {}

  Value value_of(const Node& node, const Frame& frame);
  /// What `step` gives for a variable that `env` lacks: an absent value after `?.`, or NULL, or a failure.
  Value unset_variable(std::string_view name, const Node& step);
  /// `is_variable` is for the text of a CMake variable, which a build reads by its field's constraint.
  void define(Symbol name, Value value, bool is_variable = false);
  bool is_variable(Symbol define) const { return variables_.contains(define); }
  /// Whether or not it is set.
  void note_define_asked(std::string_view name, Span place);
  /// For a define that a build passed over, but is a near miss of its field `meant`.
  void note_likely_slip(std::string_view name, std::string_view meant, Span place) {
    likely_slips_.try_emplace(name, std::string(meant), place);
  }
  /// Of the defines that were never asked for: fails for a likely slip, and warns of each near miss of an
  /// unset one that was.
  void report_unread_defines();

  /// By define: the cache entry that it passes on, if that only has its default.
  std::map<std::string, std::string, std::less<>> unset_entries;

 private:
  Value environment();

  Runtime& runtime_;
  Host& host_;
  bool strict_;
  std::optional<Value> environment_;
  std::vector<std::string> undecodable_variables_;
  Bindings define_list_;
  std::set<Symbol> variables_;
  std::optional<Value> defines_;
  std::map<std::string, Span, std::less<>> asked_defines_;
  std::map<std::string_view, std::pair<std::string, Span>> likely_slips_;
  std::optional<Value> natives_;
};

}  // namespace ucg
