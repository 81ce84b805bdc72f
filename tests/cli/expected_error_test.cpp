// `ucg test --error`, on which ERROR in CMake and `error` in Bazel rest.

#include <boost/test/unit_test.hpp>

#include "tests/support/sandbox.hpp"

namespace ucg::test {

BOOST_FIXTURE_TEST_SUITE(expected_error, Sandbox)

BOOST_AUTO_TEST_CASE(only_the_words_of_an_error_match) {
  struct Case {
    std::string source;
    std::string text;
    bool passes;
  };
  const std::string long_assert = "assert \"too small" + std::string(400, 'x') + R"(" == "";)";
  const std::vector<Case> cases = {
      {"let port :: u16 = 70000;", "`port` must be a u16", true},
      {"let port :: u16 = 70000;", "must be a u.6", false},
      {R"(let x = fail "is reserved";)", "is reserved", true},
      {R"(assert {ok = false, desc = "is reserved"};)", "is reserved", true},
      {"assert 1 > 2; assert 3 >\n  4;", "assertion failed: 3 > 4", true},
      {R"(let x = import "refuses.ucg";)", "from the import", true},
      {"let x = ;", "expected", true},
      {"out json 1 / 0;", "zero", true},
      // The place, the source line and the help.
      {"let x = 1 / 0;", "app_test", false},
      {"let x = 1 / 0;", "error", false},
      {"let x = 1 / 0; // is reserved", "is reserved", false},
      {R"(let x = if (false) fail "is reserved" else 1 / 0;)", "is reserved", false},
      {"let x = defines.x;", "DEFINES in CMake", false},
      // Source and file names inside the message.
      {R"(assert "too small" == "";)", "too small", false},
      {long_assert, "too small", false},
      {"let x = reserved;", "reserved", false},
      {R"(let x = 1 "is reserved";)", "is reserved", false},
      {R"(let x = import "port.ucg";)", "port.ucg", false},
      {R"(let x = include str "reserved.txt";)", "reserved", false},
      {R"(let x = import "port.ucg";)", "cannot find `port.ucg`", true},
      {R"(let x = import "circle.ucg";)", "circle", false},
      {R"(let x = import "circle.ucg";)", "app_test", false},
  };
  write("refuses.ucg", R"(let x = fail "from the import";)");
  write("circle.ucg", R"(let x = import "app_test.ucg";)");
  for (const auto& [source, text, passes] : cases) {
    BOOST_TEST_CONTEXT(source << " with " << text) {
      write("app_test.ucg", source);
      const Result result = run("ucg test --error " + shell_word(text));
      BOOST_TEST(result.status == (passes ? 0 : 1), result.out << result.err);
      BOOST_TEST(result.out.ends_with(passes ? "app_test.ucg - PASS\n" : "app_test.ucg - FAIL\n"));
      BOOST_TEST(contains(result.err, "but no error says that") == !passes);
    }
  }
}

BOOST_AUTO_TEST_CASE(each_file_must_fail) {
  write("a_test.ucg", R"(let x = fail "no";)");
  write("b_test.ucg", "assert true;");
  const Result result = run("ucg test --error no");
  BOOST_TEST(result.status == 1);
  BOOST_TEST(result.out == "1 - OK: fails with: no\na_test.ucg - PASS\nb_test.ucg - FAIL\n");
  BOOST_TEST(result.err == "ucg: error: `b_test.ucg` should fail with \"no\", but it has no error\n");
}

BOOST_AUTO_TEST_CASE(a_warning_counts_only_where_it_is_fatal) {
  write("a_test.ucg", "let gains :: [float, float] = [1.0];");
  CHECK_CONTAINS(refuse("ucg test --error 'list of any length'"), "but it has no error");
  succeed("ucg test --error 'list of any length' --werror");
}

BOOST_AUTO_TEST_CASE(a_fault_in_the_call_is_never_the_expected_error) {
  write("a_test.ucg", "let x = 1 / 0;");
  CHECK_CONTAINS(refuse("ucg test --error ''", 2), "`--error` is given no text");
  CHECK_CONTAINS(refuse("ucg test --error zero -D x=1/0", 2), "zero");
  CHECK_CONTAINS(refuse("ucg test --error 'cannot read' missing.ucg"), "cannot read `missing.ucg`");
}

BOOST_AUTO_TEST_CASE(a_secret_is_neither_shown_nor_matched) {
  write("a_test.ucg", R"(constraint Login = {key = str & secret};
    let x = fail "bad key @" % (Login{key = env.KEY}.key);)");
  BOOST_TEST(!contains(succeed("KEY=swordfish ucg test --error 'bad key'"), "swordfish"));
  BOOST_TEST(!contains(refuse("KEY=swordfish ucg test --error sword"), "swordfish"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
