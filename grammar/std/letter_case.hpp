#pragma once

#include <array>

namespace ucg {

// One-to-one case for Latin, Greek, Cyrillic and Armenian letters. A table of our own, because the
// C library's depends on the locale, and the same input must give the same output everywhere.

struct CaseRun {
  char32_t first_upper;
  char32_t last_upper;
  char32_t first_lower;
  /// 2 where capitals and small letters alternate.
  char32_t stride;
};

inline constexpr std::array<CaseRun, 29> case_runs = {{
    {U'A', U'Z', U'a', 1},       {0xC0, 0xD6, 0xE0, 1},       {0xD8, 0xDE, 0xF8, 1},
    {0x100, 0x12E, 0x101, 2},    {0x132, 0x136, 0x133, 2},    {0x139, 0x147, 0x13A, 2},
    {0x14A, 0x176, 0x14B, 2},    {0x178, 0x178, 0xFF, 1},     {0x179, 0x17D, 0x17A, 2},
    {0x1A0, 0x1A4, 0x1A1, 2},    {0x1AF, 0x1AF, 0x1B0, 1},    {0x1CD, 0x1DB, 0x1CE, 2},
    {0x1F8, 0x21E, 0x1F9, 2},    {0x386, 0x386, 0x3AC, 1},    {0x388, 0x38A, 0x3AD, 1},
    {0x38C, 0x38C, 0x3CC, 1},    {0x38E, 0x38F, 0x3CD, 1},    {0x391, 0x3A1, 0x3B1, 1},
    {0x3A3, 0x3AB, 0x3C3, 1},    {0x3A3, 0x3A3, 0x3C2, 1},    {0x400, 0x40F, 0x450, 1},
    {0x410, 0x42F, 0x430, 1},    {0x460, 0x480, 0x461, 2},    {0x48A, 0x4BE, 0x48B, 2},
    {0x4C1, 0x4CD, 0x4C2, 2},    {0x4D0, 0x52E, 0x4D1, 2},    {0x531, 0x556, 0x561, 1},
    {0x1E00, 0x1E94, 0x1E01, 2}, {0x1EA0, 0x1EFE, 0x1EA1, 2},
}};

template <char32_t CaseRun::*From, char32_t CaseRun::*To>
constexpr char32_t other_case(char32_t c) {
  for (const CaseRun& run : case_runs) {
    const char32_t offset = c - run.*From;
    if (offset <= run.last_upper - run.first_upper && offset % run.stride == 0) return run.*To + offset;
    if (c < 0x80) break;
  }
  return c;
}

constexpr char32_t upper_case(char32_t c) {
  return other_case<&CaseRun::first_lower, &CaseRun::first_upper>(c);
}
constexpr char32_t lower_case(char32_t c) {
  return other_case<&CaseRun::first_upper, &CaseRun::first_lower>(c);
}

}  // namespace ucg
