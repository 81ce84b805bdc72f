#include <boost/test/unit_test.hpp>

#include "tests/support/sandbox.hpp"

namespace ucg::test {

struct ReplSandbox : Sandbox {
  Result pipe(const std::string& input, const std::string& options = "") const {
    write("input", input);
    return run("cat input | ucg repl " + options);
  }

  /// Runs a script that has the functions of terminal.sh.
  void on_terminal(const std::string& script) const {
    succeed("source " + shell_word((source_dir() / "tests/editor/terminal.sh").string()) + "\n" + script);
  }
};

BOOST_FIXTURE_TEST_SUITE(repl, ReplSandbox)

BOOST_AUTO_TEST_CASE(a_pipe_gets_values_and_nothing_else) {
  write("lib.ucg", "let port = 80;");
  const Result result = pipe(R"ucg(let lib = import "lib.ucg";
let server = {
    // An unmatched ( and " in a comment.
    port = lib.port,

    motd = "two
#exit }",
};
server.port +
defines.offset
let sum = 1
    + 2;
let twice = func (x :: int) =>
x * 2
twice
twice(sum); // Six.
constraint Level = "low" | "high";
Level
out yaml {a = 1};
server.motd)ucg",
                             "-D offset=1");
  BOOST_TEST(result.err == "");
  BOOST_TEST(result.out == "81\nfunc (x :: int)\n6\n\"low\" or \"high\"\na: 1\n\"two\\n#exit }\"\n");
  BOOST_TEST(result.status == 0);
}

BOOST_AUTO_TEST_CASE(an_error_keeps_earlier_bindings_and_makes_none) {
  const Result result = pipe("let a = 1;\nlet b = 2; let c = a / 0;\nlet = ;\nassert a == 2;\nb\na\n[a,\n");
  BOOST_TEST(result.out == "1\n");
  CHECK_CONTAINS(result.err, "<repl>:1:");
  CHECK_CONTAINS(result.err, "assertion failed: a == 2");
  CHECK_CONTAINS(result.err, "unknown name `b`");
  CHECK_CONTAINS(result.err, "is never closed");
  BOOST_TEST(result.status == 1);
}

BOOST_AUTO_TEST_CASE(commands) {
  const Result result = pipe(
      "let a = 1;\nlet f = func () => a;\nlet a = 5;\n#del a\nlet a = 2;\n[a, f()]\n#del b\n#quit\n#help\n"
      "#exit\n\"after\"\n");
  BOOST_TEST(result.out.starts_with("[2, 1]\n"));
  CHECK_CONTAINS(result.out, "#del NAME");
  BOOST_TEST(!contains(result.out, "after"));
  CHECK_CONTAINS(result.err, "first type `#del a`");
  CHECK_CONTAINS(result.err, "`b` is not bound");
  CHECK_CONTAINS(result.err, "cannot understand `#quit`");
}

BOOST_AUTO_TEST_CASE(each_entry_has_its_own_steps) {
  const Result result = pipe(
      "let sum = func (n) => reduce(func (a, b) => a + b, 0, 1:n);\nsum(100000)\nsum(3)\n", "--max-steps 1K");
  CHECK_CONTAINS(result.err, "--max-steps");
  BOOST_TEST(result.out == "6\n");
}

BOOST_AUTO_TEST_CASE(a_long_value_takes_several_lines) {
  const std::string text = "\"" + std::string(60, 'x') + "\"";
  BOOST_TEST(pipe("{a = " + text + ", \"b c\" = [" + text + "]}").out ==
             "{\n    a = " + text + ",\n    \"b c\" = [" + text + "],\n}\n");
}

BOOST_AUTO_TEST_CASE(a_terminal_has_editing_history_and_interrupts) {
  on_terminal(R"sh(
    start 'ucg repl'
    enter 'let a = [' '...>'
    enter '20];' 'ucg>'
    keys 'a.0 * 3' BSpace 2 C-a '2 + ' Enter
    shows 42
    keys Up C-e 0 Enter
    shows 402
    enter '[oops,' '...>'
    keys C-c
    at_prompt 'ucg>'
    enter '"né" + "☃"' 'ucg>'
    shows '"né☃"'
    enter '1 / 0' 'ucg>'
    keys C-d
    shows 'exit 0'

    start 'ucg repl'
    keys Up Up Enter
    shows '"né☃"'
    keys '#exit' Enter
    shows 'exit 0'
  )sh");
  BOOST_TEST(exists("state/ucg/history"));
}

// With its output redirected it reads as it does in a build without libedit.
BOOST_AUTO_TEST_CASE(a_terminal_works_without_editing) {
  on_terminal(R"sh(
    start 'ucg repl >values'
    enter '[oops,' '...>'
    keys C-c
    at_prompt 'ucg>'
    enter '6 *' '...>'
    enter '7' 'ucg>'
    keys C-d
    shows 'exit 0'
  )sh");
  BOOST_TEST(read("values") == "42\n");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
