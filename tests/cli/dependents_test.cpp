// `when`, `derived` and `verbatim` in layers, defines and `--vary`.

#include <boost/test/unit_test.hpp>

#include "tests/support/sandbox.hpp"

namespace ucg::test {

struct Dependents : Sandbox {
  Dependents() {
    write("o.ucg", R"(constraint Options = {
      chip :: "f103" | "f407" = "f407",
      has_usb :: bool & derived = self.chip == "f407",
      usb :: bool & when(func (o) => o.has_usb) = true,
      buffer :: u16 & in 8..512 & when(func (o) => o.usb) = 64,
      type :: str & verbatim = "int",
    };
    let board = Options{buffer = 128, ..defines};)");
    write("site.yaml", "usb: true\nbuffer: 9\n");
  }

  std::string changes(const std::string& words) const {
    return succeed(load + words + " --changed | tr -d ' \\n'");
  }

  const std::string load = "ucg load o.ucg Options ";
};

BOOST_FIXTURE_TEST_SUITE(dependents, Dependents)

BOOST_AUTO_TEST_CASE(kconfiglib_gives_the_same_values) {
  BOOST_TEST(succeed(python_command("cli/against_kconfig.py")) == "200 settings agree\n");
}

BOOST_AUTO_TEST_CASE(a_later_layer_or_a_define_turns_off_what_was_given) {
  BOOST_TEST(changes("--file site.yaml") == R"({"buffer":9})");
  BOOST_TEST(changes("--file site.yaml --set chip=f103") == R"({"chip":"f103"})");
  CHECK_CONTAINS(succeed("ucg load o.ucg board --set usb=no"), "\"buffer\": null");
  CHECK_CONTAINS(succeed("ucg eval o.ucg -D 'chip=\"f103\"'"), "\"buffer\": null");
  CHECK_CONTAINS(refuse("ucg eval o.ucg -D usb=OFF -D buffer=9"),
                 "<-D buffer>:1:1: error: `buffer` can be given only when `o.usb`");
  write("off.yaml", "usb: false\n");
  CHECK_CONTAINS(refuse(load + "--file off.yaml --set buffer=9"),
                 "<set buffer>: error: `buffer` can be given only");
  write("both.yaml", "buffer: 9\nusb: false\n");
  CHECK_CONTAINS(refuse(load + "--file both.yaml"), "both.yaml:1:9: error: `buffer` can be given only");
}

BOOST_AUTO_TEST_CASE(no_layer_sets_what_is_derived_or_verbatim) {
  BOOST_TEST(changes("--set has_usb=true") == "{}");
  CHECK_CONTAINS(refuse(load + "--set has_usb=false"), "`has_usb` is derived, and so must be true here");
  CHECK_CONTAINS(refuse("P_HAS_USB=1 " + load + "--env-prefix P_"),
                 "P_HAS_USB: error: `has_usb` is derived, and cannot");
  CHECK_CONTAINS(refuse(load + "--set type=long"), "`type` is verbatim code, and cannot be set at run time");
}

BOOST_AUTO_TEST_CASE(the_header_the_page_and_the_schema_show_them) {
  const std::string header = succeed("ucg gen o.ucg -o -");
  CHECK_CONTAINS(header, "std::optional<std::uint16_t> buffer");
  CHECK_CONTAINS(header, "  bool usb");
  const std::string page = succeed("ucg schema o.ucg board -D usb=OFF --format markdown --env-prefix P_");
  CHECK_CONTAINS(page, "only when `o.usb`, and then by default 64");
  BOOST_TEST((contains(page, "derived") && contains(page, "P_USB") && !contains(page, "P_HAS_USB")), page);
  CHECK_CONTAINS(succeed("ucg schema o.ucg Options"), "It is on only when `o.has_usb`.");
}

BOOST_AUTO_TEST_CASE(vary_tries_a_value_only_where_it_counts) {
  // f103; f407 without usb; f407 with each of three buffers.
  CHECK_CONTAINS(succeed("ucg check o.ucg --vary o.ucg:Options"), "no failure in 5 settings");
  write("use.ucg", R"(assert (import "o.ucg").board.buffer != 512;)");
  CHECK_CONTAINS(refuse("ucg check use.ucg --vary o.ucg:Options"), "this happens with -D buffer=512\n");
  BOOST_TEST(succeed("ucg check o.ucg --vary o.ucg:Options --list | grep -c '\"chip\"'") == "5\n");
  write("one.ucg", "constraint C = {a :: 1 | 2 | 3 = 1, assert self.a != 2};");
  BOOST_TEST(succeed("ucg check one.ucg --vary one.ucg:C --list | tr -d ' \\n'") == R"([{"a":1},{"a":3}])");
  CHECK_CONTAINS(refuse("ucg check o.ucg --list", 2), "`--list` needs `--vary`");
}

BOOST_AUTO_TEST_CASE(a_list_and_the_changes_have_no_secret_and_lose_nothing_else) {
  write("s.ucg", R"(constraint C = {a :: bool = true, host :: str = "h", key :: str & secret = "postgres",
                                   pin :: (1234 | 5678) & secret = 1234};)");
  BOOST_TEST(succeed("ucg check s.ucg --vary s.ucg:C --list | tr -d ' \\n'") ==
             R"([{"a":true},{"a":false}])");
  BOOST_TEST(succeed("ucg load s.ucg C --changed --set key=other") == "{}\n");
  CHECK_CONTAINS(refuse("ucg load s.ucg C --changed --set host=postgres.internal"),
                 "`host` is no secret, but has the text of one");
  CHECK_CONTAINS(succeed("ucg cmake s.ucg C --prefix P_ --cache-entry P_HOST=postgres.internal"),
                 "cannot be saved: ");
  CHECK_CONTAINS(succeed("P_KEYY_FILE=x P_HOSTT_FILE=x ucg load s.ucg C --env-prefix P_ 2>&1"),
                 "did you mean `P_KEY_FILE`?");
  CHECK_CONTAINS(succeed("ucg load s.ucg C --directory 'conf.d/*.yaml' 2>&1"),
                 "warning: there is no such folder");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
