// The guide's program against the hand-written one that it replaces, on the same files, variables and flags.

#include <boost/test/unit_test.hpp>
#include <random>

#include "tests/cpp/compilers.hpp"
#include "tests/support/sandbox.hpp"

namespace ucg::test {
namespace {

using Choices = std::vector<std::vector<std::string>>;

/// One from some of the rows, since each row is for one setting.
std::string some_of(const Choices& rows, const std::string& divider, std::mt19937& random) {
  std::string text;
  for (const auto& row : rows) {
    if (random() % 3 == 0) text += row[random() % row.size()] + divider;
  }
  return text;
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(moving, Sandbox)

BOOST_AUTO_TEST_CASE(the_same_deployments_give_the_same_values) {
  for (const char* name : {"cache.ucg", "main.cpp"})
    write(name, block_of_manual("moving-a-service.md", name));
  succeed("g++ -std=c++17 " + shell_word((source_dir() / "tests/loader/guest/before.cpp").string()) +
          " -lyaml-cpp -o before\n"
          "ucg gen --werror cache.ucg -o cache.ucg.hpp --namespace cache --loader cache.cpp\ng++ -std=c++17 "
          "-I. -I" +
          shell_word((source_dir() / "codegen/loader/include").string()) + strict_warnings +
          "main.cpp cache.cpp " + shell_word((build_dir() / "codegen/libucg_loader.a").string()) +
          " -o after");
  write("password", "hunter2\n");
  const Choices lines = {{"port: 1", "port: 65535  # most", "port: 2", "port: 70000"},
                         {"workers: 8", "num_threads: 16"},
                         {"verbose: yes", "verbose: off", "verbose: true"},
                         {"maxmemory: 2gb", "maxmemory: 64K", "maxmemory: 100"},
                         {"version: 1.10", "version: '2'", "version: 007"},
                         {"db:\n  host: a", "db.host: b", "db: {host: 10.0.0.1}"},
                         {"modules: [a, 2]", "modules:\n- c", "modules: []"},
                         {"x-note: {by: ops}", "# a comment", "", "", "", "", "prot: 1"}};
  const Choices variables = {{"PORT=3", "PORT=4", "PORT=5", "PORT=x"},
                             {"CACHE_DB_HOST=c"},
                             {"CACHE_DB_PASSWORD=hunter3"},
                             {"CACHE_DB_PASSWORD_FILE=password"}};
  const Choices words = {{"input"},
                         {"-c one.yml", "--config=one.yml -ctwo", "--config two", "-c none"},
                         {"-vd", "-d", "--verbose"},
                         {"-p6", "-p 7", "--port=8", "--port 9", "-vp10", "-p1 -p2"},
                         {"--threads 2", "--threads=255", "--threads 3", "--threads=256"},
                         {"-h d", "--db-host=e", "-h -x"},
                         {"-la --load b", "-l c"},
                         {"more", "-- -p1", "-", "-z"}};
  std::mt19937 random(1);
  std::size_t values = 0;
  for (int turn = 0; turn < 200; ++turn) {
    succeed("rm -rf conf.d cache.conf");
    for (const std::string name :
         {"one.yml", "two", "cache.conf", "conf.d/10.yaml", "conf.d/9.yaml", "conf.d/old.bak"}) {
      if (name == "one.yml" || name == "two" || random() % 2 == 0)
        write(name, some_of(lines, turn % 4 == 0 ? "\r\n" : "\n", random));
    }
    const std::string set = "env -i " + some_of(variables, " ", random);
    const std::string given = some_of(words, " ", random);
    const Result before = run(set + "./before " + given);
    const Result after = run(set + "./after " + given);
    // The one difference: a wrong value that a later layer replaces is no longer an error.
    if (before.status != 0 && after.status == 0) {
      BOOST_TEST((contains(set, "PORT=x") || run("grep -rq 70000 one.yml two cache.conf conf.d").status == 0),
                 set << given);
      continue;
    }
    BOOST_TEST((before.status == after.status && before.out == after.out), set << given << ":\n"
                                                                               << before.out << after.out
                                                                               << after.err);
    values += before.status == 0 ? 1U : 0U;
  }
  BOOST_TEST(values > 80U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
