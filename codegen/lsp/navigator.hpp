#pragma once

#include <unordered_map>

#include "codegen/lsp/analysis.hpp"

namespace ucg::lsp {

/// A node of some file, or nothing.
struct Syntax {
  const File* file = nullptr;
  const Node* node = nullptr;
  /// For the start of a chain: how many of its children count. Zero for the whole node.
  std::size_t length = 0;

  explicit operator bool() const { return node != nullptr; }
  NodeKind kind() const { return node->kind; }
  std::size_t size() const { return length != 0 ? length : node->count; }
  Syntax child(std::size_t index) const { return {file, &file->tree.child(*node, index)}; }
  Syntax last_child() const { return child(size() - 1); }
  std::size_t index_of(Syntax part) const { return static_cast<std::size_t>(part.node - child(0).node); }
  /// The first `count` children of a chain.
  Syntax start(std::size_t count) const { return count == 1 ? child(0) : Syntax{file, node, count}; }
  bool ends_in(NodeKind step) const { return kind() == NodeKind::chain && last_child().kind() == step; }
  Syntax without_last_step() const { return start(size() - 1); }
  Span span() const { return {node->span.begin, length != 0 ? last_child().node->span.end : node->span.end}; }
  std::string_view text() const { return file->tree.file->text(span()); }
};

/// The nodes that hold a position, from the file's block inwards.
using Trail = std::vector<Syntax>;
Trail trail_to(const File& file, Position position);
/// The trail that ends at this node.
Trail trail_to(Syntax syntax);

/// A name, and the let, constraint, parameter or field that gives it a meaning.
struct Definition {
  Syntax owner;
  Symbol name = 0;
  Span span;

  explicit operator bool() const { return static_cast<bool>(owner); }
  Symbol documentation() const { return owner.file->tree.documentation_of(*owner.node); }
  /// The expression that gives the value, if there is one for this name alone.
  Syntax value() const;
  /// What follows `::`, if anything.
  Syntax annotation() const;
};

/// Adds what a statement, parameter or field defines.
void add_definitions(Syntax owner, std::vector<Definition>& found);
/// The definition whose name is at the end of the trail.
Definition definition_at(const Trail& trail, Position position);

/// Finds where things are written, from the syntax alone, so that it works where evaluation
/// failed or never went. One serves one request, and gives up after a fixed amount of work.
class Navigator {
 public:
  explicit Navigator(Analysis& analysis) : analysis_(analysis) {}

  /// Of a name, or of a chain that ends in a field.
  Definition definition_of(Syntax expression);
  /// The place that binds a name.
  Span binding_of(Syntax name);
  /// What a name or a chain stands for, one step nearer to a literal.
  Syntax follow(Syntax expression);
  /// The fields of a tuple or a tuple constraint. Of two with one name, the later counts.
  std::vector<Definition> fields_of(Syntax expression);
  const File* imported_by(Syntax import);

  /// Gives false once the work is used up.
  bool spend() { return work_left_ > 0 && --work_left_ > 0; }

 private:
  Syntax settle(Syntax expression);
  void add_fields(Syntax expression, std::vector<Definition>& found);

  Analysis& analysis_;
  std::unordered_map<const File*, std::unordered_map<Position, Span>> bindings_;
  unsigned work_left_ = 2000;
};

}  // namespace ucg::lsp
