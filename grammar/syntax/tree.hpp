#pragma once

#include <bit>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "grammar/base/arena.hpp"
#include "grammar/base/symbols.hpp"
#include "grammar/source/sources.hpp"
#include "grammar/syntax/operators.hpp"

namespace ucg {

/// Each kind with its children; `?` marks an optional one.
enum class NodeKind : std::uint8_t {
  null,
  boolean,
  integer,
  floating,
  string,

  name,     // a use of a binding; the resolver turns it into one of the kinds at the end
  word,     // a name that is no use: one being bound, a format, an include kind
  omitted,  // an optional part that was left out
  invalid,  // what a syntax error left of an expression

  list,            // items and splices
  tuple,           // fields, computed fields, paths and splices; in a constraint, assertions too
  field,           // constraint?, value; the name is the node's symbol
  computed_field,  // group or list of names, constraint?, value
  path,            // two or more members, constraint?, value
  splice,          // expression; none for the `..` that opens a shape
  group,           // what stands in parentheses, between commas

  chain,   // operand, then any of the next four
  member,  // the name is the node's symbol
  index,   // expression
  call,    // arguments
  copy,    // as a tuple

  binary,       // two or more operands of one precedence; each but the first carries its operator
  negate,       // operand
  logical_not,  // operand
  bounds,       // low or omitted, high or omitted
  pattern,      // operand

  interpolation,       // text_template, group of arguments
  item_interpolation,  // text_template, expression
  text_template,       // strings, placeholders and holes
  placeholder,
  hole,  // expression

  select,       // group of key and default?, tuple of arms
  conditional,  // condition, then, else
  func,         // group of parameters, body
  macro,        // group of parameters, tuple
  parameter,    // word, constraint?
  module,       // tuple of defaults, result or omitted, block
  result,       // nothing, or expression, constraint?
  block,        // statements
  map,          // group
  filter,       // group
  reduce,       // group
  import,       // string
  include,      // word, group with a constraint?, string
  convert,      // word, expression
  fail,         // expression
  trace,        // expression

  let,         // word or list of words, constraint?, value; `import … as` is a classic one
  constraint,  // word, constraint
  assertion,   // expression
  output,      // word, expression
  discard,     // expression

  wide_integer,  // what the resolver makes of an integer from 2^63 up

  // What the resolver makes of a name.
  local,
  captured,
  global,
  builtin,
  unbound,
};

enum class NodeFlag : std::uint16_t {
  classic = 1U << 0U,       // let: `import … as`; group: of a classic select, or of a macro with no `=>`
  null_safe = 1U << 1U,     // member, index: written with `?`
  dotted = 1U << 2U,        // index: written `.0` or `.(e)`
  decoded = 1U << 3U,       // string: its text is not a slice of the source
  documented = 1U << 4U,    // has comments right above it
  wide = 1U << 5U,          // integer: 2^63 or more
  plain = 1U << 6U,         // list, tuple, copy: no splice, computed name or `::`
  constant = 1U << 7U,      // constraint: the same each time it is evaluated
  in_module = 1U << 8U,     // import: stands in a module body
  beside_logic = 1U << 9U,  // binary: an `==` that UCG 0.8 would group differently if it compares bools
  cast = 1U << 10U,         // chain: starts with `int(`, `float(`, `str(` or `bool(`
  wraps = 1U << 11U,        // chain: a call in a constraint whose first argument is one, as `dict(…)`
  has_paths = 1U << 12U,    // tuple, copy
  has_frame = 1U << 13U,    // entry of a tuple constraint: its last child runs in a frame of its own
  reads_self = 1U << 14U,   // the same, and it uses that frame's `self`
};

struct Node {
  NodeKind kind = NodeKind::invalid;
  /// The operator between this node and its left sibling, under a binary node.
  Operator op = Operator::none;
  std::uint16_t flags = 0;
  std::uint32_t count = 0;
  Span span;
  /// The first child. A leaf keeps a slot or half of a literal here.
  std::uint32_t first = 0;
  /// A symbol, the other half of a literal, or what the resolver attaches.
  std::uint32_t data = 0;

  bool has(NodeFlag flag) const { return (flags & static_cast<std::uint16_t>(flag)) != 0; }
  void set(NodeFlag flag) { flags |= static_cast<std::uint16_t>(flag); }

  bool is_literal() const { return kind <= NodeKind::string; }
  bool is_name() const { return kind == NodeKind::name || kind >= NodeKind::local; }
  Symbol symbol() const { return data; }

  std::uint64_t bits() const { return std::uint64_t{data} << 32U | first; }
  void set_bits(std::uint64_t bits) {
    first = static_cast<std::uint32_t>(bits);
    data = static_cast<std::uint32_t>(bits >> 32U);
  }
  double floating() const { return std::bit_cast<double>(bits()); }
};

/// One file's syntax. A node's children lie side by side, so walking them is walking an array.
struct Tree {
  const SourceFile* file = nullptr;
  /// A block.
  Node root;
  LargeVector<Node> nodes;
  /// The text of strings that have escapes.
  std::string decoded;
  /// Every comment, in order, from `//` to the end of its line.
  std::vector<Span> comments;
  /// The comments above each documented node, by the node's first position.
  std::unordered_map<Position, Symbol> documentation;
  /// Where the last statement starts, if nothing is wrong with it but that the text ends too soon.
  Position unfinished = 0;

  std::span<Node> children(const Node& node) {
    return {node.count != 0 ? &nodes[node.first] : nullptr, node.count};
  }
  std::span<const Node> children(const Node& node) const {
    return {node.count != 0 ? &nodes[node.first] : nullptr, node.count};
  }
  Node& child(const Node& node, std::size_t index) { return nodes[node.first + index]; }
  const Node& child(const Node& node, std::size_t index) const { return nodes[node.first + index]; }
  Node& last_child(const Node& node) { return child(node, node.count - 1); }
  const Node& last_child(const Node& node) const { return child(node, node.count - 1); }

  /// The names in a path.
  std::span<const Node> steps_of(const Node& path) const {
    return children(path).first(path.count - (child(path, path.count - 2).kind == NodeKind::member ? 1 : 2));
  }

  /// The operator that decides what kind of binary node this is.
  Operator operator_of(const Node& node) const {
    return node.kind == NodeKind::binary ? child(node, 1).op : Operator::none;
  }

  std::string_view string(const Node& node) const {
    return {(node.has(NodeFlag::decoded) ? decoded.data() : file->text().data()) + node.first, node.data};
  }

  Symbol documentation_of(const Node& node) const {
    return node.has(NodeFlag::documented) ? documentation.at(node.span.begin) : 0;
  }
};

}  // namespace ucg
