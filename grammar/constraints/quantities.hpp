#pragma once

// Durations and sizes: counts of a unit, which building reads from text such as "1h30m" or "64KiB".

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace ucg {

struct Measure {
  /// The constraint's name and, for a duration, that of its std::chrono type.
  std::string_view name;
  /// How a text says this unit.
  std::string_view symbol;
  /// In nanoseconds, or in bytes.
  std::int64_t size;
  bool is_duration = true;
  /// For a size whose `K`, `KB` and `KiB` are all 1024, in any case.
  bool is_binary = false;
};

inline constexpr std::array<Measure, 8> measures = {{
    {"nanoseconds", "ns", 1},
    {"microseconds", "us", 1'000},
    {"milliseconds", "ms", 1'000'000},
    {"seconds", "s", 1'000'000'000},
    {"minutes", "min", 60'000'000'000},
    {"hours", "h", 3'600'000'000'000},
    {"byte_size", "B", 1, false},
    {"binary_size", "B", 1, false, true},
}};

struct Reading {
  std::int64_t count = 0;
  /// Empty if the text was read. Otherwise what follows "<the text> " in a message, and advice.
  std::string problem;
  std::string help;
};

/// A regular expression for what may follow a number in its text.
std::string suffix_pattern(const Measure& measure);

Reading read_quantity(std::string_view text, const Measure& measure);

}  // namespace ucg
