#pragma once

#include <array>
#include <boost/algorithm/string/split.hpp>
#include <cstdlib>
#include <string>
#include <vector>

namespace ucg::test {

inline const std::string strict_warnings =
    " -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wsign-conversion -Werror ";

/// The compilers and standards that the manual promises and Debian has. .ci/newest tests the rest.
inline constexpr std::array promised_compilers = {
    "g++ -std=c++17",
    "g++ -std=c++20",
    "g++ -std=c++2b",
    "clang++ -std=c++17",
    "clang++ -std=c++20",
    "clang++ -std=c++2b",
    "arm-none-eabi-g++ -std=gnu++17 -mcpu=cortex-m0 -fno-exceptions -fno-rtti",
};

/// The commands in UCG_TEST_COMPILERS, one on each line, or `usual` if that is not set.
inline std::vector<std::string> compilers_to_test(const std::vector<std::string>& usual = {
                                                      promised_compilers.begin(), promised_compilers.end()}) {
  const char* given = std::getenv("UCG_TEST_COMPILERS");
  if (given == nullptr) return usual;
  std::vector<std::string> commands;
  boost::split(commands, std::string(given), [](char c) { return c == '\n'; });
  return commands;
}

}  // namespace ucg::test
