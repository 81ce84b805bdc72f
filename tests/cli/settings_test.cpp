// What the laws of settings ask in cases that tests/loader/laws.py does not make.

#include <boost/test/unit_test.hpp>

#include "tests/support/sandbox.hpp"

namespace ucg::test {

struct WithSettings : Sandbox {
  /// `C` is the constraint, and `c` is `C{}`.
  void declare(const std::string& fields, const std::string& before = "") const {
    write("t.ucg", before + " constraint C = {" + fields + "}; let c = C{};");
  }
  /// The same from both starts, which it checks. The value is JSON with no blanks.
  Result load(const std::string& layers, const std::string& variables = "") const {
    const auto from = [&](const std::string& start) {
      return run("set -o pipefail; " + variables + " ucg load t.ucg " + start + " " + layers +
                 " | tr -d ' \\n'");
    };
    Result result = from("C");
    const Result other = from("c");
    BOOST_TEST((result.out + result.err == other.out + other.err),
               result.out << result.err << " against " << other.out << other.err);
    return result;
  }
  Result load_yaml(const std::string& text) const {
    write("s.yaml", text);
    return load("--file s.yaml");
  }
  static void check_quiet(const Result& result, const std::string& value) {
    BOOST_TEST(result.out == value);
    BOOST_TEST(result.err == "");
  }
  static void check_warns(const Result& result, const std::string& value, const std::string& warning) {
    BOOST_TEST(result.out == value);
    CHECK_CONTAINS(result.err, "warning: " + warning);
  }
  const std::string http = "constraint Http = {threads :: u16 & in ..16 = 1, port :: u16 = 80};";
};

BOOST_FIXTURE_TEST_SUITE(settings, WithSettings)

BOOST_AUTO_TEST_CASE(a_default_around_a_setting_follows_the_final_values) {
  declare("cores :: u16 = 4, http :: Http = {threads = self.cores}", http);
  check_quiet(load("--set cores=8 --set http.port=1"), R"({"cores":8,"http":{"threads":8,"port":1}})");
  // The default alone would not fit.
  check_quiet(load("--set cores=32 --set http.threads=2"), R"({"cores":32,"http":{"threads":2,"port":80}})");
  CHECK_CONTAINS(load("--set cores=32 --set http.port=1").err, "<set cores>: error: `http.threads`");
  CHECK_CONTAINS(succeed(R"(ucg eval --werror -D cores=8 -D http.port=1 -e '(import "t.ucg").c{..defines}')"),
                 R"("threads": 8)");
}

BOOST_AUTO_TEST_CASE(a_copy_of_a_tuple_follows_its_own_values) {
  declare("main :: Node = {}, spare :: Node = self.main",
          http + "constraint Node = {cores :: u16 = 4, http :: Http = {threads = self.cores}};");
  CHECK_CONTAINS(load("--set main.http.port=1 --set spare.cores=2").out,
                 R"("spare":{"cores":2,"http":{"threads":2,"port":1}})");
}

BOOST_AUTO_TEST_CASE(a_load_warns_of_a_default_that_a_path_in_the_file_has_stopped) {
  write("t.ucg", http +
                     "constraint C = {cores :: u16 = 4, http :: Http = {threads = self.cores}}; let c = "
                     "C{http.port = 1};");
  const Result result = run("ucg load t.ucg c --set cores=8");
  CHECK_CONTAINS(result.out, R"("threads": 4)");
  CHECK_CONTAINS(result.err,
                 "<set cores>: warning: `http.threads` stays 4, although by its default it would now be 8");
  succeed("ucg load t.ucg c --set cores=8 --set http.threads=4 --werror");
}

BOOST_AUTO_TEST_CASE(a_fixed_field_is_held_from_a_constraint_that_needs_more) {
  write("t.ucg",
        "constraint C = {host = str, n :: u8 = 4, buffer :: u16 & fixed = self.n * 2, name :: str & fixed = "
        "self.host};");
  succeed("ucg load t.ucg C --set host=a");
  CHECK_CONTAINS(refuse("ucg load t.ucg C --set n=5 --set host=a"), "<set n>: error: `buffer` is fixed");
}

BOOST_AUTO_TEST_CASE(a_fault_is_shown_at_the_layer_behind_it) {
  declare(
      R"(db :: {low :: int = 1, name :: str = ""} = {}, high :: int = 5, twice :: int = self.high * 2, share :: int = 9 / self.high,
    assert self.db.low <= self.twice)");
  for (const auto& [layers, place] :
       {std::pair("--set high=6 --set db.low=20 --set db.name=a", "<set db.low>"),
        std::pair("--set db.low=8 --set high=2 --set db.name=a", "<set high>"),
        std::pair("--set high=0 --set db.name=a", "<set high>")})
    BOOST_TEST(load(layers).err.starts_with(std::string(place) + ": error"), layers);
  declare("tls :: {cert = str, depth :: int = 1} | NULL = NULL");
  write("s.yaml", "tls: {depth: 2}");
  CHECK_CONTAINS(load("--file s.yaml --set tls.depth=3").err, "s.yaml:1:6: error: missing field `tls.cert`");
}

BOOST_AUTO_TEST_CASE(a_layer_that_changes_nothing_of_it_is_not_blamed) {
  declare(R"(a :: int = 1, b :: int = 5, sum :: in 0..9 = self.a + self.b,
    link :: {kind = "a", port :: int = 200, x :: int = 0} | {kind = "b", port :: int = 1, x :: int = 0} = {kind = "a"},
    assert self.link.port > 100)");
  BOOST_TEST(load("--set a=7 --set b=5").err.starts_with("<set a>: error"));
  BOOST_TEST(load("--set link.kind=b --set link.x=1 --set a=2").err.starts_with("<set link.kind>: error"));
}

BOOST_AUTO_TEST_CASE(a_fixed_field_is_never_suggested) {
  declare("slots :: int & fixed = 1, other :: int = 1");
  BOOST_TEST(
      !contains(load("--set slot=2").err + load_yaml("slot: 2").err + load("--env-prefix A_", "A_SLOT=2").err,
                "`slots`"));
}

BOOST_AUTO_TEST_CASE(any_arm_can_be_selected) {
  declare(
      R"(listen :: {path = str, backlog :: int = 1} | {host = str, backlog :: int = 2} | "off" | dict(int) = {path = "/x"})");
  check_quiet(load("--set listen.backlog=5 --set listen.host=h"), R"({"listen":{"host":"h","backlog":5}})");
  check_quiet(load("--env-prefix A_", "A_LISTEN_HOST=h"), R"({"listen":{"host":"h","backlog":2}})");
  check_quiet(load("--set listen=off"), R"({"listen":"off"})");
  check_quiet(load_yaml("listen: {a: 1}"), R"({"listen":{"a":1}})");
  declare(R"(link :: {kind = "a", port :: int = 1} | {kind = "b", port :: int = 2} = {kind = "a"})");
  check_warns(load("--set link.port=9 --set link.kind=b"), R"({"link":{"kind":"b","port":2}})",
              "this is dropped");
}

BOOST_AUTO_TEST_CASE(a_path_in_a_message_can_be_given_back) {
  declare(R"(labels :: dict({n :: u8 = 0}) = {})");
  for (const std::string key :
       {R"("a.b")", R"("a=b")", R"("x[0]")", R"("")", R"("\"q")", R"("1")", R"("two words")"}) {
    const std::string message = load_yaml("labels: {" + key + ": {n: 300}}").err;
    const std::size_t start = message.find('`') + 1;
    const std::string path = message.substr(start, message.find('`', start) - start);
    BOOST_TEST(load("--set " + shell_word(path + "=3")).out == load_yaml("labels: {" + key + ": {n: 3}}").out,
               path);
  }
}

BOOST_AUTO_TEST_CASE(text_that_is_likely_meant_otherwise_warns) {
  declare(
      R"(either :: bool | int = 2, mode :: int = 0, tags :: [str] = [], x :: float = 0.0, word :: float | str = "")");
  const auto warns = [&](const std::string& setting) {
    return contains(load("--set " + shell_word(setting)).err, "warning");
  };
  for (const char* setting : {"either=1", "mode=0644", R"(tags=a,"c,d")"})
    BOOST_TEST(warns(setting), setting);
  for (const char* setting : {"either=+1", "either=true", "mode=0o644", "mode=007", "mode=0", "mode=089",
                              R"(tags=["a", "c,d"])", R"(tags=5" disk)"})
    BOOST_TEST(!warns(setting), setting);
  CHECK_CONTAINS(load("--set mode=0644 --set either=1").out, R"("either":true,"mode":644)");
  CHECK_CONTAINS(load("--set x=-inf --set word=nan --explain").out, R"(x=-inf(<setx>)word="nan")");
}

BOOST_AUTO_TEST_CASE(a_key_with_nothing_under_it) {
  declare(
      "tls :: {verify :: bool = true} | NULL = {}, db :: {n :: int = 1} = {}, tags :: [int] = [1], n :: int "
      "= 1");
  const std::string rest = R"("db":{"n":1},"tags":[1],"n":1})";
  check_warns(load_yaml("tls:\n  # verify: false\n"), R"({"tls":null,)" + rest, "`tls` has nothing under it");
  check_quiet(load_yaml("tls: null\ndb:\n  # n: 2\ntags:\n"), R"({"tls":null,)" + rest);
  for (const char* text : {"db: null", "db: ~", "n:"}) CHECK_CONTAINS(load_yaml(text).err, "but is NULL");
}

BOOST_AUTO_TEST_CASE(what_other_programs_add_is_passed_over) {
  declare(R"(db :: {port :: u16 = 1} = {}, web_port :: int | str = 1)");
  check_warns(load("--env-prefix A_", "A_DB_PORT=tcp://10.0.0.1:5432 A_WEB_PORT=tcp://w:1"),
              R"({"db":{"port":1},"web_port":"tcp://w:1"})", "this is the address that Kubernetes gives");
  write("s.toml", R"("$schema" = "s.json")");
  write("s.yaml", "$schema: s.json");
  check_quiet(load("--file s.toml --file s.yaml"), R"({"db":{"port":1},"web_port":1})");
}

BOOST_AUTO_TEST_CASE(a_secret_and_nothing_else_is_hidden) {
  declare(
      R"(primary :: Db = {}, replica :: Db = self.primary{port = 2}, merged :: Db = tuples.merge(self.primary, {}),
    client :: {user = str, port = int, url :: str = strings.upper(self.user)} = {user = self.primary.password, port = 7},
    auth :: {kind = "key", value = str & secret} | {kind = "name", value = str} = {kind = "name", value = "alice"}, mask :: str = "")",
      R"(let tuples = import "std/tuples.ucg"; let strings = import "std/strings.ucg";
    constraint Db = {host :: str = "h", port :: int = 1, password :: str & secret = ""};)");
  write("s.yaml", "primary: {password: hunter2, host: db.example}\nauth: {value: robert}\nmask: <hidden>");
  BOOST_TEST(
      succeed("ucg load t.ucg c --file s.yaml --explain | sed -n 's/ = <hidden>.*//p' | tr '\\n' ' '") ==
      "primary.password replica.password merged.password client.user client.url ");
  CHECK_CONTAINS(load("--file s.yaml --explain --show-secrets").out, "HUNTER2");
  for (const char* path : {"primary.password", "client.user"})
    CHECK_CONTAINS(load("--set " + std::string(path) + "='<hidden>'").err, "stands for a secret");
}

BOOST_AUTO_TEST_CASE(text_for_a_part_of_a_secret_is_one_too) {
  declare(R"(db :: {word :: str & length(in 20..) = "aaaaaaaaaaaaaaaaaaaaaaaa", pin :: u8 = 1} & secret = {},
    keys :: dict(str & ~ "^k") & secret = {}, pins :: [u8] & secret = [])");
  for (const std::string setting : {"db.word=hun2", "db.pin=4242", "db.pin=hun2", "keys.a=hun2",
                                    "pins=1,hun2", "pins=1,4242", "pins.0=hun"}) {
    const std::string message = load("--set " + setting).err;
    BOOST_TEST((contains(message, "error") && !contains(message, "hun") && !contains(message, "4242")),
               message);
  }
}

BOOST_AUTO_TEST_CASE(a_formula_that_fails_shows_nothing_that_it_made_of_a_secret) {
  declare(R"(pin :: int & secret = 0, code :: str & secret = "1", n :: int = int(self.code + "0"),
    assert {ok = self.pin + 1 < 100, desc = "bad @" % (self.pin + 1)})");
  const std::string message = load("--set pin=424242").err + load("--set code=abc").err;
  BOOST_TEST((!contains(message, "4242") && !contains(message, "abc")), message);
  CHECK_CONTAINS(message, "<set code>: error: this fails");
}

BOOST_AUTO_TEST_CASE(a_secret_that_yaml_takes_for_an_anchor_is_not_shown) {
  declare("password :: str & secret = \"\", token = (str & secret) | NULL, n :: int = 1");
  for (const char* text :
       {"password: &hunter2", "pasword: &hunter2", "{token: &hunter2 , n: x}", "token: &hunter2"}) {
    const std::string message = load_yaml(text).err;
    BOOST_TEST((!message.empty() && !contains(message, "hunter")), message);
  }
}

BOOST_AUTO_TEST_CASE(a_struct_hides_what_its_defaults_compute_from_a_secret) {
  write(
      "t.ucg",
      R"(constraint Db = {host :: str = "h", password :: str & secret = "", url :: str = "u:" + self.password};
    constraint Plain = {key :: str = "k"};
    constraint C = {main :: Db = {}, spare :: Db = self.main, again :: str = self.main.url, name :: str = self.main.host,
                    strict :: Plain & {key = secret} = {}};
    let c = C{};)");
  write("main.cpp", "#include <iostream>\n#include \"t.hpp\"\nint main() { std::cout << cfg::t::c; }");
  const std::string db = R"({host = "h", password = <hidden>, url = <hidden>})";
  BOOST_TEST(succeed("ucg gen t.ucg -o t.hpp && g++ -std=c++17 main.cpp && ./a.out") ==
             "{main = " + db + ", spare = " + db +
                 R"(, again = <hidden>, name = "h", strict = {key = <hidden>}})");
}

BOOST_AUTO_TEST_CASE(a_recursive_choice_is_listed_once) {
  declare(
      R"(filter :: F = {kind = "lit"})",
      R"(constraint F = {kind = "lit"} | {kind = "and", left = F, right = F} | {kind = "or", left = F, right = F | NULL} | [F];)");
  for (const std::string command :
       {"gen t.ucg -o t.hpp --loader t.cpp", "schema t.ucg C --format markdown", "schema t.ucg c --partial",
        "cmake t.ucg C", "check t.ucg --vary t.ucg:C", "load t.ucg C --env-prefix A_"})
    succeed("A_OTHER=1 ucg --max-memory 2M " + command);
  check_quiet(load("--env-prefix A_", "A_FILTER_KIND=or A_FILTER_LEFT_KIND=lit"),
              R"({"filter":{"kind":"or","left":{"kind":"lit"},"right":null}})");
}

BOOST_AUTO_TEST_CASE(a_description_says_when_a_default_depends_on_what_is_given) {
  write("t.ucg", http + R"(constraint C = {cores = u16, http :: Http = {threads = self.cores},
    link = {kind = "a", port :: int = 1} | {kind = "b", port :: int = 2}};)");
  const std::string page = succeed("ucg schema t.ucg C --format markdown");
  CHECK_CONTAINS(page, "| `as in {threads = self.cores}` |");
  CHECK_CONTAINS(page, "| `http.port` | a u16 (0 to 65535) | `80` |");
  CHECK_CONTAINS(page, "| `link.port` | an int | `by its arm: 1 or 2` |");
}

BOOST_AUTO_TEST_CASE(unknown_variables_take_steps_in_proportion_to_their_number) {
  succeed(R"({ echo 'constraint C = {'; seq -f 'option_%g :: u32 = 1,' 10000; echo '};'; } >t.ucg)");
  const Result result =
      run("env $(seq -f 'A_SVC_%g_PORT=1' 1000) $(seq -f 'A_OPTION_2%04g=1' 1000) A_OPTOIN_7=1 ucg load "
          "t.ucg C --env-prefix A_ --max-steps 2M");
  BOOST_TEST(result.status == 0);
  BOOST_TEST(result.err ==
             "A_OPTOIN_7: warning: no setting has this variable, so it is not read\n"
             "help: did you mean `A_OPTION_7`? If it is for something else, rename it\n");
}

BOOST_AUTO_TEST_CASE(an_instance_grows_in_steps_and_memory_that_are_linear) {
  for (const std::string extra :
       {"", R"(key :: str & secret = "",)", R"(old :: int & deprecated("no") = 0,)"}) {
    for (const std::string step :
         {"a{l = a.l + [u]}", "a{l = [u] + a.l}", "a{l = [..a.l, u, u]}", "a{l = a.l + [u] + [u]}",
          "a{l = lists.append(a.l, u)}", "a{inner.l = a.inner.l + [u]}", "tuples.merge(a, {l = a.l + [u]})",
          "tuples.merge(a, {d = {(str(i)) = u}})", "a{d = a.d{(str(i)) = u}}", "a{d = {..a.d, (str(i)) = u}}",
          "a{maybe = a.maybe + [u]}", "a{rows = a.rows + [[u]]}"}) {
      write("t.ucg",
            R"(let lists = import "std/lists.ucg"; let tuples = import "std/tuples.ucg"; let u = {url = "a"};
        constraint U = {url = str, )" +
                extra + R"( n :: int = 7};
        constraint C = {l :: [U] = [], d :: dict(U) = {}, inner :: {l :: [U] = []} = {}, maybe :: [U | NULL] = [], rows :: [[U]] = []};
        let x = reduce(func (a, i) => )" +
                step + R"(, C{}, 1:10000);
        assert lists.all(func (each) => each.n == 7, x.l + x.inner.l + x.maybe + lists.flatten(x.rows) + tuples.values{tpl = x.d});)");
      const Result result = run("ucg check t.ucg --max-steps 3M --max-memory 40M");
      BOOST_TEST(result.status == 0, extra << step << ": " << result.err);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
