#include <boost/test/unit_test.hpp>

#include "tests/builds/bazel_workspace.hpp"

BOOST_AUTO_TEST_SUITE(bazel_library)

using namespace ucg::test;

BOOST_AUTO_TEST_CASE(libraries_share_types_across_packages) {
  const BazelWorkspace& bazel = shared_bazel_workspace();
  bazel.package("shared/schema", R"(
ucg_library(name = "real", srcs = ["net.ucg"], namespace = "acme::net", include_prefix = "acme")
alias(name = "schema", actual = ":real")
)");
  bazel.write("shared/schema/net.ucg", "constraint Listener = {host = str, port = u16};");
  bazel.package("shared/config", R"(
ucg_library(name = "base", srcs = ["base.ucg"], deps = ["//shared/schema"], include_prefix = ".")
ucg_library(name = "sites", srcs = ["eu/site.ucg", "us.ucg"], deps = select({"//conditions:default": [":base"]}))
ucg_library(name = "admin", srcs = ["admin.ucg"], deps = ["//shared/schema"], constant_name = "listener")
)");
  bazel.write("shared/config/base.ucg", R"(let net = import "../schema/net.ucg";
let web :: net.Listener = {host = "::", port = 80};)");
  bazel.write("shared/config/eu/site.ucg", R"(let base = import "../base.ucg";
let net = import "shared/schema/net.ucg";
let web :: net.Listener = base.web{port = 81};
let limits = {burst = 1};)");
  bazel.write("shared/config/us.ucg", R"(let eu = import "eu/site.ucg"; let limits = eu.limits{burst = 2};)");
  bazel.write("shared/config/admin.ucg", R"(let net = import "../schema/net.ucg";
let own :: net.Listener = {host = "::1", port = 9};
out cpp {at = own};)");
  bazel.package("shared/app", R"(
cc_binary(name = "app", srcs = ["main.cc"], deps = ["//shared/config:sites", "//shared/config:admin"])
)");
  bazel.write("shared/app/main.cc", R"(#include <cstdio>
#include "acme/net.ucg.hpp"
#include "base.ucg.hpp"
#include "shared/config/admin.ucg.hpp"
#include "shared/config/eu/site.ucg.hpp"
#include "shared/config/us.ucg.hpp"
constexpr int port(const acme::net::Listener& listener) { return listener.port; }
static_assert(cfg::us::limits != cfg::site::limits);
int main() { std::printf("%d %d %d", port(cfg::base::web), port(cfg::site::web), port(cfg::admin::listener.at)); }
)");
  BOOST_TEST(bazel.succeed("run //shared/app") == "80 81 9");
}

BOOST_AUTO_TEST_CASE(two_libraries_from_one_file_keep_their_own_values) {
  const BazelWorkspace& bazel = shared_bazel_workspace();
  bazel.package("twice", R"(
config_setting(name = "big", define_values = {"size": "big"})
ucg_library(name = "dev", srcs = ["app.ucg"], defines = {"port": "1"}, env = {"NOTE": "-a; 'b' \"c\" $d=é\n"})
ucg_library(
    name = "prod",
    srcs = ["app.ucg"],
    defines = select({":big": {"port": "40 + 2"}, "//conditions:default": {"port": "2"}}),
    env = select({":big": {"NOTE": "big"}, "//conditions:default": {"NOTE": ""}}),
)
[cc_binary(name = stage + "_app", srcs = ["main.cc"], deps = [stage]) for stage in ["dev", "prod"]]
)");
  bazel.write("twice/app.ucg", "let port = defines.port; let note = env.NOTE;");
  bazel.write("twice/main.cc", R"(#include <cstdio>
#include "twice/app.ucg.hpp"
int main() { std::printf("%d[%s]", int{cfg::app::port}, cfg::app::note.data()); }
)");
  bazel.succeed("build //twice:all");
  BOOST_TEST(bazel.shell("bazel-bin/twice/dev_app; bazel-bin/twice/prod_app") ==
             "1[-a; 'b' \"c\" $d=é\n]2[]");
  BOOST_TEST(bazel.succeed("run //twice:prod_app --define size=big") == "42[big]");
}

