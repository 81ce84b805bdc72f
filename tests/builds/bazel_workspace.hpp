#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "tests/support/sandbox.hpp"

namespace ucg::test {

/// The major version of the Bazel under test. That is Debian's 4 with WORKSPACE, unless UCG_TEST_BAZEL names
/// a folder that bazel_offline/stand_ins.sh has made, for a later one with modules.
int bazel_version();

/// A Bazel workspace in a sandbox of its own, with an offline server that lives as long as it does.
class BazelWorkspace {
 public:
  /// The workspace is `folder` in the sandbox. Every build gets `flags`.
  BazelWorkspace(std::filesystem::path folder, std::string_view flags);
  BazelWorkspace(const BazelWorkspace&) = delete;
  BazelWorkspace& operator=(const BazelWorkspace&) = delete;
  ~BazelWorkspace();

  /// Makes this a user's workspace with the prebuilt tool, beside an external repository `vendor`.
  void use_prebuilt_tool() const;
  /// Copies all that Bazel needs of ucg, with the tool's sources, to a folder named from this one.
  void copy_ucg_to(const std::string& folder) const;

  std::filesystem::path path() const { return sandbox_.path() / folder_; }
  void write(const std::filesystem::path& name, std::string_view text) const;
  /// Writes a BUILD.bazel of public targets, with the rules loaded.
  void package(const std::filesystem::path& folder, std::string_view targets) const;
  /// Replaces text that must be in the file.
  void edit(const std::filesystem::path& name, std::string_view old_text, std::string_view new_text) const;
  std::string read(const std::filesystem::path& name) const { return read_text(path() / name); }

  /// Runs a shell command that must succeed. Gives its standard output.
  std::string shell(const std::string& command) const;
  Result run(const std::string& arguments) const { return sandbox_.run(command_line(arguments)); }
  /// Runs Bazel, which must succeed. Gives its standard output.
  std::string succeed(const std::string& arguments) const;
  /// Runs Bazel, which must exit with `status`. Gives all that it printed.
  std::string refuse(const std::string& arguments, int status = 1) const;
  /// How many actions of a kind the last build ran, not counting those that the disk cache answered.
  int ran(std::string_view mnemonic) const;
  /// How many the disk cache answered.
  int fetched(std::string_view mnemonic) const;

 private:
  void copy_from_checkout(const std::string& names, const std::string& folder) const;
  std::string command_line(const std::string& arguments) const;
  int count_actions(std::string_view mnemonic, bool from_cache) const;

  Sandbox sandbox_;
  std::filesystem::path folder_;
};

/// One workspace with the prebuilt tool, because a server is slow to start. A test keeps to its own package.
const BazelWorkspace& shared_bazel_workspace();

}  // namespace ucg::test
