// What only Bazel 7 and later can show. CTest does not list these suites: .ci/bazel runs them.

#include <boost/test/unit_test.hpp>

#include "tests/builds/bazel_workspace.hpp"

namespace ucg::test {
namespace {

/// The block of docs/bazel.md that starts with this comment.
std::string manual_block(const std::string& comment) {
  const std::string manual = read_text(source_dir() / "docs/bazel.md");
  const std::size_t start = manual.find("\n# " + comment + "\n");
  BOOST_TEST_REQUIRE(start != std::string::npos, "the manual has no block for " << comment);
  return manual.substr(start, manual.find("```", start) - start);
}

/// One workspace for the suite, set up as the manual says first, with `more` in MODULE.bazel. It has the
/// sources of the tool, but a test may only analyse their build, which takes minutes.
const BazelWorkspace& module_workspace(const std::string& more = "") {
  BOOST_TEST_REQUIRE(bazel_version() >= 7, "run this suite through .ci/bazel");
  static const BazelWorkspace bazel("main", "--cxxopt=-std=c++17");
  if (!std::filesystem::exists(bazel.path() / "tools")) {
    bazel.copy_ucg_to("third_party/ucg");
    bazel.write("tools/BUILD.bazel",
                manual_block("tools/BUILD.bazel") + R"(exports_files(["ucg-linux", "ucg-macos"]))");
    bazel.write("tools/ucg-macos", "This cannot run here.");
    bazel.shell("cp " + shell_word(tool_path().string()) + " tools/ucg-linux");
    bazel.package("app", R"(
ucg_library(name = "library", srcs = ["app.ucg"])
ucg_test(name = "test", srcs = ["app.ucg"])
)");
    bazel.write("app/app.ucg", "let port = 80; assert port == 80;");
  }
  bazel.write("MODULE.bazel", manual_block("MODULE.bazel") + more);
  return bazel;
}

const BazelWorkspace& workspace_with_toolchains() {
  return module_workspace(manual_block("MODULE.bazel, with toolchains"));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(bazel_modules)

BOOST_AUTO_TEST_CASE(the_default_toolchain_builds_the_tool_for_the_exec_platform) {
  const BazelWorkspace& bazel = module_workspace();
  const std::string actions = bazel.succeed("aquery 'mnemonic(UcgGen, deps(//app:library))'");
  const std::size_t command = actions.find("Command Line: (exec bazel-out/");
  BOOST_TEST_REQUIRE(command != std::string::npos, actions);
  const std::string line = actions.substr(command, actions.find('\n', command) - command);
  CHECK_CONTAINS(line, "-exec");
  CHECK_CONTAINS(line, "/bin/external/ucg");
  CHECK_CONTAINS(bazel.succeed("cquery 'deps(//app:test)'"), "boost.spirit");
}

BOOST_AUTO_TEST_CASE(a_registered_toolchain_replaces_the_source_build_and_the_flag) {
  const BazelWorkspace& bazel = workspace_with_toolchains();
  BOOST_TEST_REQUIRE(!contains(bazel.succeed("cquery 'deps(//app:all)'"), "boost"));
  const std::string with_flag = "test //app:all --@ucg//bazel:compiler=//tools:ucg-macos";
  bazel.succeed(with_flag);
  CHECK_CONTAINS(bazel.read("bazel-bin/app/library_ucg/app/app.ucg.hpp"), "port = 80");
  CHECK_CONTAINS(bazel.refuse(with_flag + " --extra_toolchains=@ucg//bazel:default_toolchain"),
                 "tools/ucg-macos");
}

BOOST_AUTO_TEST_CASE(the_rule_in_the_manual_runs_the_tool) {
  const BazelWorkspace& bazel = workspace_with_toolchains();
  bazel.write("own/explain.bzl", manual_block("explain.bzl"));
  bazel.package("own", R"(load(":explain.bzl", "explain")
genrule(name = "made", outs = ["lib/made.ucg"], cmd = "echo 'let port = 80;' > $@")
ucg_files(name = "files", srcs = [":made"], imports = ["lib"])
ucg_library(name = "config", srcs = ["app.ucg"], deps = [":files"])
explain(name = "explained", config = ":config", constant = "server")
)");
  bazel.write("own/app.ucg", R"(constraint Server = {port :: u16 = (import "made.ucg").port};
let server = Server{};)");
  bazel.succeed("build //own:explained");
  CHECK_CONTAINS(bazel.read("bazel-bin/own/explained.txt"), "port = 80");
}

BOOST_AUTO_TEST_CASE(a_module_that_only_another_one_depends_on_needs_an_override) {
  const BazelWorkspace& bazel = module_workspace();
  bazel.write("../engine/MODULE.bazel", R"(module(name = "engine")
bazel_dep(name = "rules_cc")
bazel_dep(name = "ucg", version = "1.1.0")
local_path_override(module_name = "ucg", path = "../main/third_party/ucg"))");
  bazel.package("../engine", R"(ucg_library(name = "engine", srcs = ["engine.ucg"]))");
  bazel.write("../engine/engine.ucg", "let threads = 4;");
  bazel.write("game/BUILD.bazel", R"(load("@rules_cc//cc:defs.bzl", "cc_binary")
cc_binary(name = "game", srcs = ["main.cc"], deps = ["@engine"]))");
  bazel.write("game/main.cc", "#include \"engine.ucg.hpp\"\nint main() { return cfg::engine::threads - 4; }");
  const std::string module = R"(bazel_dep(name = "rules_cc")
local_path_override(module_name = "engine", path = "../engine"))";

  // The override of `engine` does not count.
  bazel.write("MODULE.bazel", module + "\nbazel_dep(name = \"engine\")");
  CHECK_CONTAINS(bazel.run("build --nobuild //game").err, "module ucg@1.1.0 not found in registries");

  const std::string with_override = module + manual_block("MODULE.bazel of a project that uses engine");
  bazel.write("MODULE.bazel", with_override);
  CHECK_CONTAINS(bazel.succeed("cquery 'deps(//game)'"), "boost.spirit");
  const std::string with_flag = "run //game --@ucg//bazel:compiler=//prebuilt:ucg";
  bazel.write("prebuilt/BUILD.bazel", R"(exports_files(["ucg"]))");
  bazel.shell("cp tools/ucg-linux prebuilt/ucg");
  CHECK_CONTAINS(bazel.refuse(with_flag, 2), "No repository visible as '@ucg'");

  bazel.write("MODULE.bazel", with_override + R"(bazel_dep(name = "ucg", version = "1.1.0"))");
  bazel.succeed(with_flag);
}

BOOST_AUTO_TEST_CASE(the_loader_takes_the_boost_json_that_the_flag_names_and_no_other_boost) {
  const BazelWorkspace& bazel = workspace_with_toolchains();
  bazel.package("copies", R"(
cc_library(name = "own_json", includes = ["own_boost"])
ucg_library(name = "config", srcs = ["app.ucg"], json = True, loader = True)
cc_binary(name = "app", srcs = ["main.cc"], deps = [":config"])
)");
  bazel.shell("touch copies/app.ucg copies/main.cc");
  const std::string flag = " --@ucg//bazel:boost_json=//copies:own_json";
  const std::string link = "aquery 'mnemonic(CppLink, //copies:app)'";
  CHECK_CONTAINS(bazel.succeed(link), "-lboost_json");
  BOOST_TEST(!contains(bazel.succeed(link + flag), "-lboost_json"));
  for (const std::string target : {"@ucg//:loader", "//copies:app"}) {
    const std::string compile = bazel.succeed("aquery 'mnemonic(CppCompile, " + target + ")'" + flag);
    CHECK_CONTAINS(compile, "copies/own_boost");
    BOOST_TEST(!contains(compile, "external/boost."), compile);
  }
  // The user's copy may be built only for the target platform.
  BOOST_TEST(!contains(bazel.succeed("cquery 'deps(@ucg//:ucg)'" + flag), "own_json"));
}

BOOST_AUTO_TEST_CASE(the_stand_ins_offer_only_the_includes_that_the_registry_does) {
  struct Include {
    std::string library;
    std::string header;
    bool is_offered;
  };
  const std::vector<Include> includes = {
      {"toml", "\"toml.hpp\"", true},
      {"toml", "<toml.hpp>", false},
      {"toml", "\"toml++/toml.h\"", false},
      {"yaml", "<yaml.h>", true},
      {"toml", "<yaml.h>", false},
      {"boost_json", "<boost/json/value.hpp>", true},
      {"boost_json", "<boost/program_options.hpp>", false},
      {"boost_spirit", "<boost/json/value.hpp>", false},
      {"boost_spirit", "<boost/asio.hpp>", false},
  };
  const BazelWorkspace& bazel = module_workspace();
  std::string targets;
  for (std::size_t i = 0; i < includes.size(); ++i) {
    const auto& [library, header, is_offered] = includes[i];
    const std::string name = "include" + std::to_string(i);
    targets += "cc_library(name = '" + name + "', srcs = ['" + name +
               ".cc'], deps = ['@ucg//bazel:" + library + "'])\n";
    bazel.write("strict/" + name + ".cc", std::string(is_offered ? "#if !" : "#if ") + "__has_include(" +
                                              header + ")\n#error " + header + "\n#endif\n");
  }
  bazel.package("strict", targets);
  bazel.succeed("build //strict:all");
  BOOST_TEST(bazel.ran("CppCompile") == static_cast<int>(includes.size()));
}

BOOST_AUTO_TEST_CASE(with_path_mapping_configurations_share_every_action) {
  const BazelWorkspace& bazel = workspace_with_toolchains();
  bazel.package("mapped", R"(load("@ucg//bazel:defs.bzl", "ucg_macros", "ucg_schema")
genrule(name = "made", outs = ["schema.ucg"], cmd = "echo 'constraint Socket = {port = u16};' > $@")
ucg_library(name = "schema", srcs = [":made"])
ucg_library(name = "config", srcs = ["app.ucg"], deps = [":schema"], split = True)
ucg_convert(name = "json", srcs = ["app.ucg"], deps = [":schema"])
ucg_macros(name = "macros", srcs = ["app.ucg"], deps = [":schema"])
ucg_schema(name = "page", srcs = [":made"], constraint = "Socket", format = "markdown")
cc_binary(name = "app", srcs = ["main.cc"], deps = [":config"])
)");
  bazel.write("mapped/app.ucg",
              R"(let schema = import "schema.ucg"; let web :: schema.Socket = {port = 80};)");
  bazel.write("mapped/main.cc", R"(#include "mapped/app.ucg.hpp"
const cfg::schema::Socket& web = cfg::app::web;
int main() { return web.port - 80; })");
  const std::string build = "build //mapped:all --experimental_output_paths=strip --disk_cache=../cache -c ";
  bazel.succeed(build + "dbg");
  BOOST_TEST(bazel.ran("UcgGen") == 2);
  BOOST_TEST(bazel.ran("UcgConvert") == 3);
  bazel.succeed(build + "opt");
  BOOST_TEST(bazel.fetched("UcgGen") == 2);
  BOOST_TEST(bazel.fetched("UcgConvert") == 3);
  CHECK_CONTAINS(bazel.shell("bazel-bin/mapped/app && cat bazel-bin/mapped/app.json"), R"("port": 80)");
}

BOOST_AUTO_TEST_SUITE_END()

// Bazel 4 cannot show this, because it has no optional toolchains, and Bazel 9 reads no WORKSPACE file.
BOOST_AUTO_TEST_SUITE(workspace_on_bazel_7)

BOOST_AUTO_TEST_CASE(a_toolchain_is_optional) {
  const BazelWorkspace& bazel = module_workspace();
  // Bazel refuses a stand-in for a module that nothing depends on.
  bazel.shell(R"(grep '^bazel_dep' third_party/ucg/MODULE.bazel > MODULE.bazel
echo 'bazel_dep(name = "platforms")' >> MODULE.bazel)");
  // With this name, Bazel adds none of the repositories that it would download.
  bazel.write("WORKSPACE.bzlmod", manual_block("WORKSPACE"));
  CHECK_CONTAINS(bazel.succeed("cquery --enable_workspace 'deps(//app:test)'"), "//:core");
  const std::string test = "test //app:all --enable_workspace --@ucg//bazel:compiler=//tools:";
  bazel.succeed(test + "ucg-linux");
  CHECK_CONTAINS(bazel.refuse(test + "ucg-macos"), "tools/ucg-macos");
  bazel.succeed(test + "ucg-macos --extra_toolchains=//tools:linux_toolchain");
  bazel.shell("rm WORKSPACE.bzlmod");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
