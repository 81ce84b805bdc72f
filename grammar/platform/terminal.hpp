#pragma once

// The three standard streams.

#include <cstdint>
#include <span>
#include <string_view>
#include <system_error>

namespace ucg::platform {

enum class Stream : std::uint8_t { input, output, error };

bool is_terminal(Stream stream);
/// In columns. Zero if the stream is no terminal.
std::size_t terminal_width(Stream stream);
/// Writes every byte, or says why not.
std::error_code write_standard(Stream stream, std::string_view bytes);

struct InputRead {
  /// Zero at the end of the input, and after a problem.
  std::size_t count;
  std::error_code problem;
};

/// Waits for some bytes of standard input.
InputRead read_input(std::span<char> buffer);
bool input_is_waiting();
/// Makes Ctrl-C end this thread's read_input() with std::errc::interrupted, and not the process.
void catch_interrupts();

}  // namespace ucg::platform
