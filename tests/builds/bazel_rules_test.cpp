#include <boost/test/unit_test.hpp>
#include <sstream>

#include "tests/builds/bazel_workspace.hpp"

BOOST_AUTO_TEST_SUITE(bazel_rules)

using namespace ucg::test;

BOOST_AUTO_TEST_CASE(convert_writes_what_the_tool_does_in_every_format) {
  const BazelWorkspace& bazel = shared_bazel_workspace();
  bazel.write("formats/app.ucg", R"(out json select (env.FORMAT, {port = defines.port}) => {
  exec = {command = "echo", args = ["ran"]},
  text = "as it is",
  xml = {root = {name = "app"}},
  yamlmulti = [1, 2],
};)");
  std::ostringstream targets;
  std::ostringstream comparisons;
  std::istringstream formats(bazel.shell("ucg converters"));
  for (std::string name, extension, rest; formats >> name >> extension && std::getline(formats, rest);) {
    targets << "convert(name = 'as_" << name << "', format = '" << name << "')\n";
    comparisons << "ucg eval formats/app.ucg -D port=80 --env FORMAT=" << name << " --format " << name
                << " | cmp - bazel-bin/formats/out/" << name << "/app" << extension << "\n";
  }
  bazel.write("formats/convert.bzl", R"(load("@ucg//bazel:defs.bzl", "ucg_convert")
def convert(name, format):
    ucg_convert(
        name = name,
        srcs = ["app.ucg"],
        defines = {"port": "80"},
        env = {"FORMAT": format},
        format = format,
        output_dir = "out/" + format,
    )
)");
  bazel.write("formats/BUILD.bazel", "load(':convert.bzl', 'convert')\n" + targets.str());
  bazel.succeed("build //formats:all");
  BOOST_TEST(bazel.shell(comparisons.str() + "bazel-bin/formats/out/exec/app.sh") == "ran\n");
}

BOOST_AUTO_TEST_CASE(converted_files_serve_as_data) {
  const BazelWorkspace& bazel = shared_bazel_workspace();
  bazel.package("chain", R"(
ucg_convert(name = "json", srcs = ["a.ucg", "deep/b.ucg"])
ucg_convert(name = "sum", srcs = ["sum.ucg"], data = [":json"], format = "toml")
cc_binary(name = "show", srcs = ["show.c"], data = [":sum"])
)");
  bazel.write("chain/a.ucg", "let n = 1;");
  bazel.write("chain/deep/b.ucg", "let n = 2;");
  bazel.write("chain/sum.ucg", R"(let n = (include json "a.json").n + (include json "b.json").n;)");
  bazel.write("chain/show.c",
              "#include <stdlib.h>\nint main(void) { return system(\"cat chain/sum.toml\"); }");
  BOOST_TEST(bazel.succeed("run //chain:show") == "n = 3\n");
}

BOOST_AUTO_TEST_CASE(every_rule_can_make_warnings_fatal) {
  const BazelWorkspace& bazel = shared_bazel_workspace();
  bazel.package("doubts", R"(
ucg_library(name = "lenient", srcs = ["app.ucg"])
ucg_library(name = "library", srcs = ["app.ucg"], warnings_as_errors = True)
ucg_convert(name = "convert", srcs = ["app.ucg"], warnings_as_errors = True)
ucg_test(name = "test", srcs = ["app.ucg"], warnings_as_errors = True, size = "small")
)");
  bazel.write("doubts/app.ucg", "let gains :: [float, float] = [1.0]; assert true;");
  bazel.succeed("build //doubts:lenient");
  for (const char* command : {"build //doubts:library", "build //doubts:convert"})
    CHECK_CONTAINS(bazel.refuse(command), "repeating an item does not set one [--werror]");
  CHECK_CONTAINS(bazel.refuse("test //doubts:test --test_output=errors", 3), "[--werror]");
}

