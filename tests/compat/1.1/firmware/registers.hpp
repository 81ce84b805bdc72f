#pragma once

#include <cstdint>

constexpr std::uintptr_t rcc = 0x40023800;
constexpr std::uintptr_t rcc_control = rcc + 0x00;
constexpr std::uintptr_t rcc_pll = rcc + 0x04;
constexpr std::uintptr_t rcc_clock_source = rcc + 0x08;
constexpr std::uintptr_t rcc_gpio_enable = rcc + 0x30;
constexpr std::uintptr_t rcc_apb1_enable = rcc + 0x40;
constexpr std::uintptr_t flash_access = 0x40023C00;

inline volatile std::uint32_t& at(std::uintptr_t address) {
  return *reinterpret_cast<volatile std::uint32_t*>(address);  // NOLINT(performance-no-int-to-ptr)
}

inline void set_bits(std::uintptr_t address, unsigned first, unsigned width, std::uint32_t value) {
  const std::uint32_t mask = ((1U << width) - 1) << first;
  at(address) = (at(address) & ~mask) | (value << first);
}

inline bool is_set(std::uintptr_t address, unsigned bit) { return ((at(address) >> bit) & 1U) != 0; }

inline void wait_for(std::uintptr_t address, unsigned bit) {
  while (!is_set(address, bit)) {
  }
}
