#pragma once

// Private to this folder.

#include <algorithm>
#include <optional>
#include <string>

#include "grammar/platform/descriptor.hpp"

namespace ucg::platform {

/// As read_whole(), for a file that is open and probably has `expected` bytes.
inline std::optional<std::string> read_to_end(Descriptor::Number file, std::size_t expected,
                                              std::size_t too_many) {
  std::string bytes;
  for (std::size_t size = 0; std::max(size, expected) < too_many;) {
    if (size == bytes.size()) bytes.resize(std::min(std::max(expected + 1, size * 2 + 4096), too_many));
    const std::ptrdiff_t count = read_some(file, bytes.data() + size, bytes.size() - size);
    if (count < 0 && last_error() != std::errc::interrupted) throw_last_error();
    if (count > 0) size += static_cast<std::size_t>(count);
    if (count != 0) continue;
    bytes.resize(size);
    return bytes;
  }
  return std::nullopt;
}

}  // namespace ucg::platform
