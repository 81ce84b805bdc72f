// What the commands do with rules, secrets and defines that nobody reads.

#include <boost/test/unit_test.hpp>

#include "tests/support/sandbox.hpp"

namespace ucg::test {

BOOST_FIXTURE_TEST_SUITE(checks, Sandbox)

BOOST_AUTO_TEST_CASE(a_rule_holds_in_build_which_runs_no_asserts) {
  write("app.ucg", "constraint R = {n = int, assert self.n > 0}; assert false; out json R{n = defines.n};");
  succeed("ucg build app.ucg -D n=1");
  CHECK_CONTAINS(refuse("ucg build app.ucg -D n=0"), "breaks a rule: `self.n > 0`");
}

BOOST_AUTO_TEST_CASE(no_report_shows_a_secret) {
  const std::string start = R"(constraint Login = {password = str & secret, pin = int & secret};
    let login = Login{password = env.KEY, pin = defines.pin};
  )";
  for (const std::string rest :
       {"TRACE login;", R"(TRACE "key=" + login.password;)", "assert login.pin == 1;",
        R"(assert {ok = true, desc = login.password};)", R"(fail "it is @" % (login);)",
        "int(login.password);", "login.password + 1;", "login{pin = self.password};",
        "select (login.password) => {a = 1};", "let l :: unique = [login, login];",
        "{a = 1}.(login.password);"}) {
    write("app.ucg", start + rest);
    const Result result = run("KEY=swordfish ucg test app.ucg -D pin=90210");
    const std::string shown = result.out + result.err;
    BOOST_TEST((contains(shown, "<hidden>") && !contains(shown, "swordfish") && !contains(shown, "90210")),
               rest << " shows " << shown);
  }
}

BOOST_AUTO_TEST_CASE(a_secret_that_is_not_empty_warns_in_a_header) {
  write("app.ucg",
        "constraint Db = {password = (str & secret) | NULL}; let dbs = [Db{password = defines.key}];");
  for (const std::string quiet : {R"('""')", "NULL"})
    succeed("ucg gen app.ucg -o app.hpp --werror -D key=" + quiet);
  const std::string given = R"( app.ucg --werror -D 'key="swordfish"')";
  CHECK_CONTAINS(succeed("ucg eval" + given), "swordfish");
  const std::string errors = refuse("ucg gen -o app.hpp" + given);
  CHECK_CONTAINS(errors, "`dbs[0].password` holds a secret, which would be compiled into the program");
  BOOST_TEST(!contains(errors, "swordfish"), errors);
  write("app.ucg",
        R"(constraint Db = {key = str & secret}; out cpp {url = "db://" + Db{key = defines.key}.key};)");
  CHECK_CONTAINS(refuse("ucg gen -o app.hpp" + given), "`config.url` holds a secret");
}

BOOST_AUTO_TEST_CASE(a_secret_stays_hidden_in_any_spelling_and_beside_a_fault) {
  write("login.yaml", "{password: 'cat''fish', pin: x}\n");
  for (const std::string rest :
       {R"(Login{..include yaml "login.yaml"};)", R"(Login{password = "catfish", pin = 1 / 0};)",
        R"(Site{logins = [{password = "catfish"}], name = 1 / 0};)",
        R"(Site{logins = {password = "catfish"}};)",
        R"(fail convert json Login{password = "cat\"fish", pin = 1};)"}) {
    write("app.ucg",
          "constraint Login = {password = str & secret, pin = int};\n"
          "constraint Site = {logins = [Login], name = str};\n" +
              rest);
    const std::string errors = refuse("ucg check app.ucg");
    BOOST_TEST((!contains(errors, "cat") && !contains(errors, "fish")), rest << " shows " << errors);
  }
}

BOOST_AUTO_TEST_CASE(an_unread_near_miss_of_a_define_warns) {
  write("app.ucg",
        "let port = defines?.port ?: 80; let tls = secure in defines; out json {name = defines?.name};");
  for (const std::string command : {"ucg check", "ucg eval", "ucg build", "ucg gen -o app.hpp"}) {
    CHECK_CONTAINS(refuse(command + " app.ucg --werror -D prot=1"), "the define `prot` is never read");
    CHECK_CONTAINS(refuse(command + " app.ucg --werror -D nmae=1"), "did you mean to define `name`?");
  }
  CHECK_CONTAINS(refuse("ucg check app.ucg --werror -D secrue=ON"), "`secure`");
  for (const std::string meant : {"-D prot=1 -D port=2", "-D region=1", "-D port2=1"})
    succeed("ucg check app.ucg --werror " + meant);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
