#include "grammar/resolve/scopes.hpp"

namespace ucg {

std::uint32_t Scopes::open_frame(Wall wall) {
  const auto index = static_cast<std::uint32_t>(layouts_.size());
  layouts_.emplace_back();
  frames_.push_back({index, wall, bindings_.size()});
  return index;
}

void Scopes::close_frame() {
  while (bindings_.size() > frames_.back().first_binding) unbind();
  frames_.pop_back();
}

bool Scopes::in_module() const {
  return std::any_of(frames_.begin(), frames_.end(),
                     [](const Frame& frame) { return frame.wall == Wall::module; });
}

void Scopes::bind(Symbol name, Span span, std::uint32_t slot, bool is_global) {
  const auto [entry, is_new] = innermost_.try_emplace(name, bindings_.size());
  const auto hidden = is_new ? std::nullopt : std::optional(std::exchange(entry->second, bindings_.size()));
  bindings_.push_back({name, span, slot, frames_.size() - 1, is_global, hidden});
}

std::uint32_t Scopes::bind_local(Symbol name, Span span) {
  const std::uint32_t slot = frames_.back().next_slot++;
  layout().slots = std::max(layout().slots, slot + 1);
  bind(name, span, slot, false);
  return slot;
}

std::uint32_t Scopes::bind_global(Symbol name, Span span) {
  bind(name, span, globals_, true);
  return globals_++;
}

void Scopes::unbind() {
  const Binding& last = bindings_.back();
  if (last.hidden) {
    innermost_[last.name] = *last.hidden;
  } else {
    innermost_.erase(last.name);
  }
  --frames_.back().next_slot;
  bindings_.pop_back();
}

const Scopes::Binding* Scopes::find(Symbol name) const {
  const auto entry = innermost_.find(name);
  return entry != innermost_.end() ? &bindings_[entry->second] : nullptr;
}

Scopes::Wall Scopes::wall_before(const Binding& binding) const {
  for (std::size_t i = frames_.size() - 1; i > binding.frame; --i) {
    if (frames_[i].wall != Wall::none) return frames_[i].wall;
  }
  return Wall::none;
}

void Scopes::refer(Node& use, const Binding& binding) {
  use.kind = binding.is_global ? NodeKind::global : NodeKind::local;
  use.first = binding.slot;
  if (binding.is_global) return;
  const auto index = static_cast<std::size_t>(&binding - bindings_.data());
  bindings_[index].is_used = true;
  for (std::size_t i = binding.frame + 1; i < frames_.size(); ++i) {
    auto& captures = layouts_[frames_[i].layout].captures;
    const auto [entry, is_new] = frames_[i].capture_of_binding.try_emplace(index, captures.size());
    if (is_new) captures.push_back({use.kind == NodeKind::captured, use.first});
    use.kind = NodeKind::captured;
    use.first = entry->second;
  }
}

std::vector<Symbol> Scopes::visible_names() const {
  std::vector<Symbol> names;
  for (std::size_t i = bindings_.size(); i > 0 && wall_before(bindings_[i - 1]) == Wall::none; --i) {
    names.push_back(bindings_[i - 1].name);
  }
  return names;
}

}  // namespace ucg
