#ifndef _WIN32

#include <unistd.h>

#include <cerrno>

#include "grammar/platform/descriptor.hpp"

namespace ucg::platform {

Descriptor::~Descriptor() {
  if (is_open()) close(number_);
}

std::error_code last_error() { return {errno, std::generic_category()}; }

bool write_all(int file, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(file, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
  }
  return true;
}

std::ptrdiff_t read_some(int file, char* bytes, std::size_t most) { return read(file, bytes, most); }

}  // namespace ucg::platform

#endif
