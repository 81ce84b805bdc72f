#include "tests/loader/loads.hpp"

namespace ucg::test {

BOOST_AUTO_TEST_SUITE(secrets)

BOOST_AUTO_TEST_CASE(no_mistake_brings_one_into_a_message) {
  const std::vector<std::vector<layer>> mistakes = {
      {yaml("db: {password: hunter2, pool_size: 128}")},
      {yaml("db: {password: hunter2, pool_size: 128}"), set("db.password", "other")},
      {yaml(R"(db: {password: "hun\x74er2", pool_size: 128})")},
      {yaml("db: {password: &a 'a\n  hunter2', pool_size: 128}")},
      {yaml("db: {password: [hunter2]}")},
      {yaml("db:\n  password: {hunter2: 1}")},
      {yaml("db:\n  password: {hunter2}")},
      {yaml("db:\n  password: {hunter2: 1, hunter2: 2}")},
      {yaml("db: {password: ab,hunter2}")},
      {yaml("workers: 300 # password: hunter2")},
      {json(R"({"workers": /* hunter2 */ 300})")},
      {flags({"--db.password hunter2", "--db.passwordhunter2", "--db.password", "--hunter2",
              "--tokens.a hunter2"})},
      {set("db.password:hunter2", "")},
      {yaml("db: {pasword: hunter2}")},
      {yaml("database: {password: hunter2}")},
      {yaml("db: {password:hunter2}")},
      {yaml("db:\n  password hunter2")},
      {yaml("password:hunter2")},
      {yaml("db:\n  password: *hunter2")},
      {yaml("db:\n  password: !hunter2")},
      {yaml("db:\n  password: !!int hunter2")},
      {yaml("db:\n  password: hunter2: x")},
      {yaml("db:\n  password: \"hunter2\n  host: a")},
      {yaml("db: {password: hunter2, password: hunter2}")},
      {yaml("db:\n  pin: 1 2 # hunter2")},
      {yaml("tokens: {a: hunter2, b: [3]}")},
      {yaml("db: {password: &a hunter2, name: *a}")},
      {json(R"({"db": {"password": "hunter2", "idle": 9}})")},
      {json(R"({"db": {"password": "hunter2" "idle": 9}})")},
      {toml("[db]\npassword = hunter2")},
      {toml("db = {password = 'hunter2', idle = 9}")},
      {set("db.pin", "hunter2")},
      {set("db", R"({"password": "hunter2", "idle": 9})")},
      {set("db", R"({"password": "hunter2")")},
      {set("db", "password=hunter2")},
      {set("db.pasword", "hunter2")},
      {flags({"--db.pasword=hunter2", "--db.pasword", "hunter2", "-phunter2", "--no-db.password=hunter2"})},
  };
  for (const std::vector<layer>& layers : mistakes) {
    std::string shown = refused(layers);
    const Loaded result = load<app::service>(layers);
    for (const problem& each : result.errors()) shown += each.path + each.place + each.text;
    BOOST_TEST((!contains(shown, "hun") && !contains(shown, "er2")), shown);
  }
}

BOOST_AUTO_TEST_CASE(a_long_one_is_hidden_beside_text_that_nearly_repeats_it) {
  const std::string letters(1'000'000, 'x');
  const std::string report = accepted({set("db.password", letters + "!"), set("stage", letters)}).describe();
  CHECK_CONTAINS(report, "stage = <hidden>");
  BOOST_TEST(!contains(refused({yaml("db: {password: " + letters + "!, name: " + letters + "-}")}), "xxxx"));
}

BOOST_AUTO_TEST_CASE(the_rest_of_a_line_is_still_quoted) {
  CHECK_CONTAINS(refused({yaml("db: {password: ab, pool_size: 128}")}),
                 "| db: {password: *** pool_size: 128}\n");
}

BOOST_AUTO_TEST_CASE(a_number_is_in_no_error_or_warning) {
  BOOST_TEST(!contains(refused({yaml("db: {pin: 987654}")}), "987"));
  const std::string warning = accepted({yaml("db: {pin: 0765}")}).message();
  CHECK_CONTAINS(warning, "site.yaml:1:11: warning:");
  BOOST_TEST((!contains(warning, "765") && !contains(warning, "501")), warning);
}

BOOST_AUTO_TEST_CASE(the_program_has_one_but_no_report_does) {
  for (const char* password : {"hunter2", "zq"}) {
    const Loaded result = accepted({set("db.password", password), set("tokens.api", password)});
    BOOST_TEST(*result->db.password == password);
    CHECK_CONTAINS(result->db.url, password);
    BOOST_TEST(!contains(result.describe(), password), result.describe());
    CHECK_CONTAINS(result.describe(), "db.password = <hidden>  (<set db.password>)\n");
    BOOST_TEST(result.changes_from(accepted({set("db.password", "other"), set("tokens.api", password)})) ==
                   Words({"db.password", "db.url"}),
               boost::test_tools::per_element());
  }
}

BOOST_AUTO_TEST_CASE(what_is_computed_from_one_is_hidden_and_nothing_else_is) {
  const std::string report = accepted({set("db.password", "zq"), set("db.pin", "1")}).describe();
  CHECK_CONTAINS(report, "db.url = <hidden>");
  CHECK_CONTAINS(report, "db.idle = 1  (");
  CHECK_CONTAINS(accepted({set("db.pin", "1"), set("db.host", "h1")}).describe(), "db.url = \"pg://@h1\"");
}

BOOST_FIXTURE_TEST_CASE(one_in_a_default_that_has_not_run_is_hidden_too, Sandbox) {
  write("c.ucg", R"(constraint Db = {key = str & secret, size = u8};
    constraint Pool = {n :: u8 = 1, db :: Db = {key = "hunter2", size = self.n}};
    constraint C = {pools :: [Pool] = []};)");
  const std::string message = refuse("ucg load c.ucg C --set pools.0.n=300");
  BOOST_TEST((contains(message, "db :: Db = {key") && !contains(message, "hunter")), message);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
