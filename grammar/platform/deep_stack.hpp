#pragma once

#include <functional>

namespace ucg {

/// Runs `work` on a stack that holds the deepest input the limits allow, whatever the
/// process's own stack size. Parsing, evaluating and generating must all run inside it.
void run_on_deep_stack(const std::function<void()>& work);

/// Whether that stack is nearly used up: deep calls of deeply nested expressions can do that.
bool stack_is_nearly_full();

}  // namespace ucg
