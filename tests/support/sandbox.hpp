#pragma once

#include <array>
#include <filesystem>
#include <string>
#include <string_view>

namespace ucg::test {

/// The tool under test, the checkout, and the build folder.
std::filesystem::path tool_path();
std::filesystem::path source_dir();
std::filesystem::path build_dir();

/// The folders of tests/compat.
inline constexpr std::array releases = {"1.0", "1.1"};

std::string read_text(const std::filesystem::path& path);
/// The block of a page in docs/ that has this file name after its fence.
std::string block_of_manual(const std::string& page, const std::string& file);
/// `text` as one word for a shell.
std::string shell_word(std::string_view text);
/// The command that runs a script under tests/, with a Python that has PyYAML, jsonschema and kconfiglib.
std::string python_command(std::string_view script);
bool contains(std::string_view text, std::string_view part);

struct Result {
  /// 128 plus the signal, if one ended it.
  int status;
  std::string out;
  std::string err;
};

/// A temporary folder to run commands in. It is removed at the end, unless UCG_KEEP_SANDBOX is set.
class Sandbox {
 public:
  Sandbox();
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;
  ~Sandbox();

  const std::filesystem::path& path() const { return path_; }

  /// Makes the folders on the way, too.
  void write(const std::filesystem::path& name, std::string_view text) const;
  std::string read(const std::filesystem::path& name) const { return read_text(path_ / name); }
  bool exists(const std::filesystem::path& name) const { return std::filesystem::exists(path_ / name); }

  /// Runs a bash command here, with no input, and with the tool under test first on PATH as `ucg`.
  Result run(const std::string& command) const;
  /// The same, but the test fails and stops unless the command succeeds. Gives its standard output.
  std::string succeed(const std::string& command) const;
  /// The test fails and stops unless the command exits with `status`. Gives its standard error.
  std::string refuse(const std::string& command, int status = 1) const;

 private:
  std::filesystem::path root_;
  std::filesystem::path path_;
};

}  // namespace ucg::test

/// Checks that `text` holds `part`, and shows both if it does not.
#define CHECK_CONTAINS(text, part)                                                         \
  [](std::string_view searched_text, std::string_view wanted) {                            \
    BOOST_TEST(::ucg::test::contains(searched_text, wanted), "no `" << wanted << "` in:\n" \
                                                                    << searched_text);     \
  }(text, part)
