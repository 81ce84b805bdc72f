// `..defines`, `--define-str` and `ucg check --vary`.

#include <boost/test/unit_test.hpp>

#include "tests/support/sandbox.hpp"

namespace ucg::test {

struct WithOptions : Sandbox {
  /// Options b0, b1 and so on, and then `more`.
  void write_options(int bools, const std::string& more, const std::string& checks) const {
    std::string fields;
    for (int i = 0; i < bools; ++i) fields += "b" + std::to_string(i) + " :: bool = false, ";
    write("options.ucg", "constraint Options = {" + fields + more + "};");
    write("app.ucg", "let o = (import \"options.ucg\").Options{..defines};\n" + checks);
  }
  const std::string vary = "ucg check app.ucg --vary options.ucg:Options";
};

BOOST_FIXTURE_TEST_SUITE(vary, WithOptions)

BOOST_AUTO_TEST_CASE(a_build_takes_only_the_defines_that_it_has_fields_for) {
  write_options(0, "timers :: bool = true, db :: {port :: u16 = 1, name :: str = \"\"} = {}", "");
  BOOST_TEST(succeed("ucg eval app.ucg -D other=1 -D db.port=2 --define-str db.name=1.10 | tr -d ' \\n'") ==
             R"({"o":{"timers":true,"db":{"port":2,"name":"1.10"}}})");
  CHECK_CONTAINS(refuse("ucg check app.ucg -D timres=OFF"), "did you mean `timers`?");
  CHECK_CONTAINS(refuse("ucg check app.ucg -D db.prot=1"), "did you mean `db.port`?");
  CHECK_CONTAINS(refuse("ucg check app.ucg -D db.port=70000"), "<-D db.port>:1:1: error: `db.port` must be");
  write_options(0, "timers :: bool = true", "let own = defines.timres;");
  succeed("ucg check app.ucg -D timres=OFF --werror");
}

BOOST_AUTO_TEST_CASE(one_fault_among_sixteen_bools_is_found_with_just_its_flags) {
  std::string all_but = "o.b3 && o.b11";
  for (int i = 0; i < 16; ++i) all_but += i == 3 || i == 11 ? "" : " && (not o.b" + std::to_string(i) + ")";
  write_options(16, "", "assert not (" + all_but + ");");
  const Result result = run(vary);
  BOOST_TEST(result.status == 1);
  CHECK_CONTAINS(result.err, "this happens with -D b3=true -D b11=true\n");
  BOOST_TEST(result.out == "app.ucg: 1 different failure in 65536 settings\n");
}

BOOST_AUTO_TEST_CASE(each_kind_of_option_is_varied_and_the_rules_decide) {
  write_options(
      1, R"(board :: "a" | "b c" = "a", n :: u8 & in 2..32 = 5, top :: u8 = self.n - 1, k :: 1 | 2 | NULL = 1,
                      name :: str = "x", assert not (self.b0 && self.n == 2))",
      "");
  BOOST_TEST(succeed(vary) == "app.ucg: no failure in 30 settings; the rules refuse 6 more\n");
  BOOST_TEST(succeed(vary + " -D n=7") == "app.ucg: no failure in 12 settings\n");
  CHECK_CONTAINS(refuse(vary + " -D n=77"), "allows none of the settings");
  write("app.ucg", read("app.ucg") + "let small :: in 0..30 = o.top;\nassert o.board == \"a\";");
  const Result result = run(vary);
  CHECK_CONTAINS(result.err, "this happens with -D n=32\n");
  CHECK_CONTAINS(result.err, "this happens with -D 'board=\"b c\"'\n");
  CHECK_CONTAINS(result.out, "2 different failures");
  CHECK_CONTAINS(refuse("ucg check app.ucg --vary options.ucg:Option"), "did you mean `Options`?");
}

