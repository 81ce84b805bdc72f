// While a program runs: reload, update, text and help.

#include <malloc.h>

#include "tests/loader/deployed.hpp"

namespace ucg::test {

BOOST_FIXTURE_TEST_SUITE(running, Sandbox)

BOOST_AUTO_TEST_CASE(a_reload_starts_anew_and_an_update_goes_on_without_reading_again) {
  write("a.yaml", "port: 1\nold: 1\ndb: {host: a}");
  const layer site = file(path() / "a.yaml");
  const Server first = [&] {
    const Variables variables = {{"S_VERSION", "v"}};
    return load<deployed::server>(site, environment("S_"), flags({"-v", "input"}));
  }();
  write("a.yaml", "port: 2");
  const Server updated = update(first, set("db.password", "hunter2"), set("timeout", "1s"));
  BOOST_TEST((updated->port == 1 && updated->version == "v" && updated->verbose &&
              updated->db.url == "pg://hunter2@a"));
  BOOST_TEST(updated.changes_from(first) == Words({"timeout", "db.password", "db.url"}));
  BOOST_TEST((updated.remaining() == Words({"input"}) && updated.origin("port") == site.name + ":1"));
  BOOST_TEST((first.warnings().size() == 1U && updated.message().empty()), updated.message());

  const Server reloaded = reload(updated, site);
  BOOST_TEST((reloaded->port == 2 && !reloaded->verbose && !reloaded->db.password));
  const Server refused = update(updated, set("port", "3"), set("level", "loud"));
  BOOST_TEST((!refused && updated->port == 1));
  CHECK_CONTAINS(update(refused, set("port", "3")).message(), "the load to update has no value");
  CHECK_CONTAINS(reload(Server(), site).message(), "there is no earlier load");
  BOOST_TEST(reload(load<deployed::server>(set("port", "x")), set("workers", "1"))->workers == 1);
}

BOOST_AUTO_TEST_CASE(a_startup_only_setting_cannot_change_in_any_way) {
  const Server first = served({yaml("workers: 2")});
  BOOST_TEST(reload(first, set("num_threads", "2"), set("listeners.0.banner", "b"), set("tls.depth", "1"))
                 ->workers == 2);
  const Server changed = update(first, yaml("port: 1\nworkers: 3"));
  BOOST_TEST_REQUIRE(changed.errors().size() == 2U);
  CHECK_CONTAINS(changed.message(), "site.yaml:2:10: error: `workers` can be set only at start-up");
  CHECK_CONTAINS(changed.message(), "its value now is from site.yaml:1");
  BOOST_TEST((changed.errors()[1].path == "queue" && changed.errors()[1].place == "site.yaml:2:10"));
  for (const auto& [each, named] : {std::pair(set("tls", "null"), "tls.cert"),
                                    {set("listeners.1.port", "2"), "listeners.1.port"},
                                    {yaml("listeners: []"), "listeners.0.port"}})
    BOOST_TEST(update(first, each).errors().at(0).path == named);
  BOOST_TEST(reload(first).errors().at(0).path == "workers");
  // A reload that failed still knows what is running.
  BOOST_TEST(!reload(reload(first, set("port", "x")), set("workers", "3")));
}

BOOST_AUTO_TEST_CASE(updates_of_one_setting_do_not_pile_up) {
  Server current = served({set("limits.a", "1"), set("limits.b", "1")});
  std::size_t used = 0;
  for (int turn = 0; turn < 400; ++turn) {
    if (turn == 20) used = mallinfo2().uordblks;
    current = update(current, set("limits.a", std::to_string(turn)), set("port", std::to_string(turn)));
  }
  BOOST_TEST(mallinfo2().uordblks < used + 50'000);
  BOOST_TEST(ucg::to_string(current->limits) == R"({"uploads" = 1, "jobs" = 2, "a" = 399, "b" = 1})");
}

BOOST_AUTO_TEST_CASE(text_loads_back_without_secrets_or_fixed_fields) {
  const layer hidden = yaml("db: {password: hunter2}\ntokens: {a: hunter3}");
  const Server first = served({hidden, yaml("version: 1.10\ntimeout: 1m\nlog: {kind: 2}\nlimits: {a.b: "
                                            "5}\nlisteners: [{port: 2}, {port: 3}]")});
  for (const char* format : {"json", "yaml", "toml"}) {
    const std::string saved = first.text(format);
    for (const char* word : {"hunter", "hidden", "slots", "url"}) BOOST_TEST(!contains(saved, word), saved);
    BOOST_TEST(*served({text(saved, format), hidden}) == *first, saved);
  }
  CHECK_CONTAINS(first.text("yaml"), "60000ms");

  const Server emptied =
      served({yaml("tls: null\nlimits: {jobs: null}\npools: {b: {labels: {team: null}}}")});
  BOOST_TEST(*served({yaml(emptied.text("yaml"))}) == *emptied);
  std::string reason;
  BOOST_TEST(emptied.text("toml", &reason) == "");
  CHECK_CONTAINS(reason, "has to be written as null, and TOML has none");
  BOOST_TEST((first.text("xml", &reason).empty() && reason == "unknown format `xml`"));
  // A new list could not bring back what is fixed in this one.
  BOOST_TEST(*load<app::secure>(json(load<app::secure>().text("json"))) == app::secure);
}

BOOST_AUTO_TEST_CASE(help_is_grouped_and_shows_the_marks) {
  const auto help = [](const char* flag) {
    return load<deployed::server>(file_flag("-c,--config", "/etc/a.yaml"), environment("S_"), flags({flag}));
  };
  const std::string whole = help("--help").message();
  for (const char* part :
       {"\n\ndb:\n  The database.\n\n", "also `-p`; also `$PORT`", "only at start-up; formerly `num_threads`",
        "  -c FILE, --config=FILE\n", "default: /etc/a.yaml", "Show one group: either, db, log, tls.\n"})
    CHECK_CONTAINS(whole, part);
  const std::string part = help("--help=db").message();
  BOOST_TEST((contains(part, "--db.port=VALUE") && !contains(part, "--workers") &&
              help("--help=db").exit_code() == 0),
             part);
  CHECK_CONTAINS(help("--help=bd").message(), "--help: error: there is no such group");
  BOOST_TEST(served({flags({"--help=mine"}, unknown_flags::keep)}).remaining() == Words({"--help=mine"}));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
