#pragma once

// Lays the layers over each other without checking them, as a tree with a node for each place that any of
// them gives. The tree becomes the changes of one build, which checks the final value and nothing else.

#include "codegen/loader/names.hpp"
#include "grammar/values/path.hpp"

namespace ucg::loader {

class Overlay {
 public:
  /// What no later layer can mend goes to `faults`.
  Overlay(const model::Loadable& start, Places& places, std::vector<Diagnostic>& faults);

  void merge(Value tuple) { merge(root_, tuple, Path()); }
  /// `given` is a str, to be read as the place's constraint asks, or else the value itself.
  void assign(const Target& target, Value given);

  /// What the final value is built by.
  const Constraint& constraint() const { return *root_.constraint; }
  /// Whether another tag has taken the place of the starting value. Ask before finish().
  bool replaces_start() const { return !root_.change.value.is(Kind::absent); }
  /// The changes to the starting value. Text that could not be read, and still stands, is now a fault.
  const Change* finish() { return link(root_); }
  /// Where the last layer that gave anything did so.
  Span last_site() const { return root_.change.site; }

  /// A `fixed` field could also change by way of a computed default, or of a tuple that is replaced.
  void refuse_changed_fixed(Value result) {
    compare_fixed(root_.inherited, result, *root_.constraint, &root_, last_site(), Path());
  }

 private:
  struct Node {
    Change change;
    const Constraint* constraint;
    /// What would be here with no layer, if that is known.
    Value inherited;
    /// Changes when `inner` is dropped.
    std::uint64_t id;
    std::vector<Node*> inner;
    std::vector<Diagnostic> unread;

    /// What the nodes inside go on from.
    Value start() const { return change.value.is(Kind::absent) ? inherited : change.value; }
  };

  void merge(Node& node, Value given, const Path& path);
  void assign(Node& node, std::span<const Step> steps, Value given, const Path& path);
  Value read(Value given, const Constraint& declared, Value held, const Path& path,
             std::vector<Diagnostic>& unread);
  void replace(Node& node, Value given);
  void enter(Node& node, Kind kind, Span site);
  Node* find(const Node& holder, Step step);
  Node& inside(Node& holder, Step step, const Constraint& constraint, const Default* fallback);
  Value held(const Node& holder, Symbol name);
  Change* link(Node& node);

  // overlay_fixed.cpp
  bool refuses(const Constraint& constraint, Span site, const Path& path);
  bool refuses_field(const Node& holder, Symbol name, const Constraint& declared, Span site,
                     const Path& path);
  void refuse_fixed_inside(Value given, const Constraint& constraint, const Path& path);
  void compare_fixed(Value before, Value after, const Constraint& constraint, const Node* node, Span site,
                     const Path& path);

  Places& places_;
  Runtime& runtime_;
  std::vector<Diagnostic>& faults_;
  Node root_;
  std::unordered_map<MemoKey, Node, MemoKey::Hash> nodes_;
  std::uint64_t next_id_ = 1;
};

}  // namespace ucg::loader
