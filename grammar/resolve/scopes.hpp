#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "grammar/resolve/resolve.hpp"

namespace ucg {

/// The names in sight at one point of a file, and the slots they live in.
class Scopes {
 public:
  struct Binding {
    Symbol name;
    Span span;
    std::uint32_t slot;
    /// The index of the open frame that holds it.
    std::size_t frame;
    bool is_global;
    /// The binding of the same name that this one hides.
    std::optional<std::size_t> hidden;
    bool is_used = false;
  };

  /// A macro and a module see nothing from outside.
  enum class Wall : std::uint8_t { none, macro, module };

  explicit Scopes(std::vector<FrameLayout>& layouts) : layouts_(layouts) { open_frame(Wall::none); }

  /// Gives the index of the frame's layout.
  std::uint32_t open_frame(Wall wall);
  void close_frame();
  void remove_wall() { frames_.back().wall = Wall::none; }
  FrameLayout& layout() { return layouts_[frames_.back().layout]; }
  bool at_top_level() const { return frames_.size() == 1; }
  bool in_module() const;

  std::uint32_t bind_local(Symbol name, Span span);
  std::uint32_t bind_global(Symbol name, Span span);
  /// Ends the latest binding, which must be a local.
  void unbind();

  /// The innermost binding of `name`, even one behind a wall.
  const Binding* find(Symbol name) const;
  bool in_this_frame(const Binding& binding) const { return binding.frame + 1 == frames_.size(); }
  Wall wall_before(const Binding& binding) const;
  /// Points `use` at the binding, capturing it in each frame on the way.
  void refer(Node& use, const Binding& binding);
  std::vector<Symbol> visible_names() const;

 private:
  struct Frame {
    std::uint32_t layout;
    Wall wall;
    std::size_t first_binding;
    std::uint32_t next_slot = 0;
    std::unordered_map<std::size_t, std::uint32_t> capture_of_binding;
  };

  void bind(Symbol name, Span span, std::uint32_t slot, bool is_global);

  std::vector<FrameLayout>& layouts_;
  std::vector<Frame> frames_;
  std::vector<Binding> bindings_;
  std::unordered_map<Symbol, std::size_t> innermost_;
  std::uint32_t globals_ = 0;
};

}  // namespace ucg
