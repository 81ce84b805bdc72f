#include "tests/loader/loads.hpp"

namespace ucg::test {

BOOST_AUTO_TEST_SUITE(result)

BOOST_AUTO_TEST_CASE(each_value_knows_its_origin) {
  const Variables variables = {{"T_WORKERS", "3"}};
  const Loaded result = accepted({yaml("\ndb: {pool_size: 8}\nlimits: {a.b: 1}"), environment("T_"),
                                  flags({"--listeners.0.port", "1"})});
  BOOST_TEST(result.origin("db.pool_size") == "site.yaml:2");
  BOOST_TEST(result.origin("limits.a.b") == "site.yaml:3");
  BOOST_TEST(result.origin(R"(limits."a.b")") == "site.yaml:3");
  BOOST_TEST(result.origin("workers") == "T_WORKERS");
  BOOST_TEST(result.origin("listeners[0].port") == "--listeners.0.port");
  BOOST_TEST(result.origin("db.idle") == "service.ucg:23");
  BOOST_TEST(result.origin("db.nothing") == "");
  for (const char* line : {"\ndb.pool_size = 8  (site.yaml:2)\n", "\ndb.idle = 2  (service.ucg:23)\n",
                           "\ntimeout = 2500ms  (", "\ntokens = {}  ("})
    CHECK_CONTAINS(result.describe(), line);
  CHECK_CONTAINS(accepted({json(R"({"stage": "a\nb", "limits": {"c\nd": 1}})")}).describe(),
                 R"(limits."c\nd" = 1)");
}

BOOST_AUTO_TEST_CASE(changes_are_the_paths_that_differ) {
  const Loaded older = accepted({yaml("limits: {gone: 1}\ncache: {size: 1}")});
  const Loaded newer = accepted(
      {yaml("db: {pool_size: 8, host: localhost}\nlisteners: [{port: 80}, {port: 81}]\nlimits: {new: 1}")});
  BOOST_TEST(newer.changes_from(older) ==
                 Words({"listeners.1", "db.pool_size", "db.idle", "cache", "limits.new", "limits.gone"}),
             boost::test_tools::per_element());
  BOOST_TEST(newer.changes_from(newer).empty());
  BOOST_TEST(Loaded().changes_from(older).empty());
  BOOST_TEST(load<app::Retry>().changes_from({}) == Words({"count", "wait"}),
             boost::test_tools::per_element());
}

BOOST_AUTO_TEST_CASE(a_copy_keeps_the_value_when_all_else_is_gone) {
  Loaded current = accepted({yaml("stage: " + std::string(100, 'a'))});
  const Loaded reader = current;
  BOOST_TEST(&*reader == &*current);
  current = load<app::service>(yaml("stage: b\nworkers: -1"));
  BOOST_TEST(!current);
  BOOST_TEST(current.describe() == "");
  BOOST_TEST(reader->stage == std::string(100, 'a'));
  BOOST_TEST((!Loaded() && Loaded().message().empty()));
}

BOOST_AUTO_TEST_CASE(a_program_of_another_version_or_build_is_an_error) {
  using start = loading::constant_start_<&app::service>::type_;
  ucg_program older = *start::program_();
  older.version = "0.9.0";
  const auto make = loading::filler::make<app::Service>;
  CHECK_CONTAINS(Loaded({UCG_VERSION, &older, start::index_, make}, nullptr, {}).message(),
                 "ucg 0.9.0 generated this program's settings");
  CHECK_CONTAINS(Loaded({"0.8.0", start::program_(), start::index_, make}, nullptr, {}).message(),
                 "ucg 0.8.0 generated");
  const loaded<app::Db> other({UCG_VERSION, start::program_(), start::index_, loading::filler::make<app::Db>},
                              nullptr, {});
  BOOST_TEST(!other);
  CHECK_CONTAINS(other.message(), "do not match");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
