#ifdef _WIN32

#include <algorithm>

#include "grammar/platform/terminal.hpp"
#include "grammar/platform/windows.hpp"

namespace ucg::platform {
namespace {

Descriptor::Number number_of(Stream stream) {
  return standard_stream(stream == Stream::input    ? STD_INPUT_HANDLE
                         : stream == Stream::output ? STD_OUTPUT_HANDLE
                                                    : STD_ERROR_HANDLE);
}

bool is_console(Stream stream) {
  DWORD mode = 0;
  return GetConsoleMode(handle_of(number_of(stream)), &mode) != 0;
}

InputRead read_console(std::span<char> buffer) {
  // A unit of UTF-16 takes at most three bytes.
  std::wstring typed(buffer.size() / 3, L'\0');
  DWORD count = 0;
  if (ReadConsoleW(handle_of(number_of(Stream::input)), typed.data(), static_cast<DWORD>(typed.size()),
                   &count, nullptr) == 0)
    return {0, last_error()};
  if (count == 0) return {0, std::make_error_code(std::errc::interrupted)};
  constexpr wchar_t control_z = 0x1A;
  const std::string text = typed[0] == control_z ? "" : from_wide({typed.data(), count});
  std::copy(text.begin(), text.end(), buffer.begin());
  return {text.size(), {}};
}

}  // namespace

std::size_t terminal_width(Stream stream) {
  CONSOLE_SCREEN_BUFFER_INFO screen{};
  if (GetConsoleScreenBufferInfo(handle_of(number_of(stream)), &screen) == 0) return 0;
  return static_cast<std::size_t>(screen.srWindow.Right - screen.srWindow.Left) + 1;
}

bool is_terminal(Stream stream) {
  if (stream == Stream::input) return is_console(stream);
  // An old console cannot be made to understand colours, and so counts as a file.
  HANDLE console = handle_of(number_of(stream));
  DWORD mode = 0;
  return GetConsoleMode(console, &mode) != 0 &&
         SetConsoleMode(console, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING) != 0;
}

std::error_code write_standard(Stream stream, std::string_view bytes) {
  if (!is_console(stream)) return write_all(number_of(stream), bytes) ? std::error_code() : last_error();
  const std::wstring wide = to_wide(bytes);
  DWORD count = 0;
  for (std::wstring_view rest = wide; !rest.empty(); rest.remove_prefix(count)) {
    if (WriteConsoleW(handle_of(number_of(stream)), rest.data(), static_cast<DWORD>(rest.size()), &count,
                      nullptr) == 0)
      return last_error();
  }
  return {};
}

InputRead read_input(std::span<char> buffer) {
  if (is_console(Stream::input)) return read_console(buffer);
  const std::ptrdiff_t count = read_some(number_of(Stream::input), buffer.data(), buffer.size());
  return count < 0 ? InputRead{0, last_error()} : InputRead{static_cast<std::size_t>(count), {}};
}

bool input_is_waiting() {
  HANDLE input = handle_of(number_of(Stream::input));
  DWORD waiting = 0;
  return GetFileType(input) == FILE_TYPE_DISK ||
         (PeekNamedPipe(input, nullptr, 0, nullptr, &waiting, nullptr) != 0 && waiting > 0);
}

void catch_interrupts() {
  SetConsoleCtrlHandler([](DWORD event) -> BOOL { return event == CTRL_C_EVENT ? TRUE : FALSE; }, TRUE);
}

}  // namespace ucg::platform

#endif
