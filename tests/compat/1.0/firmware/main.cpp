// Brings up the board from the tables of config/board.ucg. They are all in flash, so the program
// starts with nothing to copy, clear or construct.

#include <cstdint>

#include "board.ucg.hpp"

namespace {

constexpr std::uintptr_t rcc = 0x40023800;
constexpr std::uintptr_t rcc_control = rcc + 0x00;
constexpr std::uintptr_t rcc_pll = rcc + 0x04;
constexpr std::uintptr_t rcc_clock_source = rcc + 0x08;
constexpr std::uintptr_t rcc_gpio_enable = rcc + 0x30;
constexpr std::uintptr_t rcc_apb1_enable = rcc + 0x40;
constexpr std::uintptr_t flash_access = 0x40023C00;

constexpr std::uintptr_t uart = 0x40004400;
constexpr std::uintptr_t uart_status = uart + 0x00;
constexpr std::uintptr_t uart_data = uart + 0x04;
constexpr std::uintptr_t uart_divider = uart + 0x08;
constexpr std::uintptr_t uart_control = uart + 0x0C;

enum class Gpio : std::uintptr_t { mode = 0x00, pull = 0x0C, input = 0x10, output = 0x14, function = 0x20 };

constexpr std::uintptr_t address_of(Gpio which, const board::Pin& pin) {
  return 0x40020000U + 0x400U * pin.port + static_cast<std::uintptr_t>(which);
}

volatile std::uint32_t& at(std::uintptr_t address) {
  return *reinterpret_cast<volatile std::uint32_t*>(address);  // NOLINT(performance-no-int-to-ptr)
}

void set_bits(std::uintptr_t address, unsigned first, unsigned width, std::uint32_t value) {
  const std::uint32_t mask = ((1U << width) - 1) << first;
  at(address) = (at(address) & ~mask) | (value << first);
}

bool is_set(std::uintptr_t address, unsigned bit) { return ((at(address) >> bit) & 1U) != 0; }

void wait_for(std::uintptr_t address, unsigned bit) {
  while (!is_set(address, bit)) {
  }
}

void start_clocks() {
  constexpr board::Pll pll = board::clocks.pll;
  set_bits(rcc_control, 16, 1, 1);  // the crystal
  wait_for(rcc_control, 17);
  set_bits(rcc_pll, 0, 6, pll.m);
  set_bits(rcc_pll, 6, 9, pll.n);
  set_bits(rcc_pll, 16, 2, pll.p / 2U - 1);
  set_bits(rcc_pll, 22, 1, 1);  // from the crystal
  set_bits(rcc_pll, 24, 4, pll.q);
  set_bits(rcc_control, 24, 1, 1);  // the PLL
  wait_for(rcc_control, 25);
  set_bits(flash_access, 0, 4, board::clocks.flash_wait_states);
  set_bits(rcc_clock_source, 10, 3, 0b100);  // APB1 at half speed
  set_bits(rcc_clock_source, 0, 2, 0b10);    // the core from the PLL
  wait_for(rcc_clock_source, 3);
}

void set_up(const board::Pin& pin) {
  set_bits(rcc_gpio_enable, pin.port, 1, 1);
  if (pin.function) {
    set_bits(address_of(Gpio::function, pin) + pin.number / 8U * 4, pin.number % 8U * 4, 4, *pin.function);
  }
  set_bits(address_of(Gpio::pull, pin), pin.number * 2U, 2, static_cast<std::uint32_t>(pin.pull));
  set_bits(address_of(Gpio::mode, pin), pin.number * 2U, 2, static_cast<std::uint32_t>(pin.mode));
}

void show_logo() {
  static_assert(board::logo.size() == 16 * 16 / 8, "the screen takes 16 by 16 pixels");
  set_bits(rcc_apb1_enable, 17, 1, 1);
  at(uart_divider) = board::baud_rates.back().divider;
  set_bits(uart_control, 3, 1, 1);   // the transmitter
  set_bits(uart_control, 13, 1, 1);  // the UART
  for (const std::uint8_t byte : board::logo) {
    wait_for(uart_status, 7);
    at(uart_data) = byte;
  }
}

}  // namespace

// board.ld puts this in the vector table.
extern "C" [[noreturn]] void reset() {
  static_assert(board::led.mode == board::Mode::output);
  start_clocks();
  for (const board::Pin& pin : board::pins) set_up(pin);
  show_logo();
  for (;;) {
    const bool pressed = !is_set(address_of(Gpio::input, board::button), board::button.number);
    set_bits(address_of(Gpio::output, board::led), board::led.number, 1, pressed ? 1 : 0);
  }
}
