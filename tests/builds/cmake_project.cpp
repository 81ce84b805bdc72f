#include "tests/builds/cmake_project.hpp"

#include <boost/test/unit_test.hpp>

namespace ucg::test {
namespace {

std::size_t count_in_cmake_log(std::string_view log, std::string_view part) {
  std::size_t count = 0;
  for (auto at = log.find(part); at != std::string_view::npos; at = log.find(part, at + 1)) ++count;
  return count;
}

}  // namespace

std::size_t CMakeBuild::tool_runs() const { return count_in_cmake_log(log, " with ucg\n"); }
std::size_t CMakeBuild::compilations() const { return count_in_cmake_log(log, "Building CXX object"); }

bool CMakeBuild::did_nothing() const {
  return !contains(log, "Generating") && !contains(log, "Building") && !contains(log, "Linking");
}

void CMakeProject::write_lists(std::string_view body, std::string_view languages) const {
  // So old a version leaves the policies for depfiles and generated files unset.
  write(source_folder + "/CMakeLists.txt",
        "cmake_minimum_required(VERSION 3.10)\nproject(user " + std::string(languages) + ")\n" +
            "set(UCG_EXECUTABLE " + cmake_word(tool_path()) + " CACHE FILEPATH \"\")\n" +
            "add_subdirectory(" + cmake_word(source_dir()) + " ucg)\n" + std::string(body) + "\n");
}

void CMakeProject::write_printer(const std::string& name, const std::string& header,
                                 const std::string& expression) const {
  write(source_folder + "/" + name, "#include <cstdio>\n#include <" + header +
                                        ">\nint main() { std::fputs((" + expression +
                                        ").data(), stdout); }\n");
}

void CMakeProject::copy_example(const std::string& name) const {
  succeed("cp -R " + shell_word((source_dir() / "examples" / name / "").string()) + ". " +
          shell_word(source_folder));
}

void CMakeProject::install_ucg() const {
  succeed("cmake --install " + shell_word(build_dir().string()) + " --prefix \"$PWD/prefix\"");
}

std::string CMakeProject::configure_command(const std::string& arguments) const {
  return "cmake -Werror=dev -Werror=deprecated -S " + shell_word(source_folder) + " -B " +
         shell_word(build_folder) + " -G " + shell_word(generator_) + " " + arguments;
}

std::string CMakeProject::build_command(const std::string& arguments) const {
  // Flags of a Make that runs these tests could silence the log.
  return "env -u MAKEFLAGS -u VERBOSE cmake --build " + shell_word(build_folder) + " --config " +
         configuration + " -j2 " + arguments;
}

CMakeBuild CMakeProject::build(const std::string& arguments) const {
  return {succeed(build_command(arguments) + " 2>&1")};
}

std::string CMakeProject::failed_build() const { return refuse(build_command(">&2 || exit 1")); }

std::string CMakeProject::output_of(const std::filesystem::path& program) const {
  const auto folder = build_folder / program.parent_path() / (is_multi_config() ? configuration : "");
  return succeed(shell_word((folder / program.filename()).string()));
}

void with_each_cmake_generator(const std::function<void(CMakeProject&)>& scenario) {
  for (const char* generator : {"Ninja", "Ninja Multi-Config", "Unix Makefiles"}) {
    BOOST_TEST_CONTEXT(generator) {
      CMakeProject project(generator);
      scenario(project);
    }
  }
}

std::string cmake_word(const std::string& text) { return "[==[" + text + "]==]"; }

}  // namespace ucg::test
