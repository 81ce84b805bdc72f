#include "tests/builds/bazel_workspace.hpp"

#include <boost/test/unit_test.hpp>
#include <cstdlib>
#include <sstream>

namespace ucg::test {
namespace {

/// The folder of a Bazel with stand-in modules. It is empty for Bazel 4.
std::filesystem::path stand_ins() {
  const char* const folder = std::getenv("UCG_TEST_BAZEL");
  return folder == nullptr ? "" : folder;
}

/// Bazel 4 would download these repositories.
std::string options_for_bazel_4() {
  const std::filesystem::path offline = source_dir() / "tests/builds/bazel_offline";
  std::string options =
      "build --experimental_repository_disable_download\n"
      "build --override_repository=rules_java=/usr/share/bazel/rules/java\n";
  for (const std::string name : {"rules_cc", "remote_coverage_tools"})
    options += "build --override_repository=" + shell_word(name + "=" + (offline / name).string()) + "\n";
  return options;
}

}  // namespace

int bazel_version() { return stand_ins().empty() ? 4 : std::stoi(read_text(stand_ins() / "major")); }

BazelWorkspace::BazelWorkspace(std::filesystem::path folder, std::string_view flags)
    : folder_(std::move(folder)) {
  const auto in_sandbox = [&](const char* name) { return shell_word((sandbox_.path() / name).string()); };
  std::ostringstream options;
  // The idle limit ends the server of a test that was killed. A short-lived JVM gains nothing from
  // optimising.
  options << "startup --output_user_root=" << in_sandbox("output") << " --max_idle_secs=120\n"
          << "startup --host_jvm_args=-XX:TieredStopAtLevel=1\n"
          << "build --nosandbox_debug --noshow_progress\n"
          << "build --execution_log_json_file=" << in_sandbox("actions.json") << "\n"
          << (bazel_version() == 4 ? options_for_bazel_4() : "") << "build " << flags << "\n";
  sandbox_.write("bazelrc", options.str());
  std::filesystem::create_directories(path());
}

BazelWorkspace::~BazelWorkspace() {
  // Bazel leaves folders read-only, and the sandbox could not remove those.
  sandbox_.run("(" + command_line("shutdown") + "); chmod -R u+w .");
}

void BazelWorkspace::use_prebuilt_tool() const {
  if (bazel_version() == 4) {
    write("WORKSPACE", R"(local_repository(name = "ucg", path = "../ucg")
local_repository(name = "vendor", path = "../vendor"))");
    write("../vendor/WORKSPACE", "");
  } else {
    const std::string deps = R"(bazel_dep(name = "rules_cc")
bazel_dep(name = "ucg")
)";
    write("MODULE.bazel", deps + R"(bazel_dep(name = "platforms")
bazel_dep(name = "vendor")
local_path_override(module_name = "ucg", path = "../ucg")
local_path_override(module_name = "vendor", path = "../vendor"))");
    write("../vendor/MODULE.bazel", "module(name = \"vendor\")\n" + deps);
  }
  write(".bazelrc", "build --@ucg//bazel:compiler=//tools:ucg\n");
  package("tools", R"(exports_files(["ucg"]))");
  shell("cp " + shell_word(tool_path().string()) + " tools/ucg");
  // Without the tool's sources, nothing can pass by building it.
  copy_from_checkout("MODULE.bazel,WORKSPACE,bazel", "../ucg");
}

void BazelWorkspace::copy_ucg_to(const std::string& folder) const {
  copy_from_checkout(".bazelignore,.gitignore,BUILD.bazel,MODULE.bazel,WORKSPACE,bazel,codegen,grammar",
                     folder);
}

void BazelWorkspace::copy_from_checkout(const std::string& names, const std::string& folder) const {
  shell("mkdir -p " + folder + " && cp -R " + shell_word(source_dir().string()) + "/{" + names + "} " +
        folder);
}

void BazelWorkspace::write(const std::filesystem::path& name, std::string_view text) const {
  sandbox_.write(folder_ / name, text);
}

void BazelWorkspace::package(const std::filesystem::path& folder, std::string_view targets) const {
  write(folder / "BUILD.bazel", R"(load("@rules_cc//cc:defs.bzl", "cc_binary", "cc_library")
load("@ucg//bazel:defs.bzl", "ucg_convert", "ucg_files", "ucg_format_test", "ucg_library", "ucg_test")
package(default_visibility = ["//visibility:public"])
)" + std::string(targets));
}

void BazelWorkspace::edit(const std::filesystem::path& name, std::string_view old_text,
                          std::string_view new_text) const {
  std::string text = read(name);
  BOOST_TEST_REQUIRE(contains(text, old_text), "no `" << old_text << "` in " << name);
  write(name, text.replace(text.find(old_text), old_text.size(), new_text));
}

std::string BazelWorkspace::shell(const std::string& command) const {
  return sandbox_.succeed("cd " + shell_word(folder_.string()) + "\n" + command);
}

std::string BazelWorkspace::command_line(const std::string& arguments) const {
  const std::string options = shell_word((sandbox_.path() / "bazelrc").string());
  const std::string program = bazel_version() == 4 ? "bazel" : shell_word((stand_ins() / "bazel").string());
  // In the plain C locale, Bazel cannot open a file whose name is not ASCII.
  return "cd " + shell_word(path().string()) + " && LC_ALL=C.UTF-8 " + program +
         " --nohome_rc --bazelrc=" + options + " " + arguments;
}

std::string BazelWorkspace::succeed(const std::string& arguments) const {
  return sandbox_.succeed(command_line(arguments));
}

std::string BazelWorkspace::refuse(const std::string& arguments, int status) const {
  return sandbox_.refuse(command_line(arguments) + " >&2", status);
}

int BazelWorkspace::count_actions(std::string_view mnemonic, bool from_cache) const {
  // Bazel's log has a line for each field, and that of the cache comes after `mnemonic`.
  const std::string cache_field = bazel_version() == 4 ? R"(  "remoteCacheHit":)" : R"(  "cacheHit":)";
  std::istringstream log(sandbox_.read("actions.json"));
  int count = 0;
  bool is_wanted = false;
  for (std::string line; std::getline(log, line);) {
    if (line.starts_with(R"(  "mnemonic":)")) is_wanted = contains(line, "\"" + std::string(mnemonic) + "\"");
    if (is_wanted && line.starts_with(cache_field) && contains(line, "true") == from_cache) ++count;
  }
  return count;
}

int BazelWorkspace::ran(std::string_view mnemonic) const { return count_actions(mnemonic, false); }
int BazelWorkspace::fetched(std::string_view mnemonic) const { return count_actions(mnemonic, true); }

const BazelWorkspace& shared_bazel_workspace() {
  static const BazelWorkspace workspace("main", "--cxxopt=-std=c++17");
  if (!std::filesystem::exists(workspace.path() / ".bazelrc")) workspace.use_prebuilt_tool();
  return workspace;
}

}  // namespace ucg::test