BOOST_AUTO_TEST_CASE(a_failing_assert_fails_the_test) {
  const BazelWorkspace& bazel = shared_bazel_workspace();
  bazel.package("asserts", R"(
ucg_library(name = "config", srcs = ["app.ucg"])
ucg_test(
    name = "asserts",
    srcs = ["port_test.ucg", "text_test.ucg"],
    defines = {"least": "1000 + 24"},
    deps = [":config"],
    env = {"NOTE": "a; 'b' \"c\" $(d) `e` \\ é\n@command@"},
    size = "small",
)
)");
  bazel.write("asserts/app.ucg", "let port = 8080;");
  bazel.write("asserts/port_test.ucg",
              R"(assert {ok = (import "app.ucg").port >= defines.least, desc = "needs no privilege"};)");
  bazel.write("asserts/text_test.ucg", R"(assert env.NOTE == "a; 'b' \"c\" $(d) `e` \\ é\n@command@";)");
  const std::string log = bazel.succeed("test //asserts --test_output=all");
  CHECK_CONTAINS(log, "1 - OK: needs no privilege\nasserts/port_test.ucg - PASS\n");
  CHECK_CONTAINS(log, "asserts/text_test.ucg - PASS\n");
  CHECK_CONTAINS(bazel.refuse("test //asserts --test_output=errors --test_arg=--max-steps=1", 3),
                 "--max-steps");
  bazel.edit("asserts/app.ucg", "8080", "80");
  const std::string failure = bazel.refuse("test //asserts --test_output=errors", 3);
  CHECK_CONTAINS(failure, "1 - NOT OK: needs no privilege\n");
  CHECK_CONTAINS(failure, "asserts/port_test.ucg - FAIL\n");
}

