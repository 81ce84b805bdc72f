#pragma once

#include <cstdint>

namespace ucg {

/// A byte offset into the one address space that all loaded files share. Zero is nowhere.
using Position = std::uint32_t;

/// Positions have to fit beside a value's kind and size.
inline constexpr unsigned position_bits = 29;

struct Span {
  Position begin = 0;
  Position end = 0;

  /// Stands for the token that starts at `position`.
  static constexpr Span at(Position position) { return {position, position}; }

  constexpr bool known() const { return begin != 0; }
  friend constexpr bool operator==(Span, Span) = default;
};

}  // namespace ucg
