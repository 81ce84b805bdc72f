// The names that a setting had before: `alias` and `renamed_from`.

#include "tests/loader/deployed.hpp"

namespace ucg::test {

BOOST_FIXTURE_TEST_SUITE(aliases, Sandbox)

BOOST_AUTO_TEST_CASE(an_alias_is_a_name_in_every_layer) {
  const Variables variables = {{"S_DB_SERVER", "a"}};
  for (const layer& each : {yaml("db: {server: a}"), toml("db.server = 'a'"), json(R"({"db.server": "a"})"),
                            set("db.server", "a"), set("db", R"({"server": "a"})"), flags({"--db.server=a"}),
                            flags({"-Ha"}), environment("S_")})
    BOOST_TEST(served({each})->db.url == "pg://@a");
  BOOST_TEST(served({yaml("listeners: [{listen: 2}, {port: 3}]")})->listeners[0].port == 2);
  BOOST_TEST(served({flags({"--listeners.1.listen", "3"})})->listeners[1].port == 3);
  BOOST_TEST(served({yaml("db:\n  server: a")}).origin("db.host") == "site.yaml:2");
}

BOOST_AUTO_TEST_CASE(a_whole_flag_or_variable_has_no_path_and_no_prefix) {
  const Variables variables = {{"PORT", "1"}, {"PGPORT", "2"}, {"S_PGPORT", "3"}};
  const Server result = served({environment("S_")});
  BOOST_TEST((result->port == 1 && result->db.port == 2 && result.origin("db.port") == "PGPORT"));
  BOOST_TEST(served({})->port == 80);
  BOOST_TEST(served({flags({"--listen_on", "5"})})->port == 5);
  CHECK_CONTAINS(stopped({flags({"--db.pw=hunter2"})}), "unknown flag");
  CHECK_CONTAINS(stopped({flags({"--listen-no=5"})}), "did you mean `--listen-on`?");
  CHECK_CONTAINS(stopped({environment("PG")}),
                 "PGPORT: error: this variable would set both `port` and `db.port`");
}

BOOST_AUTO_TEST_CASE(short_flags_are_read_as_getopt_reads_them) {
  for (const std::vector<const char*>& words :
       {std::vector{"-vq", "-p8"}, {"-vqp", "8"}, {"-qvp8"}, {"-p", "7", "-4", "-v", "-p", "8"}}) {
    const Server result = served({flags(words)});
    BOOST_TEST((result->verbose && result->quiet && result->port == 8 && result.remaining().empty()));
  }
  BOOST_TEST(served({flags({"-H", "-v"})})->db.host == "-v");
  BOOST_TEST(served({flags({"-v", "false", "-", "-5"})}).remaining() == Words({"false", "-", "-5"}));
  BOOST_TEST(ucg::to_string(served({flags({"-Ia", "--includes=b", "-I", "c"})})->includes) ==
             R"(["a", "b", "c"])");
  BOOST_TEST(served({flags({"-vxyz", "-z"}, unknown_flags::keep)}).remaining() == Words({"-xyz", "-z"}));
  CHECK_CONTAINS(stopped({flags({"-vx"})}), "-x: error: unknown flag");
  CHECK_CONTAINS(stopped({flags({"-vp"})}), "-p: error: this flag needs a value");
  CHECK_CONTAINS(stopped({flags({"-p70000"})}), "-p: error: `port` must be a u16");
}

BOOST_AUTO_TEST_CASE(a_former_name_warns_with_the_new_one_in_its_own_spelling) {
  const Variables variables = {{"S_NUM_THREADS", "2"}};
  CHECK_CONTAINS(warned({yaml("\nnum_threads: 2")}),
                 "site.yaml:2:1: warning: `num_threads` is a former name; write `workers`");
  CHECK_CONTAINS(warned({environment("S_")}),
                 "S_NUM_THREADS: warning: `num_threads` is a former name; write `S_WORKERS`");
  CHECK_CONTAINS(warned({flags({"--database.server=a"})}), "`database` is a former name; write `--db.host`");
  const Server result = load<deployed::server>(yaml("pools: {b: {count: 7}}"));
  BOOST_TEST((result->pools.at("b").size == 7 && result.warnings().at(0).path == "pools.b.size"));
  BOOST_TEST(load<deployed::server>(environment("S_"))->queue == 16);
}

BOOST_AUTO_TEST_CASE(two_names_must_agree_within_one_layer) {
  const Variables variables = {{"PORT", "1"}, {"S_PORT", "2"}, {"T_PORT", "0x1"}};
  for (const layer& each : {flags({"-p1", "--port=2"}), flags({"-v", "--no-verbose"}), environment("S_"),
                            yaml("workers: 1\nnum_threads: 2"), yaml("db: {host: a}\ndatabase: {server: b}"),
                            yaml("db: {host: a}\ndb.host: b"), yaml("tls: null\ntls.depth: 1"),
                            set("db", R"({"host": "a", "server": "b"})")})
    CHECK_CONTAINS(stopped({each}), "is given by two of its names, with different values");
  BOOST_TEST(served({environment("T_")})->port == 1);
  BOOST_TEST(served({yaml("db: {host: a, server: a}")})->db.host == "a");
  BOOST_TEST(served({flags({"-p1"}), set("port", "2")})->port == 2);
}

BOOST_AUTO_TEST_CASE(a_secret_stays_one_under_every_name) {
  for (const layer& each :
       {yaml("database: {pass: hunter2, port: x}"), yaml("{db.pass: hunter2, port: x}"),
        yaml("db: {pass: hunter2, password: hunter3}"), flags({"--pwhunter2"}), flags({"--db.passhunter2"}),
        flags({"--pw=hunter2", "--db.password=hunter3"}), yaml("{tokens.a: hunter2, port: x}")})
    BOOST_TEST(!contains(stopped({each}), "hunter"), stopped({each}));
  const std::string no_value = stopped({flags({"-p", "--db.password=hunter2"})});
  BOOST_TEST((contains(no_value, "this flag needs a value") && !contains(no_value, "hunter")), no_value);
  BOOST_TEST(!contains(served({flags({"--pw", "hunter2"})}).describe(), "hunter"));
}

BOOST_AUTO_TEST_CASE(one_name_for_two_settings_fails_generation) {
  for (const auto& [fields, message] : std::initializer_list<std::pair<std::string, const char*>>{
           {R"(a = int, b = int & alias("a"))", "`a` and `b` would both be set by the variable"},
           {R"(a = int & alias("-x"), b = {c = int & alias("-x")})", "by the flag `-x`"},
           {R"(a_b = int, c = int & renamed_from("--a-b"))", "by the flag `--a-b`"},
           {R"(a = int & alias("$X"), b = int & alias("$X"))", "by the variable `X`"},
           {R"(a = {b = int} & alias("old"), old_b = int)", "`a.b` and `old_b` would both"},
           {R"(a = [{b = int & alias("-b")}])", "`-b` would stand for every `a.N.b`"},
           {R"(a = bool & alias("--help"))", "cannot be an alias"},
           {R"(a = int & alias("-long"))", "`alias` takes a name such as"}}) {
    write("c.ucg", "constraint C = {" + fields + "};");
    CHECK_CONTAINS(refuse("ucg gen c.ucg -o c.hpp --loader c.cpp"), message);
    CHECK_CONTAINS(refuse("ucg load c.ucg C"), message);
  }
}

BOOST_AUTO_TEST_CASE(a_copy_that_has_an_alias_still_follows_its_computed_defaults) {
  write(
      "c.ucg",
      R"(constraint Db = {name :: str = "a", log :: {path = str, tag :: str = ""} = {path = self.name + ".log"}};
    constraint C = {main :: Db = {}, replica :: Db & alias("copy") = self.main};)");
  write("site.yaml", "main.log.tag: 17\ncopy.name: b\n");
  CHECK_CONTAINS(succeed("ucg load c.ucg C --file site.yaml --format yaml"),
                 "replica:\n  name: b\n  log:\n    path: b.log\n    tag: \"17\"\n");
}

BOOST_AUTO_TEST_CASE(a_broken_default_is_not_the_fault_of_a_later_layer_inside_it) {
  write("c.ucg", R"(constraint Pool = {least = u8, spare :: u8 = 1, assert self.least < 30};
    constraint C = {n :: u8 = 1, db :: {pool = Pool} = {pool = {least = self.n + 1}}};)");
  CHECK_CONTAINS(refuse("ucg load c.ucg C --set n=50 --set db.pool.spare=2"),
                 "<set n>: error: `db.pool` breaks");
}

BOOST_AUTO_TEST_CASE(the_page_and_the_schema_have_them) {
  const std::string command =
      "ucg schema " + shell_word((source_dir() / "tests/loader/deployed.ucg").string()) + " server ";
  const std::string page = succeed(command + "--format markdown");
  CHECK_CONTAINS(page, "only at start-up; formerly `num_threads`");
  CHECK_CONTAINS(page, "also `-p`; also `$PORT`");
  write("check.py", R"(import json, sys, jsonschema
fits = jsonschema.Draft202012Validator(json.load(sys.stdin)).is_valid
assert fits({"num_threads": 2, "database": {"server": "a"}, "listeners": [{"listen": 1}], "max_body": "2kb"})
assert fits({"db.port": 1, "limits": {"jobs": None}})
assert not any(map(fits, [{"num_threads": "x"}, {"listeners": [{}]}, {"-p": 1}, {"port.a": 1}, {"max_body": "2x"}]))
)");
  succeed(command + "--partial | /usr/bin/python3 check.py");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
