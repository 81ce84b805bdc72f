#pragma once

// An open file: a POSIX descriptor, or a handle of Windows. Private to this folder.

#include <cstdint>
#include <string_view>
#include <system_error>
#include <utility>

namespace ucg::platform {

/// Closes the file when it goes.
class Descriptor {
 public:
#ifdef _WIN32
  using Number = std::intptr_t;
#else
  using Number = int;
#endif

  explicit Descriptor(Number number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();

  Number get() const { return number_; }
  bool is_open() const { return number_ != -1; }

 private:
  Number number_;
};

/// Why the last call of the system failed.
std::error_code last_error();
[[noreturn]] inline void throw_last_error() { throw std::system_error(last_error()); }

/// Gives false, and last_error() says why, unless every byte was written.
bool write_all(Descriptor::Number file, std::string_view bytes);
/// Gives 0 at the end of the file, and -1 after a problem.
std::ptrdiff_t read_some(Descriptor::Number file, char* bytes, std::size_t most);

}  // namespace ucg::platform
