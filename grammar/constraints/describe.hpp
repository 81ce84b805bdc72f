#pragma once

#include <string>

#include "grammar/constraints/constraint.hpp"
#include "grammar/values/store.hpp"

namespace ucg {

/// What a constraint asks for, to follow "must be": "an int in 1..5", "\"on\" or \"off\"".
std::string describe(const Constraint& constraint, const Store& store);

}  // namespace ucg
