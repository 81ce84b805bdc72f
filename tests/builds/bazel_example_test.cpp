#include <boost/test/unit_test.hpp>

#include "tests/builds/bazel_workspace.hpp"

BOOST_AUTO_TEST_SUITE(bazel_example)

using namespace ucg::test;

// The only test that compiles the tool and the loader, and without optimisation, because that is most of its
// time.
BOOST_AUTO_TEST_CASE(the_service_builds_with_the_tool_from_source) {
  // With these, the stand-in rules of Bazel 9 compile what the tool and the loader share only once.
  const std::string sharing = " --experimental_output_paths=strip --disk_cache=../../../cache";
  const BazelWorkspace bazel("ucg/examples/service",
                             "--host_copt=-O0" + (bazel_version() >= 9 ? sharing : ""));
  bazel.copy_ucg_to("../..");
  bazel.shell("cp -R " + shell_word(source_dir().string()) +
              "/examples/service/{BUILD.bazel,MODULE.bazel,WORKSPACE,config,main.cpp} .");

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
  // It was built for the machine that runs actions, and has the standard library inside.
  BOOST_TEST(bazel.shell("find bazel-bin/external -type f -name ucg") == "");
  BOOST_TEST(
      bazel.shell(
          R"(bazel-out/*-exec*/bin/external/ucg*/ucg eval -e '(import "std/lists.ucg").tail([1, 2]).0')") ==
      "2\n");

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
