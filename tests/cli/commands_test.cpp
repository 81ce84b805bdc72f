#include <boost/test/unit_test.hpp>

#include "tests/support/sandbox.hpp"

namespace ucg::test {

BOOST_FIXTURE_TEST_SUITE(commands, Sandbox)

BOOST_AUTO_TEST_CASE(eval_prints_the_out_value_or_else_the_data) {
  write("data.ucg", "let a = 1; let f = func () => 1; let b = [a];");
  write("out.ucg", "let a = 1; out yaml {b = a};");
  BOOST_TEST(succeed("ucg eval data.ucg") == "{\n  \"a\": 1,\n  \"b\": [\n    1\n  ]\n}\n");
  BOOST_TEST(succeed("ucg eval out.ucg") == "{\n  \"b\": 1\n}\n");
  BOOST_TEST(succeed("ucg eval --format toml - < out.ucg") == "b = 1\n");
  BOOST_TEST(succeed("ucg eval -e '-1'; ucg eval -e '(import \"data.ucg\").a + 1;'") == "-1\n2\n");
  succeed("ucg eval out.ucg --format env -o deep/er/out.env");
  BOOST_TEST(read("deep/er/out.env") == "b=1\n");
}

BOOST_AUTO_TEST_CASE(check_runs_asserts_and_writes_nothing) {
  write("good.ucg", "assert true; out json 1;");
  write("sub/bad.ucg", "assert 1 > 2;");
  write("sub/null.ucg", "out toml {a = NULL};");
  BOOST_TEST(succeed("ucg check good.ucg .; ls") == "good.ucg\nsub\n");
  const std::string errors = refuse("ucg check -r .");
  CHECK_CONTAINS(errors, "sub/bad.ucg:1:8: error: assertion failed: 1 > 2");
  CHECK_CONTAINS(errors, "sub/null.ucg:1:15: error: `a` is NULL");
  CHECK_CONTAINS(refuse("ucg check missing.ucg"), "ucg: error: cannot read `missing.ucg`: No such file");
}

BOOST_AUTO_TEST_CASE(build_writes_each_format_beside_its_file_and_skips_asserts) {
  for (const std::string format : {"json", "yaml", "yamlmulti", "toml", "flags", "env", "cpp"}) {
    write(format + ".ucg", "assert fail \"skipped\"; out " + format + " {a = 1};");
  }
  write("exec.ucg", R"(out exec {command = "echo", args = ["ran"]};)");
  write("xml.ucg", "out xml {root = {name = \"a\"}};");
  write("plain.ucg", "let a = 1;");
  write("sub/x.y.ucg", "out json 1;");
  BOOST_TEST(succeed("ucg build; find . -type f ! -name '*.ucg' | LC_ALL=C sort | xargs; ./exec.sh") ==
             "./cpp.ucg.hpp ./env.env ./exec.sh ./flags.txt ./json.json ./toml.toml ./xml.xml ./yaml.yaml "
             "./yamlmulti.yaml\nran\n");
  succeed("ucg build -r . -o made && test -f made/sub/x.y.json && test -f made/json.json");
  write("sub/json.ucg", "out json 2;");
  CHECK_CONTAINS(refuse("ucg build json.ucg sub/json.ucg -o flat"), "is also the output of");
  BOOST_TEST(read("flat/json.json") == "{\n  \"a\": 1\n}\n");
}

BOOST_AUTO_TEST_CASE(test_reports_each_assert_and_file) {
  write("a_test.ucg", "assert {ok = true, desc = \"one\"};\nassert 1 ==\n  1;");
  write("sub/b_test.ucg", "assert 1 > 2; assert true;");
  write("sub/c_test.ucg", "assert true; 1 / 0;");
  write("other.ucg", "assert false;");
  const std::string passing = "1 - OK: one\n2 - OK: 1 == 1\na_test.ucg - PASS\n";
  BOOST_TEST(succeed("ucg test") == passing);
  const Result all = run("ucg test -r");
  BOOST_TEST(all.status == 1);
  BOOST_TEST(all.out == passing +
                            "1 - NOT OK: 1 > 2\n2 - OK: true\nsub/b_test.ucg - FAIL\n"
                            "1 - OK: true\nsub/c_test.ucg - FAIL\n");
  CHECK_CONTAINS(refuse("mkdir none; ucg test none"), "found no `*_test.ucg` file");
}

BOOST_AUTO_TEST_CASE(gen_fails_on_an_assert_here_or_in_an_import) {
  write("lib.ucg", "assert 1 > 2; let a = 1;");
  write("app.ucg", "let a = (import \"lib.ucg\").a;");
  CHECK_CONTAINS(refuse("ucg gen app.ucg -o app.hpp"), "lib.ucg:1:8: error: assertion failed");
  BOOST_TEST(!exists("app.hpp"));
}

BOOST_AUTO_TEST_CASE(the_tool_describes_itself) {
  CHECK_CONTAINS(succeed("ucg --version"), "ucg 1.");
  CHECK_CONTAINS(succeed("ucg help"), "  gen  ");
  CHECK_CONTAINS(succeed("ucg help gen"), "--namespace NS");
  BOOST_TEST(succeed("ucg gen --help") == succeed("ucg help gen"));
  BOOST_TEST(succeed("ucg converters | cut -d' ' -f1 | xargs") ==
             "json yaml yamlmulti toml flags env exec xml text macros cpp\n");
  BOOST_TEST(succeed("ucg converters exec | wc -l") == "1\n");
  BOOST_TEST(succeed("ucg importers | cut -d' ' -f1 | xargs") ==
             "str b64 b64urlsafe bytes json yaml toml jsonc yamlmulti csv\n");
  CHECK_CONTAINS(succeed("ucg env"), "UCG_IMPORT_PATH");
}

BOOST_AUTO_TEST_CASE(a_wrong_call_exits_with_2_and_says_what_to_write) {
  write("a.ucg", "");
  const std::vector<std::pair<std::string, std::string>> calls = {
      {"", "ucg help"},
      {"gne", "did you mean `gen`?"},
      {"a.ucg", "ucg eval a.ucg"},
      {"gen a.ucg", "-o app.ucg.hpp"},
      {"gen -o x", "needs a file"},
      {"gen a.ucg b.ucg -o x", "unexpected argument `b.ucg`"},
      {"gen a.ucg -o x -o y", "given twice"},
      {"gen a.ucg -o", "argument"},
      {"gen a.ucg -o x --namespce n", "did you mean `--namespace`?"},
      {"gen a.ucg -o x --names n", "unknown option"},
      {"gen a.ucg -o x --namespace 'a; b'", "cannot name a C++ namespace"},
      {"gen a.ucg -o x --namespace a::std", "would hide"},
      {"gen a.ucg -o x --name class", "cannot name a C++ constant"},
      {"check a.ucg --json", "has no option `--json`"},
      {"eval", "either a file or `-e`"},
      {"eval a.ucg -e 1", "either a file or `-e`"},
      {"eval a.ucg --format jsno", "did you mean `json`?"},
      {"eval a.ucg -D x", "-D port=8080"},
      {"eval a.ucg -D stage=prod", "-D 'stage=\"prod\"'"},
      {"eval a.ucg -D dir=/usr/lib", "-D 'dir=\"/usr/lib\"'"},
      {"eval a.ucg -D 'a=1;2'", "must be one expression"},
      {"eval a.ucg --env X", "--env STAGE=prod"},
      {"eval a.ucg --color=red", "`auto`, `always` and `never`"},
      {"eval a.ucg --max-memory lots", "positive number"},
      {"converters jsno", "did you mean `json`?"},
      {"help gne", "did you mean `gen`?"},
  };
  for (const auto& [words, advice] : calls) CHECK_CONTAINS(refuse("ucg " + words, 2), advice);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
