// The entries of a tuple or a copy.

#include "grammar/resolve/resolver.hpp"

namespace ucg {

void Resolver::entries(Node& node) {
  bool plain = true;
  for (Node& entry : tree_.children(node)) {
    auto parts = tree_.children(entry);
    if (entry.kind != NodeKind::field || entry.count != 1) {
      plain = false;
      if (parts.empty()) {
        reject_lone_dots(node, entry);
        continue;
      }
      if (entry.kind == NodeKind::assertion) {
        reject(node, error(entry.span, "a rule belongs in a tuple constraint, and this is a value")
                         .with_help("write `constraint Name = {…, assert …};`, or an `assert` statement"));
        continue;
      }
      if (entry.kind == NodeKind::path) {
        node.set(NodeFlag::has_paths);
        if (node.kind == NodeKind::tuple && tree_.child(node, 0).kind != NodeKind::splice) {
          reject(node, error(entry.span, "a path changes a tuple that exists, so it belongs in a copy")
                           .with_help("write `a = {b = value}`, or `\"a.b\" = value` for a name with a dot"));
        }
        parts = parts.subspan(tree_.steps_of(entry).size());
      } else if (entry.kind == NodeKind::computed_field) {
        expression(parts[0]);
        parts = parts.subspan(1);
      }
      if (parts.size() == 2) annotation(parts[0]);
    }
    if (!parts.back().is_literal() || parts.back().flags != 0) expression(parts.back());
  }
  if (plain) node.set(NodeFlag::plain);
  if (plain && node.kind == NodeKind::tuple) node.data = result_.plain_tuples++;
  reject_repeated_names(node);
}

void Resolver::reject_lone_dots(Node& node, const Node& entry) {
  reject(node, error(entry.span, "a lone `..` belongs at the end of a tuple constraint")
                   .with_help("write `..other` to splice in the fields of another tuple"));
}

void Resolver::reject_repeated_names(Node& node) {
  if (node.has(NodeFlag::plain)) {
    // Most tuples are small, and their names fall on different bits.
    std::uint64_t seen = 0;
    for (const Node& entry : tree_.children(node)) seen |= std::uint64_t{1} << (entry.symbol() % 64);
    if (static_cast<std::uint32_t>(std::popcount(seen)) == node.count) return;
  }
  struct Name {
    Symbol head;
    Position position;
    std::span<const Node> tail;
  };
  std::vector<Name> names;
  for (const Node& entry : tree_.children(node)) {
    if (entry.kind == NodeKind::field) names.push_back({entry.symbol(), entry.span.begin, {}});
    if (entry.kind == NodeKind::path)
      names.push_back({tree_.child(entry, 0).symbol(), entry.span.begin, tree_.steps_of(entry).subspan(1)});
    if (entry.kind != NodeKind::computed_field) continue;
    for (const Node& key : tree_.children(tree_.child(entry, 0))) {
      if (key.kind == NodeKind::string)
        names.push_back({symbols_.intern(tree_.string(key)), key.span.begin, {}});
    }
  }
  // In this order, a path comes right after what it starts with.
  std::sort(names.begin(), names.end(), [](const Name& a, const Name& b) {
    if (a.head != b.head) return a.head < b.head;
    if (std::ranges::equal(a.tail, b.tail, {}, &Node::symbol, &Node::symbol)) return a.position < b.position;
    return std::ranges::lexicographical_compare(a.tail, b.tail, {}, &Node::symbol, &Node::symbol);
  });
  for (std::size_t i = 1; i < names.size(); ++i) {
    const Name& shorter = names[i - 1];
    const Name& longer = names[i];
    if (shorter.head != longer.head || shorter.tail.size() > longer.tail.size() ||
        !std::ranges::equal(shorter.tail, longer.tail.first(shorter.tail.size()), {}, &Node::symbol,
                            &Node::symbol))
      continue;
    std::string name(symbols_.text(shorter.head));
    for (const Node& step : shorter.tail) name += cat(".", text(step));
    reject(node,
           error(Span::at(std::max(shorter.position, longer.position)),
                 cat("the field ", ticked(name), " is named twice"))
               .with_note(Span::at(std::min(shorter.position, longer.position)), "it is first named here"));
  }
}

}  // namespace ucg
