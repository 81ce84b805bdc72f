// What a layer's file may say beyond plain nesting: paths, plain YAML scalars, null for a key, and sections.

#include "tests/loader/deployed.hpp"

namespace ucg::test {

BOOST_AUTO_TEST_SUITE(keys)

BOOST_AUTO_TEST_CASE(a_key_with_points_is_a_path_unless_a_dict_could_have_it) {
  const Server result = served({yaml(R"(db.host: a
db: {port: 1}
pools.b.size: 2
pools.main.labels.a.b: c
limits: {x.y: 3}
limits."p.q": 4
listeners.0.banner: first
listeners[1].listen: 5
log.level: 6
log.kind: "2")")});
  BOOST_TEST((result->db.host == "a" && result->db.port == 1 && result->pools.at("b").size == 2));
  BOOST_TEST(ucg::to_string(result->pools.at("main").labels) == R"({"team" = "shop", "a.b" = "c"})");
  BOOST_TEST((result->limits.at("x.y") == 3 && result->limits.at("p.q") == 4));
  BOOST_TEST(ucg::to_string(result->listeners) ==
             R"([{port = 1, banner = "first"}, {port = 5, banner = ""}])");
  BOOST_TEST(ucg::to_string(result->log) == R"({kind = "2", level = 6})");
  BOOST_TEST(result.origin("pools.b.size") == "site.yaml:3");
  CHECK_CONTAINS(stopped({yaml("db.hots: a")}), "site.yaml:1:4: error: unknown field `db.hots`");
  CHECK_CONTAINS(stopped({yaml("db.slots: 8")}), "`db.slots` is fixed");
  CHECK_CONTAINS(stopped({yaml("listeners.3.port: 8")}), "there is no item 3");
}

BOOST_AUTO_TEST_CASE(a_plain_scalar_that_would_be_refused_is_text) {
  const Server result = served({yaml(R"(
verbose: yes
quiet: 1
version: &v 1.10
level: DEBUG
port: 1_000
max_body: 2k
db: {host: 0644, password: 1234e567}
includes: [007, true, a]
notes: {n: 12345678901234567890123}
log: {kind: 2, level: 5}
pools: {main: {labels: {v: *v}}})")});
  BOOST_TEST((result->verbose && result->quiet && result->version == "1.10" && result->port == 1000));
  BOOST_TEST((result->level == deployed::Server::Level::debug && result->max_body == 2048));
  BOOST_TEST((result->db.host == "0644" && *result->db.password == "1234e567"));
  BOOST_TEST(ucg::to_string(result->includes) == R"(["007", "true", "a"])");
  BOOST_TEST(*result->notes.at("n") == "12345678901234567890123");
  BOOST_TEST(ucg::to_string(result->log) == R"({kind = "2", level = 5})");
  BOOST_TEST(result->pools.at("main").labels.at("v") == "1.10");
  BOOST_TEST(ucg::to_string(served({yaml("log: {level: 5}")})->log) ==
             R"({kind = "1", path = "log", level = "5"})");
}

BOOST_AUTO_TEST_CASE(what_fits_as_it_is_and_what_is_not_plain_stay_as_they_are) {
  BOOST_TEST(ucg::to_string(served({yaml("either: {n: 5}")})->either) == "{n = 5}");
  BOOST_TEST(ucg::to_string(served({yaml("either: {n: 5.0}")})->either) == R"({n = "5.0"})");
  for (const layer& each : {yaml("verbose: 'yes'"), yaml("version: !!int 1"), yaml("version: null"),
                            json(R"({"version": 1})"), toml("verbose = 'yes'")})
    CHECK_CONTAINS(stopped({yaml("port: 1"), each}), "must be a");
  CHECK_CONTAINS(stopped({yaml("port: 1.5")}), "`port` must be a u16 (0 to 65535), but is the float 1.5");
  BOOST_TEST(!contains(stopped({yaml("db: {password: 123456, port: x}")}), "123456"));
}

BOOST_AUTO_TEST_CASE(null_removes_a_key_where_a_value_may_not_be_null) {
  const auto limits = [](const std::vector<layer>& layers) { return ucg::to_string(served(layers)->limits); };
  BOOST_TEST(limits({yaml("limits: {jobs: null, other: ~}")}) == R"({"uploads" = 1})");
  BOOST_TEST(limits({set("limits.a", "3"), json(R"({"limits.a": null})"), set("limits.uploads", "null")}) ==
             R"({"jobs" = 2})");
  BOOST_TEST(served({set("pools.main.size", "5"), yaml("pools: {main: null}"), yaml("pools: {main: {}}")})
                 ->pools.at("main")
                 .size == 1);
  BOOST_TEST(served({yaml("pools.main.labels.team: null")})->pools.at("main").labels.empty());
  BOOST_TEST(ucg::to_string(served({yaml("notes: {a: null}")})->notes) == R"({"a" = NULL})");
  CHECK_CONTAINS(warned({yaml("limits:\n  jobs:")}), "`limits.jobs` has nothing under it, and so is removed");
}

BOOST_AUTO_TEST_CASE(a_section_is_the_part_for_this_program) {
  for (const char* content : {"leg: {port: 0644}\narm:\n  ros__parameters:\n    port: 7",
                              "arm.ros__parameters: {port: 7}", "arm: {ros__parameters.port: 7}"})
    BOOST_TEST(served({yaml(content).section("arm.ros__parameters")})->port == 7);
  BOOST_TEST(served({yaml("/**: {port: 7}").section("/**")})->port == 7);
  BOOST_TEST(*served({yaml("arm:\nleg: 1").section("arm")}) == deployed::server);
  CHECK_CONTAINS(stopped({yaml("army: {}").section("arm")}), "site.yaml: error: this has no section `arm`");
  CHECK_CONTAINS(stopped({yaml("").section("arm")}), "has no section");
  CHECK_CONTAINS(stopped({yaml("arm: 5").section("arm")}), "this must hold settings by name");
  BOOST_TEST(!contains(stopped({yaml("{leg: {key: hunter2}, arm: {port: x}}").section("arm")}), "hunter2"));
  CHECK_CONTAINS(stopped({environment("S_").section("arm")}), "only for a layer of JSON, YAML or TOML");
}

BOOST_AUTO_TEST_CASE(ignored_keys_may_hold_anchors) {
  const layer shared = yaml("x-base: &base {host: a}\ncomment: 1\ndb: {<<: *base}");
  BOOST_TEST(served({shared.ignoring("x-*").ignoring("comment")})->db.host == "a");
  CHECK_CONTAINS(stopped({shared.ignoring("x-*")}), "site.yaml:2:1: error: unknown field `comment`");
  CHECK_CONTAINS(stopped({yaml("db: {x-a: 1}").ignoring("x-*")}), "unknown field");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
