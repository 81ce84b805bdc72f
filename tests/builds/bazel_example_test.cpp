#include <boost/test/unit_test.hpp>

#include "tests/builds/bazel_workspace.hpp"

BOOST_AUTO_TEST_SUITE(bazel_example)

using namespace ucg::test;

// The only test that compiles the tool and the loader. That is most of its time, so it does not optimise, and
// compiles the sources that they share only once.
BOOST_AUTO_TEST_CASE(the_service_builds_with_the_tool_from_source) {
  // On Bazel 9, path mapping lets the target and the exec platform share the stand-in rules' objects.
  const bool shares_objects = bazel_version() >= 9;
  const BazelWorkspace bazel(
      "ucg/examples/service",
      shares_objects ? "--experimental_output_paths=strip --disk_cache=../../../cache" : "");
  bazel.copy_ucg_to("../..");
  bazel.shell("cp -R " + shell_word(source_dir().string()) +
              "/examples/service/{BUILD.bazel,MODULE.bazel,WORKSPACE,config,main.cpp} .");

  // By default the tool is built for the machine that runs actions.
  const std::string tool = shares_objects ? "bazel-out/*-exec*/bin/external/ucg*/ucg" : "./tool";
  const std::string links =
      bazel.succeed("aquery 'outputs(\".*-exec.*/external/ucg.?/ucg\", deps(//:prod_yaml))'");
  CHECK_CONTAINS(links, "Mnemonic: CppLink");
  if (!shares_objects) {
    // Here the target is that machine too, so the tool that is built beside the loader can stand in.
    bazel.succeed("build @ucg//:ucg");
    bazel.shell("cp bazel-bin/external/ucg*/ucg tool && echo 'exports_files([\"tool\"])' >> BUILD.bazel");
    bazel.write(".bazelrc", "build --@ucg//bazel:compiler=//:tool\n");
  }

  bazel.succeed("test //...");
  CHECK_CONTAINS(bazel.shell("bazel-bin/service_dev"),
                 "database orders_dev at localhost:5432, 4 connections");
  CHECK_CONTAINS(bazel.shell("bazel-bin/service_prod"),
                 "database orders at db.internal:5432, 32 connections");
  bazel.shell("ucg eval config/prod.ucg --format yaml | cmp - bazel-bin/prod.yaml");
  CHECK_CONTAINS(bazel.shell("ORDERS_DB_NAME=site bazel-bin/service_prod --db.port 6432"),
                 "database site at db.internal:6432");
  bazel.shell("ucg schema config/prod.ucg service --partial | cmp - bazel-bin/orders.schema.json");
  bazel.shell(
      "ucg schema config/prod.ucg service --format markdown --env-prefix ORDERS_ | cmp - "
      "bazel-bin/orders.md");
  BOOST_TEST(bazel.shell("git init -q ../.. && git ls-files --others --exclude-standard 'bazel-*'") == "");
  // It has the standard library inside.
  BOOST_TEST(bazel.shell(tool + R"( eval -e '(import "std/lists.ucg").tail([1, 2]).0')") == "2\n");

  bazel.succeed("build //...");
  BOOST_TEST(bazel.ran("UcgGen") + bazel.ran("UcgConvert") + bazel.ran("CppCompile") + bazel.ran("CppLink") ==
             0);

  bazel.edit("config/base.ucg", "5432", "6543");
  CHECK_CONTAINS(bazel.succeed("run //:service_dev"), "localhost:6543");

  bazel.write("config/dev.ucg",
              "let db = (import \"base.ucg\").service.db;\nlet mine = db{port = \"80\"};\n");
  CHECK_CONTAINS(bazel.refuse("build //:service_dev"),
                 "config/dev.ucg:2:22: error: `port` must be a u16 (0 to 65535), but is the str \"80\"");
}

BOOST_AUTO_TEST_SUITE_END()
