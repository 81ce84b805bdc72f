#include <boost/test/unit_test.hpp>

#include "tests/builds/bazel_workspace.hpp"

namespace ucg::test {
namespace {

/// Imports of every kind, which each rule follows: `//mixed:all` and `@vendor//net:all`.
void write_mixed_imports(const BazelWorkspace& bazel) {
  bazel.package("../vendor/net", R"(
genrule(name = "made", outs = ["made.ucg"], cmd = """echo 'let port = (import "plain.ucg").port + 1;' > $@""")
ucg_library(
    name = "net",
    srcs = ["net.ucg"],
    data = ["made.ucg", "plain.ucg", "private/step.ucg", "//units:units.ucg"],
    imports = ["private"],
)
ucg_test(name = "net_test", srcs = ["net.ucg"], deps = [":net"])
)");
  bazel.write("../vendor/net/plain.ucg", "let port = 80;");
  bazel.write("../vendor/net/private/step.ucg", "let step = 10;");
  bazel.write("../vendor/net/net.ucg", R"(constraint Socket = {port = u16};
let web :: Socket = {port = (import "made.ucg").port + (import "step.ucg").step};
assert (import "../units/units.ucg").kilo == (import "units/units.ucg").kilo;)");
  bazel.package("../vendor/units", R"(exports_files(["units.ucg", "motto.txt"]))");
  bazel.write("../vendor/units/units.ucg", "let kilo = 1000;");
  bazel.write("../vendor/units/motto.txt", "hello");

  bazel.package("mixed", R"(
genrule(name = "made", srcs = ["made.in"], outs = ["deep/made.ucg"], cmd = "cp $< $@")
ucg_library(
    name = "generated",
    srcs = [":made"],
    data = ["plain.ucg", "linked.ucg", "@vendor//units:motto.txt"],
    deps = ["@vendor//net"],
)
ucg_library(name = "config", srcs = ["app.ucg"], deps = [":generated"])
ucg_convert(name = "json", srcs = ["app.ucg"], deps = [":generated"])
ucg_test(name = "app_test", srcs = ["app.ucg", ":made"], deps = [":generated"])
cc_binary(name = "app", srcs = ["main.cc"], deps = [":config"])
)");
  bazel.write("mixed/plain.ucg", "let offset = 100;");
  bazel.write("mixed/made.in",
              R"(let port = (import "../plain.ucg").offset + (import "../linked.ucg").offset;)");
  // The link's own folder counts, not that of the file behind it.
  bazel.write("elsewhere/linked.ucg", R"(let offset = (import "plain.ucg").offset * 2;)");
  bazel.write("elsewhere/plain.ucg", "let offset = -1;");
  bazel.shell("ln -sf ../elsewhere/linked.ucg mixed/linked.ucg");
  bazel.write("mixed/app.ucg", R"(let net = import "net/net.ucg";
let web :: net.Socket = {port = net.web.port + (import "deep/made.ucg").port};
let motto = include str "units/motto.txt";
assert web.port == 391;)");
  bazel.write("mixed/main.cc", R"(#include <cstdio>
#include "mixed/app.ucg.hpp"
#include "net/net.ucg.hpp"
constexpr cfg::net::Socket web = cfg::app::web;
int main() { std::printf("%d %s", web.port, cfg::app::motto.data()); }
)");
}

}  // namespace

BOOST_AUTO_TEST_SUITE(bazel_inputs)

BOOST_AUTO_TEST_CASE(imports_cross_repositories_links_and_generated_files) {
  const BazelWorkspace& bazel = shared_bazel_workspace();
  write_mixed_imports(bazel);
  bazel.succeed("test @vendor//net:all --test_output=errors");
  // Runfiles as Bazel 8 and later lay them out.
  bazel.succeed(std::string("test //mixed:all --test_output=errors") +
                (bazel_version() < 8 ? " --nolegacy_external_runfiles" : ""));
  BOOST_TEST(bazel.shell("bazel-bin/mixed/app") == "391 hello");
  CHECK_CONTAINS(bazel.read("bazel-bin/mixed/app.json"), R"("port": 391)");
}

BOOST_AUTO_TEST_CASE(an_undeclared_import_fails_with_or_without_a_sandbox) {
  const BazelWorkspace& bazel = shared_bazel_workspace();
  bazel.package("undeclared", R"(
ucg_library(name = "library", srcs = ["app.ucg"])
ucg_convert(name = "convert", srcs = ["app.ucg"])
ucg_test(name = "test", srcs = ["app.ucg"])
ucg_library(name = "through_link", srcs = ["link.ucg"])
)");
  bazel.write("undeclared/app.ucg", R"(let base = import "base.ucg";)");
  bazel.write("undeclared/base.ucg", "let port = 80;");
  bazel.shell("ln -s app.ucg undeclared/link.ucg");
  for (const std::string arguments :
       {"build //undeclared:library", "build //undeclared:library --spawn_strategy=local",
        "build //undeclared:through_link", "build //undeclared:convert --spawn_strategy=local",
        "test //undeclared:test --test_output=errors"}) {
    const std::string log = bazel.refuse(arguments, arguments.starts_with("test") ? 3 : 1);
    CHECK_CONTAINS(log, ".ucg:1:19: error: cannot find `base.ucg`");
    CHECK_CONTAINS(
        log, "add the ucg_library or ucg_files that has this file to `deps`, or add the file to `data`");
  }
}

BOOST_AUTO_TEST_CASE(the_environment_holds_only_what_env_lists) {
  const BazelWorkspace& bazel = shared_bazel_workspace();
  bazel.package("sealed", R"(
ucg_library(name = "library", srcs = ["app.ucg"])
ucg_test(name = "test", srcs = ["app.ucg"])
)");
  bazel.write("sealed/app.ucg", "let stage = env.STAGE;");
  const std::string advice = "`env` holds only what the `env` attribute lists: add `STAGE` there";
  CHECK_CONTAINS(bazel.refuse("build //sealed:library --action_env=STAGE=prod"), advice);
  CHECK_CONTAINS(bazel.refuse("test //sealed:test --test_env=STAGE=prod --test_output=errors", 3), advice);
}

BOOST_AUTO_TEST_CASE(a_second_checkout_gets_every_action_from_the_cache) {
  const Sandbox cache;
  const std::string flags = "--cxxopt=-std=c++17 --disk_cache=" + shell_word(cache.path().string());
  const auto build_in = [&](const BazelWorkspace& bazel) {
    bazel.use_prebuilt_tool();
    write_mixed_imports(bazel);
    bazel.succeed("test //mixed:all");
    BOOST_TEST(bazel.shell("bazel-bin/mixed/app") == "391 hello");
  };
  const BazelWorkspace first("first", flags);
  build_in(first);
  const BazelWorkspace second("another/folder/second", flags);
  build_in(second);
  for (const auto& [mnemonic, count] : {std::pair("UcgGen", 3), {"UcgConvert", 1}, {"TestRunner", 1}}) {
    BOOST_TEST_CONTEXT(mnemonic) {
      BOOST_TEST(first.ran(mnemonic) >= count);
      BOOST_TEST(second.fetched(mnemonic) == first.ran(mnemonic));
      BOOST_TEST(second.ran(mnemonic) == 0);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
