#include "codegen/host/file_io.hpp"

#include <system_error>

#include "grammar/platform/files.hpp"
#include "grammar/platform/terminal.hpp"
#include "grammar/source/diagnostic.hpp"

namespace ucg {

void attempt_io(std::string_view action, std::string_view path, const std::function<void()>& work) {
  try {
    work();
  } catch (const std::system_error& refusal) {
    fail({}, cat("cannot ", action, " `", path, "`: ", refusal.code().message()));
  }
}

std::string read_file(const std::string& path) {
  std::optional<std::string> bytes;
  attempt_io("read", path, [&] { bytes = platform::read_whole(path, std::size_t{1} << position_bits); });
  if (!bytes) fail({}, cat("cannot read `", path, "`: it is larger than the limit of 512 MiB"));
  return std::move(*bytes);
}

void print(std::string_view text) {
  if (const std::error_code problem = platform::write_standard(platform::Stream::output, text))
    fail({}, cat("cannot write to standard output: ", problem.message()));
}

void print_error(std::string_view text) { platform::write_standard(platform::Stream::error, text); }

}  // namespace ucg
