#pragma once

#include <cstddef>
#include <cstdint>

#include "grammar/platform/deep_stack.hpp"

namespace ucg {

/// How deep calls, modules and imports may go, and how deeply a value may nest.
inline constexpr std::size_t max_depth = 10'000;

struct Limits {
  std::uint64_t memory = std::uint64_t{1} << 30U;
  std::uint64_t steps = 200'000'000;
  std::uint64_t output = std::uint64_t{256} << 20U;
};

// Each throws a Failure with no place, which the caller that knows one fills in.
[[noreturn]] void fail_memory_limit(const Limits& limits);
[[noreturn]] void fail_step_limit(const Limits& limits);
[[noreturn]] void fail_output_limit(const Limits& limits);
[[noreturn]] void fail_size_limit();
[[noreturn]] void fail_value_depth();

/// For each level of a walk down a value.
inline void require_depth(std::size_t depth) {
  if (depth <= shallow_depth) return;
  if (depth > max_depth) fail_value_depth();
  leave_small_stack();
}

}  // namespace ucg
