#pragma once

#include <array>
#include <string>

namespace ucg::test {

inline const std::string strict_warnings =
    " -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wsign-conversion -Werror ";

/// Every compiler and standard that the manual promises.
inline constexpr std::array promised_compilers = {
    "g++ -std=c++17",
    "g++ -std=c++20",
    "g++ -std=c++2b",
    "clang++ -std=c++17",
    "clang++ -std=c++20",
    "clang++ -std=c++2b",
    "arm-none-eabi-g++ -std=gnu++17 -mcpu=cortex-m0 -fno-exceptions -fno-rtti",
};

}  // namespace ucg::test
