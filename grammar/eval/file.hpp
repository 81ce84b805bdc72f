#pragma once

#include <optional>

#include "grammar/resolve/resolve.hpp"
#include "grammar/values/shape.hpp"

namespace ucg {

using Bindings = std::vector<std::pair<Symbol, Value>>;

/// A file that is being, or has been, evaluated.
struct File {
  const std::vector<Declaration>& declarations() const { return resolution.layouts[0].bindings; }
  /// The bindings so far, as a tuple: one field for each declaration.
  Value bindings() const { return Value::tuple({values, bound}, tree.file->position(0)); }
  /// The shape of the bindings of the file, or of one of its modules.
  Shape* shape_of_bindings(const FrameLayout& layout, Shapes& shapes) {
    Shape*& known = binding_shapes[static_cast<std::size_t>(&layout - resolution.layouts.data())];
    if (known != nullptr) return known;
    Shape* shape = shapes.empty();
    std::size_t count = 0;
    for (const Declaration& binding : layout.bindings)
      shape = shapes.extend(shape, count++, {binding.name, binding.documentation});
    return known = shape;
  }

  Tree tree;
  Resolution resolution;
  /// What `__FILE__` gives.
  std::string name;
  std::string identity;
  bool is_library = false;
  bool finished = false;
  Value* values = nullptr;
  std::size_t bound = 0;
  /// What an import of it gives, once it is finished.
  Value shared = Value::absent();
  /// The value of the last statement, if that is an expression.
  std::optional<Value> last_value;
  /// What it imports directly.
  std::vector<File*> imports;
  /// Each is null until it is needed: by plain tuple, and by layout.
  LargeVector<Shape*> literal_shapes;
  std::vector<Shape*> binding_shapes;
};

/// Where the names of the running code live.
struct Frame {
  Frame(File& running, Value* slots, const Value* captured)
      : file(running), nodes(running.tree.nodes.data()), locals(slots), captures(captured) {}

  File& file;
  const Node* nodes;
  Value* locals;
  const Value* captures;

  std::span<const Node> children(const Node& node) const { return {nodes + node.first, node.count}; }
  const Node& child(const Node& node, std::size_t index) const { return nodes[node.first + index]; }
  const Node& last_child(const Node& node) const { return child(node, node.count - 1); }
  std::string_view source(const Node& node) const { return file.tree.file->text(node.span); }
};

}  // namespace ucg
