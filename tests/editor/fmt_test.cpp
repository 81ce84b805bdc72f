#include <boost/test/unit_test.hpp>

#include "tests/support/sandbox.hpp"

namespace ucg::test {

BOOST_FIXTURE_TEST_SUITE(fmt, Sandbox)

BOOST_AUTO_TEST_CASE(gives_the_style_of_the_sample) {
  const auto samples = source_dir() / "tests/editor/samples";
  const std::string expected = read_text(samples / "tidy.ucg");
  BOOST_TEST(succeed("ucg fmt - <" + shell_word((samples / "untidy.txt").string())) == expected);
}

BOOST_AUTO_TEST_CASE(only_write_changes_a_file_and_only_a_ucg_one) {
  for (const char* name : {"a.ucg", "notes.txt", "sub/b.ucg"}) write(name, "let a=1;");
  BOOST_TEST(succeed("ucg fmt") == "let a = 1;\n");
  BOOST_TEST(read("a.ucg") == "let a=1;");
  BOOST_TEST(succeed("chmod 640 a.ucg; ucg fmt -w .; stat -c %a a.ucg") == "640\n");
  BOOST_TEST(read("a.ucg") == "let a = 1;\n");
  BOOST_TEST(read("sub/b.ucg") == "let a=1;");
  CHECK_CONTAINS(refuse("ucg fmt -w notes.txt", 2), "rewrites only `.ucg` files");
  succeed("ucg fmt -w -r");
  BOOST_TEST(read("sub/b.ucg") == "let a = 1;\n");
  BOOST_TEST(read("notes.txt") == "let a=1;");
}

BOOST_AUTO_TEST_CASE(a_header_has_the_same_comments_after) {
  write("a.ucg",
        "let t = { a = 1\n // for a\n , b = 2\n , // for nothing\n c = 3 // one\n , // two\n // for d\n d = "
        "4 }\n"
        "// for t\n;let u = 1;\n\f// after a form feed\nlet v = 2;");
  const std::string before = succeed("ucg gen a.ucg -o -");
  CHECK_CONTAINS(before, "/// for d");
  BOOST_TEST(succeed("ucg fmt -w a.ucg; ucg gen a.ucg -o -") == before);
}

BOOST_AUTO_TEST_CASE(check_lists_what_would_change) {
  write("good.ucg", "let a = 1;\n");
  write("empty.ucg", "");
  write("windows.ucg", "let a = 1;\r\n");
  const Result result = run("ucg fmt --check");
  BOOST_TEST(result.status == 1);
  BOOST_TEST(result.out == "windows.ucg\n");
  BOOST_TEST(succeed("ucg fmt -w && ucg fmt --check").empty());
}

BOOST_AUTO_TEST_CASE(a_syntax_error_leaves_that_file_alone) {
  write("a.ucg", "let a=[1;\n");
  write("b.ucg", "let b=unknown;");
  CHECK_CONTAINS(refuse("ucg fmt -w"), "a.ucg:1:7: error: this `[` is never closed");
  BOOST_TEST(read("a.ucg") == "let a=[1;\n");
  BOOST_TEST(read("b.ucg") == "let b = unknown;\n");
}

BOOST_AUTO_TEST_CASE(refuses_a_result_that_would_read_differently) {
  const std::string text = "let a=\"x\r\r\ny\";\n";
  write("a.ucg", text);
  CHECK_CONTAINS(refuse("ucg fmt -w a.ucg"), "cannot be formatted without changing what it says");
  BOOST_TEST(read("a.ucg") == text);
}

BOOST_AUTO_TEST_CASE(takes_an_indent_and_refuses_wrong_calls) {
  write("a.ucg", "[\n\"a\"]; // caf\xE9");
  BOOST_TEST(succeed("ucg fmt -i 2 a.ucg") == "[\n  \"a\",\n]; // caf\xE9\n");
  for (const std::string call : {"-i 0", "-i 17", "-i 2x", "-w --check", "-w -"})
    refuse("ucg fmt " + call, 2);
  CHECK_CONTAINS(refuse("ucg fmt missing.ucg"), "cannot read `missing.ucg`");
}

BOOST_AUTO_TEST_CASE(takes_the_deepest_and_the_longest_input) {
  std::string items;
  for (int i = 0; i < 1'000'000; ++i) items += "1,";
  write("long.ucg", "let a=[" + items + "];");
  write("deep.ucg", "let a=" + std::string(999, '[') + items.substr(0, 2000) + std::string(999, ']') + ";");
  succeed("yes '1+' | head -n 1000000 >sum.ucg || true; echo '1;' >>sum.ucg");
  succeed("ucg fmt -w && ucg fmt --check");
  BOOST_TEST(read("long.ucg").size() < 3'200'000U);
  BOOST_TEST(read("deep.ucg").size() < 500'000U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
