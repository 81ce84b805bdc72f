#pragma once

// A mark that could do nothing where it stands is an error, since its author counts on it.

#include "grammar/constraints/constraint.hpp"

namespace ucg::eval {

/// For a constraint that has just been made from others, with `&` or `|`, or as a list or a dict.
void require_marks_in_place(const Constraint& made);
/// For a field of a tuple constraint.
void require_marks_in_place(const Constraint& field, bool has_default);

}  // namespace ucg::eval
