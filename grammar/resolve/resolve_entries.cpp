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
  std::vector<std::pair<Symbol, Position>> beside_paths;
  const auto claim = [&](Symbol name, Position position) {
    if (name >= first_named_.size()) first_named_.resize(std::size_t{name} * 2 + 1);
    if (first_named_[name] != 0) reject_repeat(node, symbols_.text(name), first_named_[name], position);
    first_named_[name] = position;
    if (node.has(NodeFlag::has_paths)) beside_paths.emplace_back(name, position);
  };
  const auto each_name = [&](const auto& visit) {
    for (const Node& entry : tree_.children(node)) {
      if (entry.kind == NodeKind::field) visit(entry.symbol(), entry.span.begin);
      if (entry.kind != NodeKind::computed_field) continue;
      for (const Node& key : tree_.children(tree_.child(entry, 0))) {
        if (key.kind == NodeKind::string) visit(symbols_.intern(tree_.string(key)), key.span.begin);
      }
    }
  };
  each_name(claim);
  each_name([&](Symbol name, Position /*position*/) { first_named_[name] = 0; });
  if (node.has(NodeFlag::has_paths)) reject_overlapping_paths(node, beside_paths);
}

void Resolver::reject_overlapping_paths(Node& node, const std::vector<std::pair<Symbol, Position>>& names) {
  std::vector<std::pair<std::vector<Symbol>, Position>> paths;
  paths.reserve(node.count);
  for (const auto& [name, position] : names) paths.push_back({{name}, position});
  for (const Node& entry : tree_.children(node)) {
    if (entry.kind != NodeKind::path) continue;
    std::vector<Symbol>& steps = paths.emplace_back(std::vector<Symbol>(), entry.span.begin).first;
    for (const Node& step : tree_.steps_of(entry)) steps.push_back(step.symbol());
  }
  // In this order, a path comes right after what it starts with.
  std::sort(paths.begin(), paths.end());
  for (std::size_t i = 1; i < paths.size(); ++i) {
    const auto& [shorter, one] = paths[i - 1];
    const auto& [longer, other] = paths[i];
    if (longer.size() == 1 ||
        std::mismatch(shorter.begin(), shorter.end(), longer.begin(), longer.end()).first != shorter.end())
      continue;
    std::string name;
    for (const Symbol& step : shorter) name += cat(&step == shorter.data() ? "" : ".", symbols_.text(step));
    reject_repeat(node, name, std::min(one, other), std::max(one, other));
  }
}

void Resolver::reject_repeat(Node& node, std::string_view name, Position first, Position second) {
  reject(node, error(Span::at(second), cat("the field ", ticked(name), " is named twice"))
                   .with_note(Span::at(first), "it is first named here"));
}

}  // namespace ucg
