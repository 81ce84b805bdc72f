// Brings up the board from the tables of config/board.ucg. They are all in flash, so the program
// starts with nothing to copy, clear or construct.

#include <cstdint>

#include "blink.h"
#include "board.ucg.hpp"
#include "registers.hpp"
#include "screen.hpp"
#include "system.ucg.h"

namespace {

enum class Gpio : std::uintptr_t { mode = 0x00, pull = 0x0C, input = 0x10, output = 0x14, function = 0x20 };

constexpr std::uintptr_t address_of(Gpio which, const board::Pin& pin) {
  return 0x40020000U + 0x400U * pin.port + static_cast<std::uintptr_t>(which);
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

void set_led(int on) {
  set_bits(address_of(Gpio::output, board::led), board::led.number, 1, on != 0 ? 1 : 0);
}

}  // namespace

// config/linker.ucg puts this in the vector table.
extern "C" [[noreturn]] void reset() {
  static_assert(board::led.mode == board::Mode::output);
  start_clocks();
  for (const board::Pin& pin : board::pins) set_up(pin);
  blink(set_led);
#if FW_OPTIONS_SCREEN
  show_logo();
#endif
  for (;;) {
    const bool pressed = !is_set(address_of(Gpio::input, board::button), board::button.number);
    set_led(pressed ? 1 : 0);
  }
}
