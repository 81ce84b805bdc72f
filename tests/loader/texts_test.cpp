// Variables, flags and `set`.

#include "tests/loader/loads.hpp"

namespace ucg::test {

BOOST_AUTO_TEST_SUITE(texts)

BOOST_AUTO_TEST_CASE(a_variable_is_named_by_the_schema) {
  const Variables variables = {{"T_DB_POOL_SIZE", " 0x10 "},
                               {"T_DB", R"({"pool_size": 2, "host": "007"})"},
                               {"T_LISTENERS_0_CIPHERS", "a, b"},
                               {"T_LIMITS_UPLOADS", "9"},
                               {"T_VERBOSE", "On"},
                               {"T_STAGE", "1.10\r\n"},
                               {"T_CACHE_SIZE", ""},
                               {"T_UNRELATED", "1"}};
  const Loaded result = accepted({environment("T_")});
  BOOST_TEST(result->db.pool_size == 16);
  BOOST_TEST(result->db.host == "007");
  BOOST_TEST(result->listeners[0].ciphers.back() == "b");
  BOOST_TEST(result->limits.at("uploads") == 9U);
  BOOST_TEST(result->verbose);
  BOOST_TEST(result->stage == "1.10\r\n");
  BOOST_TEST(!result->cache);
  BOOST_TEST(result.message() == "");
}

BOOST_AUTO_TEST_CASE(a_near_miss_of_a_variable_warns) {
  for (const char* name : {"T_DB_POOLSIZE", "T_DB__POOL_SIZE", "T_db_pool_size", "T_DB_POOL_SZIE"}) {
    const Variables variables = {{name, "8"}};
    const Loaded result = accepted({environment("T_")});
    BOOST_TEST(result->db.pool_size == 4);
    CHECK_CONTAINS(result.message(), std::string(name) + ": warning:");
    CHECK_CONTAINS(result.message(), "did you mean `T_DB_POOL_SIZE`?");
  }
}

BOOST_AUTO_TEST_CASE(what_would_be_dropped_in_silence_warns) {
  const Variables variables = {{"T_LIMITS_NEW", "8"}};
  CHECK_CONTAINS(accepted({environment("T_")}).message(), "give it as JSON in `T_LIMITS`");
  CHECK_CONTAINS(accepted({flags({"--db.hots=a"}, unknown_flags::keep)}).message(),
                 "did you mean `--db.host`?");
  CHECK_CONTAINS(accepted({flags({"--verbose", "off"})}).message(), "write `--verbose=false`");
  BOOST_TEST(!accepted({flags({"--verbose", "false"})})->verbose);
}

BOOST_AUTO_TEST_CASE(a_flag_has_several_spellings) {
  const Loaded result = accepted(
      {yaml("db: {password: abcd}\nmost: 1"),
       flags({"in", "--db.pool-size", "8", "--verbose", "out", "--transport.no_delay=no", "--either", "-5",
              "--no-db.password", "--most=null", "--stage=null", "--limits.a.b-c=2", "-", "--", "--level"})});
  BOOST_TEST(result->db.pool_size == 8);
  BOOST_TEST(result->verbose);
  BOOST_TEST(!std::get<app::Tcp>(result->transport).no_delay);
  BOOST_TEST(std::get<std::int64_t>(result->either) == -5);
  BOOST_TEST((!result->db.password && !result->most));
  BOOST_TEST(result->stage == "null");
  BOOST_TEST(result->limits.at("a.b-c") == 2U);
  BOOST_TEST(result.remaining() == Words({"in", "out", "-", "--level"}), boost::test_tools::per_element());
  BOOST_TEST(!accepted({flags({"--verbose", "--no-verbose"})})->verbose);
  BOOST_TEST(*accepted({set("db.password", "null")})->db.password == "null");
}

BOOST_AUTO_TEST_CASE(a_list_flag_may_be_repeated) {
  const auto ciphers = [](const std::vector<layer>& layers) {
    return ucg::to_string(accepted(layers)->listeners[0].ciphers);
  };
  BOOST_TEST(ciphers({flags({"--listeners.0.ciphers", "a", "--workers=3", "--listeners[0].ciphers=b,c"})}) ==
             R"(["a", "b", "c"])");
  BOOST_TEST(ciphers({flags({"--listeners.0.ciphers=a"}), flags({"--listeners.0.ciphers=b"})}) == R"(["b"])");
  BOOST_TEST(ciphers({flags({"--listeners.0.ciphers=a", "--listeners.0.ciphers.1=z",
                             "--listeners.0.ciphers=b"})}) == R"(["a", "z", "b"])");
  BOOST_TEST(ucg::to_string(accepted({flags({"--offset=1", "--offset=2"})})->offset) == "[1, 2]");
  BOOST_TEST(ucg::to_string(accepted({flags({"--offset=1,2", "--offset=3,4"})})->offset) == "[3, 4]");
  BOOST_TEST(std::get<std::int64_t>(accepted({flags({"--either=1", "--either=2"})})->either) == 2);
  CHECK_CONTAINS(refused({flags({"--offset=x", "--offset=1,2"})}), "--offset: error");
}

BOOST_AUTO_TEST_CASE(a_switch_that_may_be_null_takes_that_word) {
  const Loaded result = accepted({yaml("tri: true"), flags({"--tri", "null", "--verbose", "null"})});
  BOOST_TEST(!result->tri);
  BOOST_TEST(result.remaining() == Words({"null"}), boost::test_tools::per_element());
}

BOOST_AUTO_TEST_CASE(a_wrong_flag_gets_advice) {
  for (const auto& [word, advice] : std::initializer_list<std::pair<const char*, const char*>>{
           {"--db.pol-size=1", "--db.pol-size: error: unknown flag\nhelp: did you mean `--db.pool-size`?"},
           {"--pool_size=1", "did you mean `--db.pool-size`?"},
           {"--listeners.0.prot=1", "did you mean `--listeners.0.port`?"},
           {"-workers=1", "did you mean `--workers`?"},
           {"--workers", "this flag needs a value"},
           {"--no-workers", "`--no-` takes no value, and is for a bool"},
           {"--db.slots", "is fixed"},
           {"--limits={a = 1}", R"(a tuple `{"name": 1}`)"},
           {"--db={", "--db: error: this JSON ends before it is complete"},
           {"--stage=\xFF", "--stage: error: this is not valid UTF-8"}})
    CHECK_CONTAINS(refused({flags({word, "--verbose"})}), advice);
  CHECK_CONTAINS(refused({set("db.pool_sise", "1")}), "did you mean `db.pool_size`?");
}

BOOST_AUTO_TEST_CASE(unknown_flags_can_be_left_for_another_parser) {
  const Loaded result =
      accepted({flags({"--mine=1", "-h", "--workers=3", "--other", "x", "--", "y"}, unknown_flags::keep)});
  BOOST_TEST(result->workers == 3);
  BOOST_TEST(result.remaining() == Words({"--mine=1", "-h", "--other", "x", "--", "y"}),
             boost::test_tools::per_element());
  BOOST_TEST(static_cast<bool>(load<app::service>(arguments(0, nullptr))));
}

BOOST_AUTO_TEST_CASE(help_comes_before_any_error) {
  const Loaded result =
      load<app::service>(file("no such file"), environment("T_"), flags({"--wrong", "--help"}));
  BOOST_TEST(!result);
  BOOST_TEST(result.exit_code() == 0);
  BOOST_TEST(result.errors().empty());
  for (const char* part :
       {"Usage: orders [--SETTING=VALUE]...\n\nThe order service.\n",
        "  --db.host=VALUE                         T_DB_HOST\n      Where the server runs.\n",
        "runs.\n      a str; default: \"localhost\"\n", "  --verbose, --no-verbose ",
        "  --listeners.N.port=VALUE ", "default: self.pool_size / 4\n", "default: 2500ms\n",
        "  db.slots\n      a u8 (0 to 255); default: 8; fixed\n", "; deprecated: use pool_size\n",
        "default: NULL; secret\n"})
    CHECK_CONTAINS(result.message(), part);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
