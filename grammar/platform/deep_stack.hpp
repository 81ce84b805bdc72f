#pragma once

// Parsing, evaluating and generating recurse, so they run on a stack of ucg's own, whatever the size of the
// caller's. They also get the default rounding of floats there, whatever the caller has set.

#include <cstddef>
#include <functional>

namespace ucg {

/// Runs `work` on a stack that holds the deepest input the limits allow.
void run_on_deep_stack(const std::function<void()>& work);

/// The same for a load, in a program that may have little address space. It tries a small stack first. If
/// `work` outgrows that, it is unwound and called again on the deep one.
void run_on_fitting_stack(const std::function<void()>& work);

/// Whether the deep stack is nearly used up: deep calls of deeply nested expressions can do that.
bool stack_is_nearly_full();

/// The small stack always has room for a recursion of this many levels.
inline constexpr std::size_t shallow_depth = 32;
void leave_small_stack();

/// For a recursion that counts its levels, and does not ask stack_is_nearly_full().
inline void note_depth(std::size_t depth) {
  if (depth > shallow_depth) leave_small_stack();
}

}  // namespace ucg
