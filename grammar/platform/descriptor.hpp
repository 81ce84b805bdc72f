#pragma once

// POSIX file descriptors. Private to this folder.

#include <string_view>
#include <system_error>

namespace ucg::platform {

/// Closes the descriptor when it goes.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept;
  Descriptor& operator=(Descriptor&& other) noexcept;
  ~Descriptor();

  int get() const { return number_; }
  bool is_open() const { return number_ >= 0; }

 private:
  int number_;
};

/// What errno says.
std::error_code last_error();
[[noreturn]] void throw_last_error();

/// Gives false, with errno set, unless every byte was written.
bool write_all(int descriptor, std::string_view bytes);

}  // namespace ucg::platform
