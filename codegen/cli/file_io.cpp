#include "codegen/cli/file_io.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <utility>

#include "grammar/source/arena.hpp"
#include "grammar/source/diagnostic.hpp"

namespace ucg::cli {

Descriptor::Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}

Descriptor& Descriptor::operator=(Descriptor&& other) noexcept {
  std::swap(number_, other.number_);
  return *this;
}

Descriptor::~Descriptor() {
  if (is_open()) close(number_);
}

void fail_io(std::string_view action, std::string_view path) {
  const std::string reason = std::strerror(errno);
  fail({}, cat("cannot ", action, " `", path, "`: ", reason));
}

std::string read_file(const std::string& path) {
  constexpr std::size_t largest = std::size_t{1} << position_bits;
  const Descriptor file(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status {};
  if (!file.is_open() || fstat(file.get(), &status) != 0) fail_io("read", path);
  const auto expected = static_cast<std::size_t>(S_ISREG(status.st_mode) ? status.st_size : 0);
  std::string bytes;
  for (std::size_t size = 0; std::max(size, expected) < largest;) {
    if (size == bytes.size()) bytes.resize(std::min(std::max(expected + 1, size * 2 + 4096), largest));
    const ssize_t count = read(file.get(), bytes.data() + size, bytes.size() - size);
    if (count < 0 && errno != EINTR) fail_io("read", path);
    if (count > 0) size += static_cast<std::size_t>(count);
    if (count != 0) continue;
    bytes.resize(size);
    return bytes;
  }
  fail({}, cat("cannot read `", path, "`: it is larger than the limit of 512 MiB"));
}

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
  }
  return true;
}

void print(std::string_view text) {
  if (!write_all(STDOUT_FILENO, text))
    fail({}, cat("cannot write to standard output: ", std::strerror(errno)));
}

void print_error(std::string_view text) { write_all(STDERR_FILENO, text); }

std::optional<std::string> real_path(const std::string& path) {
  const Block resolved(realpath(path.c_str(), nullptr));
  return resolved ? std::optional<std::string>(resolved.get()) : std::nullopt;
}

}  // namespace ucg::cli
