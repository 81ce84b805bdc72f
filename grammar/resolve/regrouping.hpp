#pragma once

#include "grammar/resolve/resolve.hpp"

namespace ucg {

/// UCG 0.8 binds `&&` and `||` alike and tighter than any other operator, and gives `not` all to
/// its right. Warns if `logic`, an outermost `&&` or `||`, means something else there. Where that
/// depends on whether an `==` compares bools, the `==` is flagged for the evaluator to decide.
void warn_of_regrouping(Tree& tree, const Node& logic, Resolution& resolution, Diagnostics& diagnostics);

/// Shows both groupings of `logic`.
Diagnostic regrouping_warning(const Tree& tree, const Node& logic, Span span);

}  // namespace ucg
