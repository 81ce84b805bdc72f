#pragma once

// The values that `--vary` tries for each option.

#include "codegen/options/option_list.hpp"

namespace ucg {

struct Axis {
  /// That of its define.
  std::string name;
  /// UCG expressions. An empty one leaves the option unset.
  std::vector<std::string> values;
  /// Whether the first value is the default, which takes no flag.
  bool starts_with_default;
};

/// For each axis, the index of a value.
using Setting = std::vector<std::uint32_t>;

/// One for each option that can take values and is not pinned by one of `defines`.
std::vector<Axis> axes_of(const Constraint& options, const Host::Variables& defines, Runtime& runtime);

/// The `-D` flags that give this setting, each as a shell takes it.
std::vector<std::string> flags_for(const Setting& setting, const std::vector<Axis>& axes);

}  // namespace ucg
