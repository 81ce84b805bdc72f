#include <boost/test/unit_test.hpp>

#include "tests/support/sandbox.hpp"

namespace ucg::test {

struct WithService : Sandbox {
  WithService() { succeed("cp " + shell_word((source_dir() / "tests/loader/service.ucg").string()) + " ."); }

  /// Part of the JSON Schema of `constraint C = <text>;`, on one line.
  std::string schema_of(const std::string& text, const std::string& part = "schema") const {
    write("c.ucg", "constraint C = " + text + ";");
    return succeed("ucg schema c.ucg C | /usr/bin/python3 -c " +
                   shell_word("import json, sys; schema = json.load(sys.stdin); print(json.dumps(" + part +
                              "), end='')"));
  }
};

BOOST_FIXTURE_TEST_SUITE(load_and_schema, WithService)

BOOST_AUTO_TEST_CASE(load_prints_as_eval_does_but_for_secrets) {
  write("out.ucg", R"(out json (import "service.ucg").service{workers = 4};)");
  for (const std::string format : {"json", "yaml", "toml"}) {
    const std::string wanted = succeed("ucg eval out.ucg --format " + format);
    BOOST_TEST(succeed("ucg load service.ucg service --set workers=4 --format " + format) == wanted);
    BOOST_TEST(succeed("ucg load out.ucg config --format " + format) == wanted);
  }
  const std::string command = "T_DB_PASSWORD=hunter2 ucg load service.ucg service --env-prefix T_";
  CHECK_CONTAINS(succeed(command + " --show-secrets"), R"("password": "hunter2")");
  CHECK_CONTAINS(succeed(command + " --hermetic"), R"("password": null)");
  for (const char* more : {"", " --explain"}) BOOST_TEST(!contains(succeed(command + more), "hunter2"));
  BOOST_TEST(!contains(refuse(command + " --set hunter2", 2), "hunter2"));
}

BOOST_AUTO_TEST_CASE(a_part_of_a_secret_is_one_too) {
  write("c.ucg", R"ucg(let strings = import "std/strings.ucg";
    constraint C = {
      db :: {dsn :: str & secret = "", pool :: int = 2} = {},
      parts :: [str] | NULL = strings.captures(strings.upper(self.db.dsn), "(.*):(.*)"),
      last :: str & length(in ..7) = if (self.parts == NULL) "" else self.parts.1 + "!",
      twice :: int = self.db.pool * 2,
    };)ucg");
  const std::string report = succeed("ucg load c.ucg C --explain --set db.dsn=me:hun") +
                             refuse("ucg load c.ucg C --set db.dsn=me:hunter2");
  BOOST_TEST(!contains(report, "HUN"), report);
  CHECK_CONTAINS(report, "twice = 4");
}

BOOST_AUTO_TEST_CASE(an_inner_instance_keeps_its_stricter_constraint) {
  write("c.ucg", R"(constraint Db = {port :: int = 1, name :: str = "", key :: str = ""};
    constraint Strict = Db & {port = in 1..9, name = fixed, key = secret};
    constraint App = {db = Db};
    let app = App{db = Strict{}};)");
  CHECK_CONTAINS(refuse("ucg load c.ucg app --set db.port=10"), "`db.port` must be an int in 1..9");
  CHECK_CONTAINS(refuse("ucg load c.ucg app --set db.name=a"), "`db.name` is fixed");
  CHECK_CONTAINS(succeed("ucg load c.ucg app --set db.key=hunter2 --explain"), "db.key = <hidden>");
}

BOOST_AUTO_TEST_CASE(a_warning_can_fail_a_sites_file) {
  write("site.toml", "db.connections = 1");
  succeed("ucg load service.ucg service --file site.toml");
  CHECK_CONTAINS(refuse("ucg load service.ucg service --file site.toml --werror"), "is deprecated");
}

BOOST_AUTO_TEST_CASE(a_wrong_name_is_explained) {
  CHECK_CONTAINS(refuse("ucg load service.ucg servcie"), "did you mean `service`?");
  write("plain.ucg", "let plain = {a = 1}; constraint _Own = {a :: int = 2};");
  CHECK_CONTAINS(refuse("ucg schema plain.ucg plain"),
                 "plain.ucg:1:13: error: `plain` must be a named constraint");
  CHECK_CONTAINS(succeed("ucg load plain.ucg _Own"), "\"a\": 2");
  refuse("ucg schema service.ucg Db --format yaml", 2);
}

BOOST_AUTO_TEST_CASE(a_schema_names_what_it_cannot_express) {
  BOOST_TEST(schema_of("{a = int, assert self.a > 1}", "schema['$comment']") ==
             "\"ucg also checks: self.a > 1\"");
  BOOST_TEST(schema_of("int & where(func (n) => n > 1, \"large\")", "schema['$comment']") ==
             "\"ucg also checks: large\"");
  CHECK_CONTAINS(schema_of("[int | float] & unique"), "a list with no item twice");
  CHECK_CONTAINS(schema_of("[int] & unique & length(in 1..3)"),
                 R"("uniqueItems": true, "minItems": 1, "maxItems": 3)");
  CHECK_CONTAINS(schema_of("str & length(2 | in 5..6)"), "ucg also checks: of length");
}

BOOST_AUTO_TEST_CASE(a_pattern_means_the_same_or_is_left_to_a_comment) {
  BOOST_TEST(schema_of(R"(~ """^\d{1,3}\-[\w.\-]+.\S$""")", "schema['pattern']") ==
             R"("^[0-9]{1,3}-[0-9A-Za-z_.\\-]+[^\\n][^\\t\\n\\f\\r ]$")");
  for (const std::string pattern :
       {"(?i)a", R"(\pL)", "[[:alpha:]]", "a{,2}", "[]a]", R"([^\D])", R"(\bx)", R"(a\z)", R"([\d-z])"})
    BOOST_TEST(schema_of(R"(~ """)" + pattern + R"(""")", "list(schema)[2:]") == R"(["type", "$comment"])",
               pattern);
}

BOOST_AUTO_TEST_CASE(a_schema_has_descriptions_and_defaults_but_no_secret) {
  const std::string schema = schema_of(R"({
    // Its name.
    name :: str = "n", key :: str & secret = "hunter2", inner :: {pin = str & secret} = {pin = "hunter3"}, next = C | NULL})");
  CHECK_CONTAINS(schema, R"("name": {"type": "string", "description": "Its name.", "default": "n"})");
  CHECK_CONTAINS(schema, R"("properties": {"$schema": {"type": "string"}, "name")");
  CHECK_CONTAINS(schema, R"("$ref": "#/$defs/C")");
  BOOST_TEST(!contains(schema + succeed("ucg schema c.ucg C --format markdown"), "hunter"));
}

BOOST_AUTO_TEST_CASE(text_stays_text_on_a_page) {
  write("c.ucg",
        "constraint C = {\n// <b> | *x* and `a|b`\n\"p|q\" :: str = \"`|\", assert self[\"p|q\"] != \"\"};");
  const std::string page = succeed("ucg schema c.ucg C --format markdown");
  CHECK_CONTAINS(page, R"(| `p\|q` | a str | `` "`\|" `` | \<b\> \| \*x\* and `a\|b` |)");
  CHECK_CONTAINS(page, "\n## Rules\n\n- `self[\"p|q\"] != \"\"`\n");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
