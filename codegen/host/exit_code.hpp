#pragma once

namespace ucg {

enum ExitCode : int { success = 0, bad_input = 1, wrong_call = 2 };

}  // namespace ucg
