#pragma once

#include "grammar/source/diagnostic.hpp"
#include "grammar/syntax/tree.hpp"

namespace ucg {

/// UCG 0.8 binds `&&` and `||` alike and tighter than any other operator, and gives `not` all to
/// its right. Warns if `logic`, an outermost `&&` or `||`, means something else there. Where that
/// depends on whether an `==` compares bools, the `==` is flagged for the evaluator to decide.
void warn_of_regrouping(Tree& tree, const Node& logic, Diagnostics& diagnostics);

Diagnostic regrouping_warning(Span span);

}  // namespace ucg
