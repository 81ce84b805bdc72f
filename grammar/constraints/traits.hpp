#pragma once

#include "grammar/constraints/constraint.hpp"

namespace ucg {

/// From the form, and the traits that its parts have now.
Traits traits_of(const Constraint& constraint);

}  // namespace ucg
