#pragma once

#include "grammar/constraints/changes.hpp"
#include "grammar/eval/evaluator.hpp"

namespace ucg::eval {

/// For `C{..defines}`, or the same on the instance `base`: adds a change for each define that names a field
/// of `constraint`, at any depth. The others are left for the file to read, and are noted in case they are
/// slips.
void splice_defines(Value defines, const Constraint& constraint, Value base, Span site, Changes& changes,
                    Evaluator& evaluator);

}  // namespace ucg::eval
