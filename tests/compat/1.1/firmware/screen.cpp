#include "screen.hpp"

#include "board.ucg.hpp"
#include "registers.hpp"

constexpr std::uintptr_t uart = 0x40004400;
constexpr std::uintptr_t uart_status = uart + 0x00;
constexpr std::uintptr_t uart_data = uart + 0x04;
constexpr std::uintptr_t uart_divider = uart + 0x08;
constexpr std::uintptr_t uart_control = uart + 0x0C;

void show_logo() {
  set_bits(rcc_apb1_enable, 17, 1, 1);
  at(uart_divider) = board::baud_rates.back().divider;
  set_bits(uart_control, 3, 1, 1);   // the transmitter
  set_bits(uart_control, 13, 1, 1);  // the UART
  for (const std::uint8_t byte : board::logo) {
    wait_for(uart_status, 7);
    at(uart_data) = byte;
  }
}
