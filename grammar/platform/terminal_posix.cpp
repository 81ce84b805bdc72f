#ifndef _WIN32

#include <poll.h>
#include <pthread.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <csignal>

#include "grammar/platform/descriptor.hpp"
#include "grammar/platform/terminal.hpp"

namespace ucg::platform {
namespace {

pthread_t reading_thread;

}  // namespace

bool is_terminal(Stream stream) { return isatty(static_cast<int>(stream)) != 0; }

std::size_t terminal_width(Stream stream) {
  winsize size{};
  return ioctl(static_cast<int>(stream), TIOCGWINSZ, &size) == 0 ? size.ws_col : 0;
}

std::error_code write_standard(Stream stream, std::string_view bytes) {
  return write_all(static_cast<int>(stream), bytes) ? std::error_code() : last_error();
}

InputRead read_input(std::span<char> buffer) {
  const ssize_t count = read(STDIN_FILENO, buffer.data(), buffer.size());
  return count < 0 ? InputRead{0, last_error()} : InputRead{static_cast<std::size_t>(count), {}};
}

bool input_is_waiting() {
  pollfd input{STDIN_FILENO, POLLIN, 0};
  return poll(&input, 1, 0) > 0 && (input.revents & POLLIN) != 0;
}

void catch_interrupts() {
  reading_thread = pthread_self();
  struct sigaction action {};
  action.sa_handler = [](int number) {
    if (pthread_equal(pthread_self(), reading_thread) == 0) pthread_kill(reading_thread, number);
  };
  sigaction(SIGINT, &action, nullptr);
}

}  // namespace ucg::platform

#endif
