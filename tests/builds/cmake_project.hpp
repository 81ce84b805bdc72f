#pragma once

#include <functional>

#include "tests/support/sandbox.hpp"

namespace ucg::test {

/// What one build did.
struct CMakeBuild {
  std::string log;

  std::size_t tool_runs() const;
  std::size_t compilations() const;
  bool did_nothing() const;
};

/// A sandbox with a CMake project in src/, which is built in build/.
class CMakeProject : public Sandbox {
 public:
  explicit CMakeProject(std::string generator = "Ninja") : generator_(std::move(generator)) {}

  bool is_multi_config() const { return generator_ == "Ninja Multi-Config"; }

  /// Writes src/CMakeLists.txt: a project that adds the checkout as a subfolder, with the tool under
  /// test as UCG_EXECUTABLE, and then has `body`.
  void write_lists(std::string_view body, std::string_view languages = "CXX") const;
  /// Writes a program that prints the string `expression`.
  void write_printer(const std::string& name, const std::string& header, const std::string& expression) const;
  /// Copies a folder of examples/ to src/.
  void copy_example(const std::string& name) const;
  /// Installs the tool under test in prefix/.
  void install_ucg() const;

  std::string configure_command(const std::string& arguments = "") const;
  std::string configure(const std::string& arguments = "") const {
    return succeed(configure_command(arguments));
  }
  CMakeBuild build(const std::string& arguments = "") const;
  /// Gives the log of a build that must fail.
  std::string failed_build() const;
  /// Runs a program of the last build, given by its path in the build folder.
  std::string output_of(const std::filesystem::path& program) const;

  std::string source_folder = "src";
  std::string build_folder = "build";
  std::string configuration = "Debug";

 private:
  std::string build_command(const std::string& arguments) const;

  std::string generator_;
};

/// Runs `scenario` on a new project for each of Ninja, Ninja Multi-Config and Unix Makefiles.
void with_each_cmake_generator(const std::function<void(CMakeProject&)>& scenario);

/// `text` as one argument in a CMakeLists.txt.
std::string cmake_word(const std::string& text);

}  // namespace ucg::test

/// Checks that a build has nothing to do, and shows what it did if it has.
#define CHECK_CMAKE_IS_IDLE(project)                                                 \
  do {                                                                               \
    const ::ucg::test::CMakeBuild idle_build = (project).build();                    \
    BOOST_TEST(idle_build.did_nothing(), "the build did work:\n" << idle_build.log); \
  } while (false)
