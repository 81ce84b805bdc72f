#pragma once

#include <string>
#include <string_view>

#include "grammar/values/limits.hpp"

namespace ucg {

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
  /// "servers.2.port", with no name cut.
  std::string dotted() const;

 private:
  static constexpr std::size_t no_index = ~std::size_t{0};

  Path(const Path* parent, std::string_view name, std::size_t index)
      : parent_(parent), name_(name), index_(index), depth_(parent->depth_ + 1) {
    if (depth_ > max_depth) fail_value_depth();
  }

  const Path* parent_ = nullptr;
  std::string_view name_;
  std::size_t index_ = no_index;
  std::size_t depth_ = 0;
};

}  // namespace ucg
