// The rules of docs/other-builds.md, run as they stand there.

#include <boost/test/unit_test.hpp>

#include "tests/support/sandbox.hpp"

BOOST_AUTO_TEST_SUITE(hand_written)
using namespace ucg::test;

namespace {

void check_follows_imports(const std::string& file, const std::string& set_up, const std::string& build,
                           const std::string& header) {
  const Sandbox sandbox;
  sandbox.write(file, block_of_manual("other-builds.md", file));
  sandbox.write("app.ucg", R"(let port = (import "a b/c:d.ucg").port;)");
  sandbox.write("a b/c:d.ucg", "let port = 1;");
  const auto port_after = [&](const std::string& edit) {
    // File times are coarser than these steps.
    sandbox.succeed("sleep 0.05; " + edit + "; " + build);
    return sandbox.succeed("grep -o 'port = [0-9]*' " + header);
  };
  BOOST_TEST(port_after(set_up) == "port = 1\n");
  const std::string idle = sandbox.succeed(build);
  BOOST_TEST((contains(idle, "no work to do") || contains(idle, "is up to date")), idle);
  BOOST_TEST(port_after("echo 'let port = 2;' > a*/c*") == "port = 2\n");
  BOOST_TEST(port_after("rm -r 'a b'; echo 'let port = 3;' > app.ucg") == "port = 3\n");
}

}  // namespace

BOOST_AUTO_TEST_CASE(make) { check_follows_imports("Makefile", "true", "LC_ALL=C make", "app.ucg.hpp"); }

BOOST_AUTO_TEST_CASE(ninja_with_and_without_its_own_record) {
  for (const char* set_up : {"true", "sed -i '/deps = gcc/d' build.ninja"})
    check_follows_imports("build.ninja", set_up, "ninja", "app.ucg.hpp");
}

BOOST_AUTO_TEST_CASE(meson) {
  check_follows_imports("meson.build", "meson setup out", "ninja -C out", "out/app.ucg.hpp");
}

BOOST_AUTO_TEST_CASE(beside_an_absolute_target_every_path_is_absolute) {
  const Sandbox sandbox;
  sandbox.write("app.ucg", R"(let text = include str "note";)");
  sandbox.write("note", "");
  BOOST_TEST(sandbox.succeed(R"(ucg gen app.ucg -o "$PWD/h" --depfile d; sed "s|$PWD|HERE|" d)") ==
             "HERE/h: \\\n  HERE/app.ucg \\\n  HERE/note\n\nHERE/note:\n");
}

BOOST_AUTO_TEST_SUITE_END()
