#pragma once

// What a constraint says of a place, beyond its type.

#include "grammar/constraints/constraint.hpp"

namespace ucg::model {

/// The numbers that its ranges leave, if it has ranges and they leave one stretch. A width closes an
/// open end, unless that is the end of all ints.
std::optional<form::Range> range_of(const Constraint& constraint);

}  // namespace ucg::model
