// ucg_files, and the UcgInfo that it shares with ucg_library.

#include <boost/test/unit_test.hpp>

#include "tests/builds/bazel_workspace.hpp"

BOOST_AUTO_TEST_SUITE(bazel_files)

using namespace ucg::test;

BOOST_AUTO_TEST_CASE(files_serve_a_platform_that_has_no_compiler) {
  const BazelWorkspace& bazel = shared_bazel_workspace();
  bazel.package("bare", R"(
platform(name = "platform")
genrule(name = "made", outs = ["lib/made.ucg"], cmd = "echo 'let low = 1024;' > $@")
ucg_files(name = "limits", srcs = [":made"], imports = ["lib"])
ucg_files(name = "schema", srcs = ["schema.ucg"], data = ["motto.txt"], deps = [":limits"])
ucg_files(name = "everything", deps = [":schema"])
ucg_test(name = "test", srcs = ["app.ucg"], deps = [":everything"])
ucg_convert(name = "json", srcs = ["app.ucg"], deps = [":schema"])
ucg_library(name = "library", srcs = ["app.ucg"], deps = [":schema"])
)");
  bazel.write("bare/motto.txt", "hello");
  bazel.write("bare/schema.ucg",
              R"(let low = (import "made.ucg").low; let motto = include str "motto.txt";)");
  bazel.write("bare/app.ucg", R"(let port = (import "schema.ucg").low + 1; assert port == 1025;)");
  const std::string on_bare = std::string(" --platforms=//bare:platform") +
                              (bazel_version() == 4 ? " --incompatible_enable_cc_toolchain_resolution" : "");
  bazel.succeed("test //bare:test //bare:json --test_output=errors" + on_bare);
  CHECK_CONTAINS(bazel.read("bazel-bin/bare/app.json"), R"("port": 1025)");
  // This shows that the platform does lack one.
  CHECK_CONTAINS(bazel.refuse("build //bare:library" + on_bare), "toolchain");
}

BOOST_AUTO_TEST_CASE(a_library_takes_files_and_libraries_in_one_list) {
  const BazelWorkspace& bazel = shared_bazel_workspace();
  bazel.package("both", R"(
ucg_library(name = "schema", srcs = ["schema.ucg"])
ucg_files(name = "base", srcs = ["base.ucg"], deps = [":schema"])
ucg_library(name = "shares", srcs = ["shares.ucg"], deps = select({"//conditions:default": [":base", ":schema"]}))
ucg_library(name = "copies", srcs = ["copies.ucg"], deps = [":base"])
cc_binary(name = "app", srcs = ["main.cc"], deps = [":shares", ":copies"])
)");
  bazel.write("both/schema.ucg", "constraint Socket = {port = u16};");
  bazel.write("both/base.ucg",
              R"(let schema = import "schema.ucg"; let web :: schema.Socket = {port = 80};)");
  for (const std::string name : {"shares", "copies"})
    bazel.write("both/" + name + ".ucg", R"(let web = (import "base.ucg").web;)");
  bazel.write("both/main.cc", R"(#include <cstdio>
#include <type_traits>
#include "both/copies.ucg.hpp"
#include "both/shares.ucg.hpp"
static_assert(std::is_same_v<decltype(cfg::shares::web), const cfg::schema::Socket>);
static_assert(!std::is_same_v<decltype(cfg::copies::web), const cfg::schema::Socket>);
int main() { std::printf("%d %d", cfg::shares::web.port, cfg::copies::web.port); }
)");
  BOOST_TEST(bazel.succeed("run //both:app") == "80 80");
}

BOOST_AUTO_TEST_CASE(a_rule_of_the_user_reads_the_provider_of_either_kind) {
  const BazelWorkspace& bazel = shared_bazel_workspace();
  bazel.write("info/report.bzl", R"(load("@ucg//bazel:defs.bzl", "UcgInfo", "ucg_info_aspect")
def _names(files):
    return sorted([file.basename for file in files.to_list()])
def _impl(ctx):
    infos = [dep[UcgInfo] for dep in ctx.attr.deps]
    lines = ["%s %s %s\n" % (_names(info.srcs), _names(info.files), info.import_dirs.to_list()) for info in infos]
    ctx.actions.write(ctx.outputs.out, "".join(lines))
report = rule(_impl, attrs = {"deps": attr.label_list(aspects = [ucg_info_aspect]), "out": attr.output()})
)");
  bazel.package("info", R"(load(":report.bzl", "report")
ucg_files(name = "files", srcs = ["a.ucg"], data = ["a.txt"], imports = ["inner"])
ucg_library(name = "library", srcs = ["b.ucg"], deps = [":files"], imports = ["outer"])
report(name = "report", deps = [":files", ":library"], out = "report.txt")
)");
  bazel.shell("touch info/a.txt; echo 'let n = 1;' | tee info/a.ucg > info/b.ucg");
  bazel.succeed("build //info:report");
  BOOST_TEST(bazel.read("bazel-bin/info/report.txt") == R"(["a.ucg"] ["a.txt", "a.ucg"] ["./info/inner", "."]
["b.ucg"] ["a.txt", "a.ucg", "b.ucg"] ["./info/outer", "./info/inner", "."]
)");
}

BOOST_AUTO_TEST_SUITE_END()
