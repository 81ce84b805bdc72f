#pragma once

// A path names a part of a value: `listeners.0.port`, or `labels."a.b"` for a name that needs quotes.
// This file alone reads paths, writes them, and spells them as flags, variables and macros.

#include <string>
#include <string_view>

#include "grammar/values/limits.hpp"
#include "grammar/values/shape.hpp"

namespace ucg {

/// One step of a path: to a field, or else to an item.
struct Step {
  static constexpr std::uint32_t no_item = ~std::uint32_t{0};

  Symbol name = 0;
  std::uint32_t item = no_item;

  bool is_item() const { return item != no_item; }
  friend bool operator==(Step, Step) = default;
};

/// Where a tuple or a list has that part, if it has.
inline std::optional<std::size_t> index_of(Value holder, Step step) {
  if (!step.is_item())
    return holder.is(Kind::tuple) ? holder.shape().find(step.name, holder.size()) : std::nullopt;
  return holder.is(Kind::list) && step.item < holder.size() ? std::optional<std::size_t>(step.item)
                                                            : std::nullopt;
}

/// The part itself, or an absent value.
inline Value part_of(Value holder, Step step) {
  const auto index = index_of(holder, step);
  return index ? holder.items()[*index] : Value::absent();
}

inline Step step_to(Value holder, std::size_t index) {
  return holder.is(Kind::list) ? Step{0, static_cast<std::uint32_t>(index)}
                               : Step{holder.shape()[index].name};
}

/// The path with one more name, which is in quotes if it would otherwise be read as something else.
std::string path_with(std::string_view path, std::string_view name);
std::string path_of(std::span<const Step> steps, const Symbols& symbols);

/// Takes the first step off a path, with the point after it, and gives its name or its index.
std::string take_step(std::string_view& path);

/// The size of the path at the start of `path=text`. An `=` in a quoted name does not end it.
std::size_t path_size(std::string_view assignment);

/// Whether one path is the other, or leads into it. The empty path is the whole value.
bool paths_meet(std::string_view a, std::string_view b);

enum class Spelling : std::uint8_t {
  path,         // db.pool_size, with `.0` for `[0]`
  define,       // db.pool_size, with no quotes
  flag,         // db.pool-size
  variable,     // DB_POOL_SIZE
  cache_entry,  // the same, with `_` for each byte that is not ASCII
  macro,        // db_pool_size, with `_` for each character that is not ASCII
};

/// A whole path in that spelling, with no prefix.
std::string spelt(std::string_view path, Spelling spelling);
/// The same for one name, which gets no quotes.
std::string spelt_name(std::string_view name, Spelling spelling);

/// The way from a value down to one of its parts. It lives on the stack of whoever walks the
/// value, costs nothing until a message needs it, and enforces the depth limit.
class Path {
 public:
  explicit Path(std::string_view root = {}) : name_(root) {}

  Path field(std::string_view name) const { return {this, name, no_index}; }
  Path item(std::size_t index) const { return {this, {}, index}; }
  bool is_nameless() const { return parent_ == nullptr && name_.empty(); }
  std::size_t depth() const { return depth_; }

  /// "`servers[2].port`", or "the value" for a root with no name.
  std::string describe() const;
  /// As a path: "servers.2.port", with no name cut.
  std::string dotted() const;

 private:
  static constexpr std::size_t no_index = ~std::size_t{0};

  Path(const Path* parent, std::string_view name, std::size_t index)
      : parent_(parent), name_(name), index_(index), depth_(parent->depth_ + 1) {
    require_depth(depth_);
  }

  const Path* parent_ = nullptr;
  std::string_view name_;
  std::size_t index_ = no_index;
  std::size_t depth_ = 0;
};

}  // namespace ucg
