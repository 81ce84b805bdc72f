#pragma once

#include "grammar/constraints/changes.hpp"
#include "grammar/eval/builtins.hpp"

namespace ucg::eval {

/// For `C{..defines}`: adds a change for each define that names a field of `constraint`, at any depth.
/// The others are left for the file to read, and are noted in case they are slips.
void splice_defines(Value defines, const Constraint& constraint, Span site, Changes& changes,
                    Builtins& builtins, Runtime& runtime);

}  // namespace ucg::eval
