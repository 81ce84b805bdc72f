#pragma once

#include <string>

#include "codegen/cpp/scope.hpp"

namespace ucg::cpp {

/// Claims an identifier for each name. Where several would get the same, the one that needs no change
/// keeps it, and the others spell out their signs and letters: `+x` gives `plus_x`.
std::vector<std::string> claim_identifiers(const std::vector<Claim>& names, Scope& scope,
                                           std::string (*plain)(std::string_view));

}  // namespace ucg::cpp
