#pragma once

#include "codegen/host/exit_code.hpp"
#include "codegen/options/trials.hpp"

namespace ucg {

/// Checks the file under every setting of the options, or under enough to have every pair of their values.
/// Prints each different fault once, with the fewest flags that bring it about, and then a summary.
ExitCode check_every_setting(const Variation& variation);

}  // namespace ucg