BOOST_AUTO_TEST_CASE(computed_defaults_optional_tuples_and_arms_are_varied) {
  const std::string fields = R"(net :: bool = false, dhcp :: bool = self.net, name :: str = "x",
    tls :: {cert = str, verify :: bool = true} | NULL = NULL,
    link :: {kind = "tcp", fast :: bool = true} | {kind = "usb", speed :: 1 | 2 | 3 = 1} = {kind = "tcp"},
    out :: {path :: str = "p"} | {host :: str = "h", sync :: bool = false} = {})";
  write_options(0, fields, "");
  const Result clean = run(vary);
  // 2 and 2 bools, 3 for `tls`, 2 + 3 for `link`, and 1 + 2 for `out`.
  BOOST_TEST(clean.out == "app.ucg: no failure in 180 settings\n");
  BOOST_TEST(
      clean.err ==
      "app.ucg: note: not varied, for want of values to try: `name`, `tls.cert`, `out.path`, `out.host`\n");
  BOOST_TEST(succeed(vary + " -D link.speed=2 -D tls=NULL") == "app.ucg: no failure in 12 settings\n");
  for (const int more : {0, 20}) {
    for (const auto& [rule, flags] :
         {std::pair("o.dhcp || (not o.net)", "-D net=true -D dhcp=false"),
          std::pair("o.tls == NULL || o.tls.verify", R"(-D 'tls={}' -D 'tls.cert="x"' -D tls.verify=false)"),
          std::pair(R"(o.link.kind == "tcp" || o.link.speed < 3)", R"(-D 'link.kind="usb"' -D link.speed=3)"),
          std::pair(R"(("path" in o.out) || (not o.out.sync))",
                    R"(-D 'out={}' -D 'out.host="h"' -D out.sync=true)")}) {
      write_options(more, fields, std::string("assert ") + rule + ";");
      CHECK_CONTAINS(refuse(vary), std::string("this happens with ") + flags + "\n");
      CHECK_CONTAINS(refuse(std::string("ucg check app.ucg ") + flags), "assert");
    }
  }
}

BOOST_AUTO_TEST_CASE(an_arm_gets_made_up_values_or_else_is_named) {
  write("options.ucg", R"(constraint F = {kind = "lit"} | {kind = "not", inner = F};
    constraint Options = {f :: F = {kind = "lit"}, k :: {l = [str] & length(in 1..)} | NULL = NULL,
                          t :: {url = ~ "^https://", on :: bool = true} | NULL = NULL};)");
  write("app.ucg", R"(let o = (import "options.ucg").Options{..defines};)");
  const Result result = run(vary);
  BOOST_TEST(result.out == "app.ucg: no failure in 4 settings; the rules refuse 8 more\n");
  CHECK_CONTAINS(result.err,
                 "not checked, since all that was tried for it is refused: `t` with `url` and `on`\n");
  BOOST_TEST(succeed(vary + " --define-str t.url=https://a") == "app.ucg: no failure in 8 settings\n");
}

BOOST_AUTO_TEST_CASE(the_pairs_that_rules_refuse_are_counted_exactly) {
  // Each option needs the one before it, so of the 60 * 59 / 2 pairs of options, each has one way that is
  // refused.
  std::string chain;
  for (int i = 1; i < 60; ++i)
    chain += "assert self.b" + std::to_string(i - 1) + " || not self.b" + std::to_string(i) + ",";
  write_options(60, chain, "");
  CHECK_CONTAINS(succeed(vary), "but for 1770 that the rules refused");
  // A rule that reads every option: at most one is on.
  std::string all = "assert 1 >= 0";
  for (int i = 0; i < 20; ++i) all += " + (if (self.b" + std::to_string(i) + ") 1 else 0)";
  write_options(20, all, "");
  CHECK_CONTAINS(succeed(vary), "but for 190 that the rules refused");
}

BOOST_AUTO_TEST_CASE(past_the_limit_every_allowed_pair_is_covered) {
  const std::string rules = "assert self.b1 || not self.b2, assert self.b2 || not self.b3";
  write_options(24, rules, "");
  CHECK_CONTAINS(succeed(vary), "cover every pair of values, but for 3 that the rules refused");
  write_options(24, rules, "assert not (o.b3 && o.b20);");
  CHECK_CONTAINS(refuse(vary), "this happens with -D b1=true -D b2=true -D b3=true -D b20=true\n");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