BOOST_AUTO_TEST_CASE(a_test_for_an_error_passes_only_with_that_error) {
  const BazelWorkspace& bazel = shared_bazel_workspace();
  bazel.package("refusals", R"(
ucg_test(name = "expected", srcs = ["odd.ucg"], error = "-it's \"$(odd)\" `é` @command@")
ucg_test(name = "another", srcs = ["odd.ucg"], error = "must be a u16")
ucg_test(name = "none", srcs = ["odd.ucg", "fine.ucg"], error = "it's")
ucg_test(name = "undeclared", srcs = ["importer.ucg"], error = "fine")
)");
  bazel.write("refusals/odd.ucg", R"(let x = fail "-it's \"$(odd)\" `é` @command@";)");
  bazel.write("refusals/fine.ucg", "let x = 1;");
  bazel.write("refusals/importer.ucg", R"(let x = import "fine.ucg";)");
  bazel.succeed("test //refusals:expected --test_output=errors");
  const std::string log = bazel.refuse("test //refusals:all --test_output=errors", 3);
  CHECK_CONTAINS(log, R"(`refusals/odd.ucg` should fail with "must be a u16", but no error says that)");
  CHECK_CONTAINS(log, R"(`refusals/fine.ucg` should fail with "it's", but it has no error)");
  CHECK_CONTAINS(log, "refusals/importer.ucg - FAIL");
  CHECK_CONTAINS(log, "1 test passes and 3 fail");
}

BOOST_AUTO_TEST_CASE(a_format_test_names_the_files_that_would_change) {
  const BazelWorkspace& bazel = shared_bazel_workspace();
  bazel.package("layout", R"(
ucg_files(name = "files", srcs = ["-it's.ucg"])
ucg_format_test(name = "layout", srcs = ["tidy.ucg", ":files"])
)");
  // It evaluates nothing, so the import need not be declared.
  bazel.write("layout/tidy.ucg", "let base = import \"base.ucg\";\n");
  bazel.write("layout/-it's.ucg", "let   port=80;");
  const std::string log = bazel.refuse("test //layout --test_output=errors", 3);
  CHECK_CONTAINS(log, "\nlayout/-it's.ucg\nhelp: `ucg fmt -w FILE` lays a file out\n");
  BOOST_TEST(!contains(log, "tidy.ucg"));
  bazel.shell("ucg fmt -w layout");
  bazel.succeed("test //layout --test_output=errors");
}

BOOST_AUTO_TEST_CASE(a_tool_that_is_a_target_has_its_runfiles) {
  const BazelWorkspace& bazel = shared_bazel_workspace();
  bazel.write("wrapped/wrapper.bzl", R"(
def _impl(ctx):
    script = ctx.actions.declare_file(ctx.label.name)
    ctx.actions.write(script, '#!/bin/sh\nexec "${TEST_SRCDIR:-$0.runfiles}/%s/tools/ucg" -D port=80 "$@"' % ctx.workspace_name)
    return [DefaultInfo(executable = script, runfiles = ctx.runfiles(ctx.files.data))]
wrapper = rule(_impl, attrs = {"data": attr.label_list(allow_files = True)}, executable = True)
)");
  bazel.package("wrapped", R"(load(":wrapper.bzl", "wrapper")
wrapper(name = "tool", data = ["//tools:ucg"])
filegroup(name = "two", srcs = ["app.ucg", "wrapper.bzl"])
ucg_convert(name = "json", srcs = ["app.ucg"])
ucg_test(name = "test", srcs = ["app.ucg"])
)");
  bazel.write("wrapped/app.ucg", "let port = defines.port; assert port == 80;");
  bazel.succeed("test //wrapped:all --@ucg//bazel:compiler=//wrapped:tool --test_output=errors");
  CHECK_CONTAINS(bazel.read("bazel-bin/wrapped/app.json"), R"("port": 80)");
  CHECK_CONTAINS(bazel.refuse("build //wrapped:json --@ucg//bazel:compiler=//wrapped:two"),
                 "//wrapped:two cannot be the ucg tool: name one executable file");
}

BOOST_AUTO_TEST_CASE(a_wrong_attribute_fails_before_any_action_and_says_what_to_write) {
  const std::vector<std::pair<std::string, std::string>> mistakes = {
      {"ucg_library(name = 'x')", R"(`srcs` has no file: write srcs = ["app.ucg"])"},
      {"ucg_library(name = 'x', srcs = ['a.json'])", "expected .ucg"},
      {"ucg_library(name = 'x', srcs = A, namespce = 'app')",
       "ucg_library has no attribute `namespce`: its own are constant_name, data, defines, deps, env, "
       "imports, "
       "include_prefix, json, loader, namespace, split, srcs"},
      {"ucg_library(name = 'x', srcs = A, namespace = 'my.app')",
       R"("my.app" cannot name a C++ namespace: write namespace = "app" or "company::app")"},
      {"ucg_library(name = 'x', srcs = A, namespace = 'app::')", R"("app::" cannot name a C++ namespace)"},
      {"ucg_library(name = 'x', srcs = A, constant_name = '1st')",
       R"("1st" cannot name a C++ constant: write constant_name = "settings")"},
      {"ucg_library(name = 'x', srcs = A, include_prefix = '../up')",
       R"(`include_prefix` must be a relative folder that does not climb out, such as "app/config")"},
      {"ucg_library(name = 'x', srcs = ['a.ucg', 'b/a.ucg'], include_prefix = 'p')",
       "b/a.ucg would both give p/a.ucg.hpp: rename one, or move it to a target of its own"},
      {"ucg_library(name = 'x', srcs = A, deps = ['b.ucg'])",
       ":b.ucg is in `deps`, but is not a ucg_library or a ucg_files: put plain files in `data`"},
      {"cc_library(name = 'c')\nucg_test(name = 'x', srcs = A, deps = [':c'])",
       ":c is in `deps`, but is not a ucg_library"},
      {"ucg_library(name = 'x', srcs = A, defines = ['port=80'])",
       "expected value of type 'dict(string, string)'"},
      {"ucg_library(name = 'x', srcs = A, defines = {'port=80': ''})",
       R"("port=80" cannot be a name in `defines`: write defines = {"port": "8080"})"},
      {"ucg_library(name = 'x', srcs = A, defines = {'on': 'ON', 'stage': 'prod'})",
       R"(a str needs its own quotes: write {"stage": '"prod"'})"},
      {"ucg_test(name = 'x', srcs = A, env = {'': 'prod'})",
       R"("" cannot be a name in `env`: write env = {"STAGE": "prod"})"},
      {"ucg_test(name = 'x', srcs = A, error = 'no', vary = {'b.ucg': 'Options'})",
       "`error` and `vary` do not go together"},
      {"ucg_format_test(name = 'x')", "`srcs` has no file"},
      {"ucg_convert(name = 'x', srcs = A, imports = ['/etc'])",
       R"("/etc" in `imports` is outside the repository: write a folder from this package)"},
      {"ucg_convert(name = 'x', srcs = A, imports = ['../../..'])", "in `imports` is outside the repository"},
      {"ucg_convert(name = 'x', srcs = A, format = 'yml')",
       R"(`format` cannot be "yml": the formats are cpp, env, exec, flags, json, macros, text, toml, xml, yaml, yamlmulti)"},
      {"ucg_convert(name = 'x', srcs = A, output_dir = '/out')", "`output_dir` must be a relative folder"},
      {"ucg_convert(name = 'x', srcs = ['a.ucg', 'b/a.ucg'])", "b/a.ucg would both give a.json"},
  };
  const BazelWorkspace& bazel = shared_bazel_workspace();
  int number = 0;
  for (const auto& [targets, message] : mistakes) {
    const std::string folder = "mistakes/" + std::to_string(++number);
    bazel.package(folder, "A = ['a.ucg']\n" + targets);
    CHECK_CONTAINS(bazel.refuse("build --nobuild //" + folder + ":x"), message);
  }
}

BOOST_AUTO_TEST_CASE(a_tool_in_the_root_package_serves_with_exec_groups_on) {
  const BazelWorkspace bazel(
      "main", bazel_version() == 4 ? "--experimental_exec_groups" : "--incompatible_auto_exec_groups");
  bazel.use_prebuilt_tool();
  bazel.shell("mv tools/ucg tool");
  bazel.write(".bazelrc", "build --@ucg//bazel:compiler=//:tool\n");
  bazel.write("app.ucg", "let port = 80; assert port == 80;");
  bazel.package(".", R"(exports_files(["tool"])
ucg_library(name = "library", srcs = ["app.ucg"])
ucg_convert(name = "json", srcs = ["app.ucg"])
ucg_test(name = "test", srcs = ["app.ucg"]))");
  bazel.succeed("test //:all");
  CHECK_CONTAINS(bazel.read("bazel-bin/app.json"), R"("port": 80)");
  CHECK_CONTAINS(bazel.read("bazel-bin/library_ucg/app.ucg.hpp"), "port = 80");
}

BOOST_AUTO_TEST_CASE(macros_with_a_style_and_a_name_of_their_own) {
  const BazelWorkspace& bazel = shared_bazel_workspace();
  bazel.write("styled/a.ucg", "let useA = false; let mask :: u64 = 1;");
  bazel.write("styled/main.c", R"(#include "os/Config.h"
    #ifdef config_useA
    #error wrong
    #endif
    int main(void) { return (int)sizeof config_mask; })");
  bazel.package("styled", R"(load("@ucg//bazel:defs.bzl", "ucg_macros")
ucg_macros(name = "m", srcs = ["a.ucg"], prefix = "config_", case = "keep", bools = "ifdef", types = True, output = "os/Config.h")
cc_binary(name = "main", srcs = ["main.c"], deps = [":m"]))");
  bazel.succeed("build //styled:main");
  BOOST_TEST(bazel.shell("bazel-bin/styled/main || echo $?") == "8\n");
}

BOOST_AUTO_TEST_CASE(macros_text_and_every_combination) {
  const BazelWorkspace& bazel = shared_bazel_workspace();
  bazel.write("kernel/options.ucg", "constraint Options = {timers :: bool = true};");
  bazel.write("kernel/kernel.ucg",
              R"(let k = (import "options.ucg").Options{..defines}; let v = defines?.v; assert k.timers;)");
  bazel.write("kernel/note.ucg", "out text defines.v;");
  bazel.write("kernel/main.c",
              "#include <stdio.h>\n#include \"kernel/kernel.ucg.h\"\nint main(void) { printf(\"%s %d\", "
              "FW_V, FW_K_TIMERS); }");
  bazel.package("kernel", R"(load("@ucg//bazel:defs.bzl", "ucg_macros")
ucg_macros(name = "macros", srcs = ["kernel.ucg"], data = ["options.ucg"], prefix = "FW_", string_defines = {"v": "1.10"})
cc_binary(name = "main", srcs = ["main.c"], deps = [":macros"])
ucg_convert(name = "note", srcs = ["note.ucg"], format = "text", output = "v.ld", string_defines = {"v": "1e5"})
ucg_test(name = "every", srcs = ["kernel.ucg"], vary = {"options.ucg": "Options"}))");
  bazel.succeed("build //kernel:main //kernel:note");
  BOOST_TEST(bazel.shell("bazel-bin/kernel/main; cat bazel-bin/kernel/v.ld") == "1.10 11e5");
  CHECK_CONTAINS(bazel.refuse("test --test_output=errors //kernel:every", 3),
                 "this happens with -D timers=false");
}

BOOST_AUTO_TEST_SUITE_END()
