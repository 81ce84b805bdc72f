#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace ucg::cli {

/// Closes a file descriptor.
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

/// Throws a Failure: "cannot <action> `path`: <what errno says>".
[[noreturn]] void fail_io(std::string_view action, std::string_view path);

/// All the bytes of a file, or of standard input for "-". Throws a Failure.
std::string read_file(const std::string& path);

/// Gives false, with errno set, unless every byte was written.
bool write_all(int descriptor, std::string_view bytes);

/// To standard output. Throws a Failure if that is closed or full.
void print(std::string_view text);
void print_error(std::string_view text);

/// The path with every link and `..` resolved, if it leads to something.
std::optional<std::string> real_path(const std::string& path);

}  // namespace ucg::cli
