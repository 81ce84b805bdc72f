#include <boost/test/unit_test.hpp>

#include "tests/support/sandbox.hpp"

namespace ucg::test {

BOOST_FIXTURE_TEST_SUITE(options, Sandbox)

BOOST_AUTO_TEST_CASE(imports_resolve_from_the_file_then_each_folder_then_the_variable) {
  write("src/main.ucg", "let from = (import \"lib.ucg\").from;");
  for (const std::string folder : {"src", "first", "second", "third"})
    write(folder + "/lib.ucg", "let from = \"" + folder + "\";");
  const std::string command =
      "UCG_IMPORT_PATH=:none:third ucg -I first eval src/main.ucg -Isecond --format env";
  for (const std::string folder : {"src", "first", "second"}) {
    BOOST_TEST(succeed(command) == "from='" + folder + "'\n");
    succeed("rm " + folder + "/lib.ucg");
  }
  BOOST_TEST(succeed(command) == "from='third'\n");
  CHECK_CONTAINS(refuse(command + " --hermetic"), "cannot find `lib.ucg`");
}

BOOST_AUTO_TEST_CASE(an_import_is_evaluated_once_by_any_path) {
  write("lib/a.ucg", "let n = TRACE 1;");
  const Result result =
      run("ln -s lib link; ucg eval -e '[import \"lib/a.ucg\", import \"link/../lib/a.ucg\", import "
          "\"link/a.ucg\"]'");
  BOOST_TEST(result.status == 0);
  BOOST_TEST(result.err == "lib/a.ucg:1:9: TRACE: 1 = 1\n");
}

BOOST_AUTO_TEST_CASE(defines_are_expressions) {
  BOOST_TEST(
      succeed("ucg -D a=ON -Db=FALSE eval -D 'c=\"x=y\"' -D d=1+1 -D d=[1,2] --format flags -e defines") ==
      "-a true -b false -c 'x=y' -d 1 -d 2\n");
  CHECK_CONTAINS(refuse("ucg eval -D port=70000 -e 'let p :: u16 = defines.port;'"),
                 "<-D port>:1:1: error: `p` must be");
}

BOOST_AUTO_TEST_CASE(variables_come_from_the_process_and_from_env) {
  BOOST_TEST(succeed("A=1 B=2 ucg eval --env B=x=y -e 'env.A + env.B'") == "\"1x=y\"\n");
  BOOST_TEST(succeed("A=1 ucg eval --hermetic --env B= --format env -e env") == "B=''\n");
  const std::string unset = refuse("SECRET=hunter2 ucg eval -e 'env.SECRE'");
  CHECK_CONTAINS(unset, "`SECRE` is not set");
  BOOST_TEST(!contains(unset, "hunter2"));
  const Result lax = run("ucg eval --no-strict -e env.UCG_UNSET");
  BOOST_TEST(lax.out == "null\n");
  CHECK_CONTAINS(lax.err, "warning: the environment variable `UCG_UNSET` is not set");
  CHECK_CONTAINS(refuse("A=$'\\xe9' ucg eval -e env.A"), "not valid UTF-8");
}

BOOST_AUTO_TEST_CASE(werror_fails_and_writes_nothing) {
  write("a.ucg", R"(let a = "\q";)");
  CHECK_CONTAINS(refuse("ucg gen --werror a.ucg -o a.hpp"), "a.ucg:1:10: error: unknown escape");
  BOOST_TEST(!exists("a.hpp"));
  refuse("ucg check --werror a.ucg");
  succeed("ucg gen a.ucg -o a.hpp");
}

BOOST_AUTO_TEST_CASE(colour_is_for_terminals_unless_asked_for) {
  const auto coloured = [&](const std::string& command) {
    return contains(run(command + " 2>&1").out, "\x1b[");
  };
  const std::string on_terminal = "TERM=xterm script -qc 'ucg eval -e x' /dev/null";
  BOOST_TEST(!coloured("ucg eval -e x"));
  BOOST_TEST(coloured("ucg eval -e x --color=always"));
  BOOST_TEST(coloured("NO_COLOR= " + on_terminal));
  BOOST_TEST(!coloured("NO_COLOR=1 " + on_terminal));
  BOOST_TEST(!coloured("TERM=xterm script -qc 'ucg eval -e x --color never' /dev/null"));
  BOOST_TEST(!coloured(R"(ucg eval -e 'fail "\x1b[2J"')"));
}

BOOST_AUTO_TEST_CASE(the_same_input_gives_the_same_bytes_from_anywhere) {
  write("a/app.ucg",
        R"(let file = __FILE__; let other = (import "../lib.ucg").file; let f = 1234.5; let u = "i";)");
  write("lib.ucg", "let file = __FILE__;");
  const std::string header = succeed("ucg gen a/app.ucg -o -");
  CHECK_CONTAINS(header, "other = \"../lib.ucg\"");
  BOOST_TEST(header == succeed("cd a; LC_ALL=de_DE.UTF-8 TZ=Asia/Tokyo ucg gen \"$PWD/app.ucg\" -o -"));
  BOOST_TEST(!contains(header, path().string()));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
