// Files as editors and other systems save them give the same value as clean ones.

#include <boost/test/unit_test.hpp>

#include "tests/support/sandbox.hpp"

namespace ucg::test {
namespace {

struct Sample {
  std::string file;
  std::string text;
  std::string comment;
  std::string command;
};

std::vector<Sample> samples() {
  const auto including = [](const std::string& kind) {
    return "ucg eval -e 'include " + kind + " \"f." + kind + "\"'";
  };
  return {
      {"f.ucg", "let name = \"né😀\";\nlet lines = \"a\nb\";\n", "//", "ucg eval f.ucg"},
      {"f.json", "{\"name\": \"né😀\",\n \"lines\": \"a\\nb\"}\n", "", including("json")},
      {"f.yaml", "name: né😀\nlines: |-\n  a\n  b\n", "#", including("yaml")},
      {"f.toml", "name = \"né😀\"\nlines = '''\na\nb'''\n", "#", including("toml")},
  };
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(saved_files, Sandbox)

BOOST_AUTO_TEST_CASE(encodings_and_line_ends_do_not_matter) {
  for (const Sample& sample : samples()) {
    std::vector<std::string> ways = {
        "cat clean",
        R"(printf '\xef\xbb\xbf'; cat clean)",
        R"(printf '\xff\xfe'; sed 's/$/\r/' clean | iconv -f UTF-8 -t UTF-16LE)",
        R"(printf '\xfe\xff'; iconv -f UTF-8 -t UTF-16BE clean)",
        "iconv -f UTF-8 -t UTF-32 clean",
        R"(sed 's/$/\r/' clean)",
        R"(tr '\n' '\r' < clean)",
        R"(sed 's/\([=:]\) /\1\t/' clean)",
        "head -c -1 clean",
    };
    if (!sample.comment.empty()) ways.push_back("printf '" + sample.comment + R"( caf\xe9\n'; cat clean)");
    write("clean", sample.text);
    for (const std::string& way : ways) {
      BOOST_TEST(succeed("(" + way + ") > " + sample.file + "; " + sample.command) ==
                     "{\n  \"name\": \"né😀\",\n  \"lines\": \"a\\nb\"\n}\n",
                 sample.file << " saved by " << way);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_string_that_is_not_utf8_is_refused_at_its_place) {
  for (const Sample& sample : samples()) {
    write("clean", sample.text);
    const std::string message =
        refuse(R"(LC_ALL=C sed 's/é/\xe9/' clean > )" + sample.file + "; " + sample.command);
    CHECK_CONTAINS(message, sample.file + ":1:");
    CHECK_CONTAINS(message, "UTF-8");
    CHECK_CONTAINS(refuse("iconv -f UTF-8 -t UTF-16LE clean > " + sample.file + "; " + sample.command),
                   "UTF-16 without a byte-order mark");
  }
}

BOOST_AUTO_TEST_CASE(so_is_one_inside_a_template) {
  write("f.ucg", "\"@{//" + std::string(100, '\xFF') + "}\" % 1;");
  CHECK_CONTAINS(refuse("ucg eval f.ucg"), "f.ucg:1:6: error: this string is not valid UTF-8");
}

BOOST_AUTO_TEST_CASE(empty_files_are_empty) {
  write("empty", "");
  BOOST_TEST(succeed("ucg eval empty") == "{}\n");
  BOOST_TEST(
      succeed(
          R"(ucg eval -e '"@" % ([include yaml "empty", include toml "empty", include str "empty", include bytes "empty"])')") ==
      "\"[NULL, {}, \\\"\\\", []]\"\n");
  succeed("ucg gen empty -o empty.hpp && c++ -std=c++17 -fsyntax-only empty.hpp");
}

BOOST_AUTO_TEST_CASE(paths_may_hold_anything_and_be_links) {
  write("my dir/é $#/app.ucg", "let n = (import \"../l ï.ucg\").n;");
  write("my dir/l ï.ucg", "let n = 1;");
  BOOST_TEST(succeed("LC_ALL=C ucg eval 'my dir/é $#/app.ucg' --format env") == "n=1\n");
  BOOST_TEST(succeed("ln -s 'my dir/é $#/app.ucg' file.ucg; ucg eval file.ucg --format env") == "n=1\n");
  BOOST_TEST(succeed("ln -s 'my dir/é $#' folder; ucg eval folder/app.ucg --format env") == "n=1\n");
  CHECK_CONTAINS(refuse("ln -s loop.ucg loop.ucg; ucg eval -e 'import \"loop.ucg\"'"), "symbolic links");
  CHECK_CONTAINS(refuse("mkfifo pipe; ucg eval -e 'include str \"pipe\"'"), "not a regular file");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
