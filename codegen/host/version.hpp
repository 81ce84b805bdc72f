#pragma once

#include <string_view>

namespace ucg {

/// CMake reads the project's version from this line. MODULE.bazel repeats it.
inline constexpr std::string_view version = "1.1.0";

}  // namespace ucg
