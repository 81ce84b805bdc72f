#pragma once

// Private to the resolve*.cpp files.

#include "grammar/resolve/resolve.hpp"
#include "grammar/resolve/scopes.hpp"

namespace ucg {

class Resolver {
 public:
  Resolver(Tree& tree, Symbols& symbols, Diagnostics& diagnostics, const ResolveOptions& options);
  Resolution run();

 private:
  // resolve.cpp: the walk, and the forms that the language rejects.
  void statement(Node& node);
  void expression(Node& node);
  void expressions(Node& parent);
  void list(Node& node);
  void chain(Node& node);
  void binary(Node& node);
  void interpolation(Node& node);
  void select(Node& node);
  void function(Node& node);
  void module_literal(Node& node);
  void reject(Node& node, Diagnostic diagnostic);
  void expect_items(Node& node, Node& group, std::size_t fewest, std::size_t most, std::string_view usage);

  // resolve_constraints.cpp. `in_statement` holds inside a `constraint` statement, where a default has
  // `self`.
  void annotation(Node& node, bool in_statement = false);
  void constraint(Node& node, bool in_statement);
  bool wraps_constraint(Node& node);
  void record(Node& node, bool in_statement);
  void formula(Node& entry);

  // resolve_entries.cpp
  void entries(Node& node);
  void reject_repeated_names(Node& node);
  void reject_overlapping_paths(Node& node, const std::vector<std::pair<Symbol, Position>>& names);
  void reject_repeat(Node& node, std::string_view name, Position first, Position second);
  void reject_lone_dots(Node& node, const Node& entry);

  // resolve_names.cpp: binding names, and finding them.
  void declare(Node& word, const Node* statement);
  bool look_up(Node& use);
  void name(Node& use);
  Diagnostic explain_unbound(const Node& use) const;
  std::string advice_for_unbound(std::string_view name) const;
  std::string_view text(const Node& node) const { return symbols_.text(node.symbol()); }

  Tree& tree_;
  Symbols& symbols_;
  Diagnostics& diagnostics_;
  const ResolveOptions& options_;
  Resolution result_;
  Scopes scopes_;
  Symbol self_;
  std::size_t error_limit_;
  std::size_t uses_of_locals_ = 0;
  Span output_;
  /// By symbol: where the tuple that is being searched for repeats has that name, or zero.
  std::vector<Position> first_named_;
  /// The names that the enclosing lets are about to bind.
  std::vector<Symbol> being_defined_;
};

}  // namespace ucg