BOOST_AUTO_TEST_CASE(only_what_an_edit_touches_is_rebuilt) {
  const BazelWorkspace& bazel = shared_bazel_workspace();
  bazel.package("edits", R"(
ucg_library(
    name = "config",
    srcs = ["app.ucg"],
    data = glob(["parts/**"]),
    defines = {"extra": "0"},
    split = True,
)
cc_library(name = "port", srcs = ["port.cc"], deps = [":config"])
cc_binary(name = "app", srcs = ["main.cc"], deps = [":config", ":port"], linkstatic = False)
)");
  bazel.write("edits/app.ucg", R"(let middle = import "parts/middle.ucg";
let server = {port = middle.port + defines.extra, motto = include str "parts/motto.txt"};)");
  bazel.write("edits/parts/middle.ucg", R"(let port = (import "a #$ b/inner.ucg").port;)");
  bazel.write("edits/parts/a #$ b/inner.ucg", "let port = 80;");
  bazel.write("edits/parts/motto.txt", "old");
  bazel.write("edits/port.cc", R"(#include "edits/app.ucg.hpp"
long port() { return cfg::app::server.port; })");
  bazel.write("edits/main.cc", R"(#include <cstdio>
#include "edits/app.ucg.hpp"
long port();
int main() { std::printf("%ld %s", port(), cfg::app::server.motto.data()); }
)");
  const auto rebuild = [&](std::string_view output, int generated, int compiled) {
    BOOST_TEST_CONTEXT("the build that should print " << output) {
      BOOST_TEST(bazel.succeed("run //edits:app") == output);
      BOOST_TEST(bazel.ran("UcgGen") == generated);
      BOOST_TEST(bazel.ran("CppCompile") == compiled);
    }
  };
  rebuild("80 old", 1, 3);
  // The stand-in rules for Bazel 9 make no shared libraries.
  if (bazel_version() < 9) CHECK_CONTAINS(bazel.shell("readelf -d bazel-bin/edits/app"), "libconfig.so");
  rebuild("80 old", 0, 0);
  bazel.edit("edits/parts/a #$ b/inner.ucg", "80", "81");
  rebuild("81 old", 1, 1);
  bazel.edit("edits/parts/a #$ b/inner.ucg", "81", "80 + 1");
  rebuild("81 old", 1, 0);
  bazel.write("edits/parts/motto.txt", "new");
  rebuild("81 new", 1, 1);
  bazel.edit("edits/BUILD.bazel", R"("0")", R"("100")");
  rebuild("181 new", 1, 1);
  bazel.shell("printf x >> tools/ucg");
  rebuild("181 new", 1, 0);
  bazel.shell("rm -r 'edits/parts/a #$ b'");
  CHECK_CONTAINS(bazel.refuse("build //edits:app"),
                 "edits/parts/middle.ucg:1:20: error: cannot find `a #$ b/inner.ucg`");
  bazel.write("edits/parts/added.ucg", "let port = 7;");
  bazel.edit("edits/parts/middle.ucg", "a #$ b/inner", "added");
  rebuild("107 new", 1, 1);
}

BOOST_AUTO_TEST_CASE(json_links_boost_and_covers_the_types_of_deps) {
  const BazelWorkspace& bazel = shared_bazel_workspace();
  bazel.package("json", R"(
ucg_library(name = "schema", srcs = ["schema.ucg"])
ucg_library(name = "config", srcs = ["app.ucg"], deps = [":schema"], json = True, split = True)
cc_binary(name = "app", srcs = ["main.cc"], deps = [":config"])
)");
  bazel.write("json/schema.ucg", R"(constraint Log = {level = "info" | "error"};)");
  bazel.write("json/app.ucg", R"(let schema = import "schema.ucg";
let server = {ports = [80, 443], log :: schema.Log = {level = "info"}};)");
  bazel.write("json/main.cc", R"(#include <boost/json/serialize.hpp>
#include <cstdio>
#include "json/app.ucg.hpp"
int main() { std::puts(boost::json::serialize(boost::json::value_from(cfg::app::server)).c_str()); }
)");
  BOOST_TEST(bazel.succeed("run //json:app") == R"({"ports":[80,443],"log":{"level":"info"}})"
                                                "\n");
}

BOOST_AUTO_TEST_CASE(odd_file_names_build_once) {
  const BazelWorkspace& bazel = shared_bazel_workspace();
  bazel.package("odd", R"(
ucg_library(name = "in/config", srcs = ["-a b$.ucg"], data = ["é.ucg"], namespace = "odd", split = True)
cc_binary(name = "app", srcs = ["main.cc"], deps = [":in/config"])
)");
  bazel.write("odd/-a b$.ucg", R"(let port = (import "é.ucg").port;)");
  bazel.write("odd/é.ucg", "let port = 80;");
  bazel.write("odd/main.cc", R"(#include <cstdio>
#include "odd/-a b$.ucg.hpp"
int main() { std::printf("%d", static_cast<int>(odd::port)); }
)");
  BOOST_TEST(bazel.succeed("run //odd:app") == "80");
  bazel.succeed("build //odd:app");
  BOOST_TEST(bazel.ran("UcgGen") + bazel.ran("CppCompile") == 0);
}

BOOST_AUTO_TEST_CASE(a_fault_fails_a_library_that_nothing_compiles) {
  const BazelWorkspace& bazel = shared_bazel_workspace();
  bazel.package("alone", R"(ucg_library(name = "alone", srcs = ["app.ucg"]))");
  bazel.write("alone/app.ucg", "let port :: u16 = 70000;");
  CHECK_CONTAINS(bazel.refuse("build //alone"), "alone/app.ucg:1:19: error: ");
  // What newer versions of Bazel add to every build.
  CHECK_CONTAINS(bazel.refuse("build //alone --output_groups=_validation"), "alone/app.ucg:1:19: error: ");
}

BOOST_AUTO_TEST_CASE(a_split_library_compiles_when_the_build_asks_for_an_older_standard) {
  const BazelWorkspace& bazel = shared_bazel_workspace();
  bazel.package("older", R"(ucg_library(name = "older", srcs = ["app.ucg"], split = True))");
  bazel.write("older/app.ucg", R"(let name = "app";)");
  bazel.succeed("build //older --cxxopt=-std=c++14");
  BOOST_TEST(bazel.ran("CppCompile") == 1);
}

BOOST_AUTO_TEST_CASE(a_cross_build_runs_the_tool_for_the_build_machine) {
  const BazelWorkspace& bazel = shared_bazel_workspace();
  const std::string host = bazel_version() == 4 ? "@local_config_platform//:host" : "@platforms//host";
  bazel.package("cross", "HOST = '" + host + "'" + R"(
constraint_setting(name = "machine")
constraint_value(name = "is_board", constraint_setting = ":machine")
platform(name = "board", constraint_values = [":is_board"], parents = [HOST])
config_setting(name = "for_board", constraint_values = [":is_board"])
alias(name = "tool", actual = select({":for_board": "board_tool", "//conditions:default": "//tools:ucg"}))
ucg_library(
    name = "config",
    srcs = ["app.ucg"],
    defines = select({":for_board": {"pins": "40"}, "//conditions:default": {"pins": "0"}}),
)
cc_binary(name = "app", srcs = ["main.cc"], deps = [":config"])
)");
  bazel.write("cross/board_tool", "This cannot run on the build machine.");
  bazel.write("cross/app.ucg", "let pins = defines.pins;");
  bazel.write("cross/main.cc", R"(#include "cross/app.ucg.hpp"
static_assert(cfg::app::pins == 40);
int main() {})");
  bazel.succeed("build //cross:app --platforms=//cross:board --@ucg//bazel:compiler=//cross:tool");
  BOOST_TEST(bazel.ran("UcgGen") == 1);
}

BOOST_AUTO_TEST_SUITE_END()
