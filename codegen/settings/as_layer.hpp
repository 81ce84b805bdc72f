#pragma once

// The overlay backwards: from a loaded value to a file that, laid over the same start, gives it.

#include "codegen/settings/setting.hpp"

namespace ucg::settings {

struct LayerStyle {
  /// Whether to leave out what the start would give anyway.
  bool is_least = false;
  bool shows_secrets = false;
  /// TOML has none, so there it fails for a NULL that cannot be left out.
  bool has_null = true;
  /// Whether it is for a build, which unlike a program may be given what is `fixed`.
  bool has_fixed = false;
};

/// It has no field that is `derived`, or that a `when` keeps off.
Value as_layer(Value loaded, const Setting& top, LayerStyle style);

}  // namespace ucg::settings
