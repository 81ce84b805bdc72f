#pragma once

// A layer comes from outside the program, so its limits are far below those of a .ucg file.

#include "grammar/values/store.hpp"

namespace ucg::loader {

inline constexpr std::size_t largest_layer = std::size_t{8} << 20U;
inline constexpr std::size_t deepest_layer = 100;
inline constexpr std::size_t most_layer_values = 1'000'000;
inline constexpr std::size_t most_toml_tables = 30'000;
/// Of a flag, a variable or the path of a `set`.
inline constexpr std::size_t longest_name = 1000;

/// Fails if the value is too deep or too large once each alias counts as all that it stands for.
void require_modest(Value layer, Store& store, bool has_aliases = false);

}  // namespace ucg::loader
