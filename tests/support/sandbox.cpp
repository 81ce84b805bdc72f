#include "tests/support/sandbox.hpp"

#include <sys/wait.h>

#include <boost/test/unit_test.hpp>
#include <cstdlib>
#include <fstream>
#include <sstream>

namespace ucg::test {

namespace fs = std::filesystem;

fs::path tool_path() { return UCG_TOOL_PATH; }
fs::path source_dir() { return UCG_SOURCE_DIR; }
fs::path build_dir() { return UCG_BUILD_DIR; }

std::string read_text(const fs::path& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path.string());
  std::ostringstream text;
  text << file.rdbuf();
  return text.str();
}

std::string block_of_manual(const std::string& page, const std::string& file) {
  const std::string text = read_text(source_dir() / "docs" / page);
  const std::size_t start = text.find('\n', text.find(" " + file + "\n")) + 1;
  return text.substr(start, text.find("```", start) - start);
}

std::string shell_word(std::string_view text) {
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? R"('\'')" : std::string(1, c);
  return word + "'";
}

std::string python_command(std::string_view script) {
  // A version manager's python3 may come first on PATH, and lack the system's packages.
  return "PYTHONDONTWRITEBYTECODE=1 PYTHONPATH=" + shell_word((source_dir() / "tests/support").string()) +
         " $(python3 -c 'import jsonschema, kconfiglib, yaml' 2>/dev/null && echo python3 || echo "
         "/usr/bin/python3) " +
         shell_word((source_dir() / "tests" / script).string());
}

bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

Sandbox::Sandbox() {
  std::string name = (fs::temp_directory_path() / "ucg-test-XXXXXX").string();
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make " + name);
  root_ = fs::canonical(name);
  path_ = root_ / "work";
  fs::create_directory(path_);
}

Sandbox::~Sandbox() {
  std::error_code ignored;
  if (std::getenv("UCG_KEEP_SANDBOX") == nullptr) fs::remove_all(root_, ignored);
}

void Sandbox::write(const fs::path& name, std::string_view text) const {
  fs::create_directories((path_ / name).parent_path());
  std::ofstream file(path_ / name, std::ios::binary);
  if (!(file << text).flush()) throw std::runtime_error("cannot write " + name.string());
}

Result Sandbox::run(const std::string& command) const {
  write("../command", "PATH=" + shell_word(tool_path().parent_path().string()) + ":$PATH\n" + command + "\n");
  const std::string line =
      "cd " + shell_word(path_.string()) + " && exec bash ../command </dev/null >../out 2>../err";
  const int status = std::system(line.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), read("../out"), read("../err")};
}

std::string Sandbox::succeed(const std::string& command) const {
  const Result result = run("set -eo pipefail\n" + command);
  BOOST_TEST_REQUIRE(result.status == 0, command << "\nexited with " << result.status << ":\n"
                                                 << result.out << result.err);
  return result.out;
}

std::string Sandbox::refuse(const std::string& command, int status) const {
  const Result result = run(command);
  BOOST_TEST_REQUIRE(result.status == status, command << "\nexited with " << result.status << ":\n"
                                                      << result.out << result.err);
  return result.err;
}

}  // namespace ucg::test
