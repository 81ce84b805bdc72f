#pragma once

#include <string_view>

#include "codegen/loader/include/ucg/version.hpp"

namespace ucg {

inline constexpr std::string_view version = UCG_VERSION;

}  // namespace ucg
