#pragma once

#include <cstddef>
#include <cstdint>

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

}  // namespace ucg
