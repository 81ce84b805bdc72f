// Files as operators leave them.

#include "tests/loader/loads.hpp"

namespace ucg::test {
namespace {

std::string repeated(std::string_view piece, std::size_t count) {
  std::string text;
  while (count-- > 0) text += piece;
  return text;
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(files, Sandbox)

BOOST_AUTO_TEST_CASE(the_extension_chooses_the_format) {
  write("a.JSON", "\xEF\xBB\xBF{\"workers\": 3, /* why */}");
  write("b.yml", "db:\r\n  host: b\r\n");
  write("c.toml", "[[listeners]]\nport = 5");
  const Loaded result =
      accepted({file(path() / "a.JSON"), file(path() / "b.yml"), optional_file(path() / "c.toml")});
  BOOST_TEST((result->workers == 3 && result->db.host == "b" && result->listeners[0].port == 5));
  BOOST_TEST(result.origin("db.host") == (path() / "b.yml:2").string());
  write("d.ucg", "let workers = 3;");
  CHECK_CONTAINS(refused({file(path() / "d.ucg")}),
                 "d.ucg: error: this name does not tell the file's format");
  CHECK_CONTAINS(refused({text("", "ini")}), "<text>: error: unknown format `ini`");
}

BOOST_AUTO_TEST_CASE(an_empty_file_changes_nothing) {
  for (const layer& each : {yaml(""), yaml("# none\n"), yaml("---\n"), toml(""), json(""),
                            json("// a\n/* b */ "), json("{}"), json(R"({"$schema": "site.schema.json"})")})
    BOOST_TEST(*accepted({each}) == app::service);
  for (const layer& each : {yaml("workers:3"), json("[1]"), json("null")})
    CHECK_CONTAINS(refused({each}), "this must hold settings by name");
}

BOOST_AUTO_TEST_CASE(only_a_missing_file_is_optional) {
  succeed(
      "mkdir folder.yaml; mkfifo pipe.yaml; ln -s nowhere link.yaml; ln -s loop.yaml loop.yaml; ln -s "
      "/dev/zero zero.yaml\n"
      "truncate -s 10G huge.yaml");
  BOOST_TEST(*accepted({optional_file(path() / "none/none.yaml")}) == app::service);
  CHECK_CONTAINS(refused({file(path() / "none.yaml")}), "none.yaml: error: there is no such file");
  for (const auto& [name, problem] :
       std::initializer_list<std::pair<const char*, const char*>>{{"folder.yaml", "this is a folder"},
                                                                  {"pipe.yaml", "not a regular file"},
                                                                  {"zero.yaml", "not a regular file"},
                                                                  {"link.yaml", "a link that leads nowhere"},
                                                                  {"loop.yaml", "cannot read this file"},
                                                                  {"huge.yaml", "the limit of 8 MiB"}})
    CHECK_CONTAINS(refused({optional_file(path() / name)}), problem);
}

BOOST_AUTO_TEST_CASE(a_file_that_is_cut_off_gives_a_value_or_a_located_error) {
  for (const layer& source : {json(R"({"db": {"host": "é\n", "idle": 1}, "listeners": [{"port": 8}]})"),
                              yaml("db:\n  host: \"é\"\nlisteners:\n  - {port: 8}\n"),
                              toml("[db]\nhost = \"é\"\n[[listeners]]\nport = 8\n")}) {
    std::size_t refusals = 0;
    for (std::size_t size = 1; size < source.content.size(); ++size) {
      for (const std::string& end : {std::string(), std::string(9, '\0')}) {
        const Loaded result =
            load<app::service>(text(source.content.substr(0, size) + end, source.format, "cut"));
        BOOST_TEST((!result || (end.empty() && source.format != "json")), source.format << " at " << size);
        if (!result) CHECK_CONTAINS(result.errors().at(0).place, "cut:");
        refusals += result ? 0U : 1U;
      }
    }
    BOOST_TEST(refusals > source.content.size());
  }
}

BOOST_AUTO_TEST_CASE(a_file_that_is_deep_or_full_of_aliases_is_refused) {
  for (const layer& each :
       {json(repeated("[", 1'000'000)), yaml(repeated("[", 1'000'000)), yaml(repeated("- ", 1'000'000)),
        toml("a = " + repeated("[", 1'000'000)), toml(repeated("a.", 1000) + "a = 1"),
        set("tree", repeated(R"({"left":)", 500) + "1" + repeated("}", 500))})
    CHECK_CONTAINS(refused({each}), "the depth limit of 100\n");

  std::string doubling = "a0: &a0 [1]\n";
  std::string chain = doubling;
  std::string keys;
  std::string tables;
  for (int i = 1; i < 200; ++i) {
    const std::string start =
        "a" + std::to_string(i) + ": &a" + std::to_string(i) + " [*a" + std::to_string(i - 1);
    doubling += start + ", *a" + std::to_string(i - 1) + "]\n";
    chain += start + "]\n";
    keys += "k" + std::to_string(i) + ": 1,";
  }
  for (int i = 0; i < 40'000; ++i) tables += "[t" + std::to_string(i) + "]\n";
  CHECK_CONTAINS(refused({yaml(doubling)}), "the limit of 1000000 values");
  CHECK_CONTAINS(refused({yaml("- &a {" + keys + "}\n" + repeated("- <<: *a\n", 100'000))}),
                 "passes the limit of 1000000 values");
  CHECK_CONTAINS(refused({yaml(chain)}), "the depth limit of 100");
  CHECK_CONTAINS(refused({yaml("a: &a " + repeated("x", 100'000) + "\nb: [" + repeated("*a,", 1000) + "]")}),
                 "the limit of 64 MiB");
  CHECK_CONTAINS(refused({toml(tables)}), "the limit of 30000 table headers");
  BOOST_TEST(accepted({yaml("listeners: [&a {port: 1, host: h}, {<<: *a, port: 2}]")})->listeners[1].host ==
             "h");
}

BOOST_AUTO_TEST_CASE(advice_is_for_an_operator) {
  for (const auto& [content, advice] : std::initializer_list<std::pair<const char*, const char*>>{
           {"workers:", "give it a value, or take the key out"},
           {"workers: 3\n---\n", "take out this line"},
           {"workers.most: 1", "`workers` has no settings inside it"},
           {"workers: '3'", "write it with no quotes"}})
    CHECK_CONTAINS(refused({yaml(content)}), advice);
  CHECK_CONTAINS(refused({toml("stage = 1.10")}), "put it in quotes");
}

BOOST_AUTO_TEST_CASE(a_file_is_only_data) {
  BOOST_TEST(accepted({yaml("stage: '@{env.HOME} import \"x\"'")})->stage == "@{env.HOME} import \"x\"");
  CHECK_CONTAINS(refused({yaml("stage: !include other.yaml")}), "has no meaning here");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
