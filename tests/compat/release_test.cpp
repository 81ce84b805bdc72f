// What was written for a release keeps working. The folder of each release holds its examples, its
// value cases and headers that it generated (*.generated), and is never edited.
// The language and header suites run its cases and chunks.

#include <boost/test/unit_test.hpp>

#include "tests/cpp/compilers.hpp"
#include "tests/support/sandbox.hpp"

namespace ucg::test {

struct Released : Sandbox {
  void copy(const std::string& folder) const {
    succeed("cp -r " + shell_word((source_dir() / "tests/compat" / folder).string()) + "/* .");
  }
  /// Installs the tool under test in prefix/.
  void install() const {
    succeed("cmake --install " + shell_word(build_dir().string()) + " --prefix prefix");
  }
  void compile_in_either_order(const std::string& first, const std::string& second) const {
    for (const std::string compiler : {"g++ -std=c++17", "clang++ -std=c++20"}) {
      for (const std::string& order : {first + " -include " + second, second + " -include " + first})
        succeed(compiler + strict_warnings + "-fsyntax-only -include " + order + " main.cpp");
    }
  }
};

BOOST_FIXTURE_TEST_SUITE(release, Released)

BOOST_AUTO_TEST_CASE(the_service_runs_on_an_old_or_a_new_schema_header) {
  copy("1.0/service");
  BOOST_TEST(succeed("ucg eval --werror config/prod.ucg") == read("prod.json"));
  succeed("ucg gen --werror config/prod.ucg -o prod.ucg.hpp --namespace config --targets targets.json");
  for (const std::string schema : {"cp schema.generated schema.ucg.hpp",
                                   "ucg gen config/schema.ucg -o schema.ucg.hpp --namespace schema"}) {
    BOOST_TEST(succeed(schema + "; g++ -std=c++17 -DSERVICE_PROD main.cpp; ./a.out") == read("prod.txt"));
  }
}

BOOST_AUTO_TEST_CASE(the_firmware_has_its_values_and_compiles) {
  copy("1.0/firmware");
  BOOST_TEST(succeed("ucg eval --werror config/board.ucg") == read("board.json"));
  succeed("ucg gen --werror config/board.ucg -o board.ucg.hpp --namespace board; " +
          std::string(promised_compilers.back()) + " -c main.cpp");
}

BOOST_AUTO_TEST_CASE(the_service_builds_with_cmake_and_reads_its_layers) {
  copy("1.1/service");
  install();
  succeed("cmake -B build -G Ninja -DCMAKE_PREFIX_PATH=\"$PWD/prefix\" && cmake --build build");
  BOOST_TEST(succeed("ORDERS_LOG_LEVEL=warning build/service_prod --db.port=6432") == read("prod.txt"));
}

BOOST_AUTO_TEST_CASE(the_firmware_has_its_cache_entries_and_macros) {
  copy("1.1/firmware");
  install();
  succeed(
      R"(cmake -B build -G Ninja --toolchain "$PWD/arm-none-eabi.cmake" -DCMAKE_PREFIX_PATH="$PWD/prefix" \
    -DFW_BOARD=disco -DFW_SCREEN=OFF && cmake --build build && ctest --test-dir build)");
  BOOST_TEST(succeed("grep -xFf cache.txt build/CMakeCache.txt") == read("cache.txt"));
  BOOST_TEST(succeed(R"(ucg eval config/system.ucg --format macros --macro-prefix FW_ -D 'board="disco"' |
    gcc -dM -E -x c - | grep '^#define FW_' | LC_ALL=C sort)") == read("disco.macros"));
}

BOOST_AUTO_TEST_CASE(a_program_links_the_loader_by_hand_and_gets_the_same_values) {
  copy("1.1/loader");
  install();
  succeed(R"(ucg gen service.ucg -o service.ucg.hpp --namespace app --loader service.cpp &&
    g++ -std=c++17 -Iprefix/include main.cpp service.cpp -Lprefix/lib -lucg_loader -lucg_grammar -lboost_json -lre2 -lyaml)");
  BOOST_TEST(succeed("bash session.sh") == read("session.txt"));
}

BOOST_AUTO_TEST_CASE(old_and_new_support_code_meet) {
  write("main.cpp", R"(
    static_assert(released::node.sizes == current::node.sizes && released::node.by == current::node.by);
    static_assert(to_string(released::node.next->mode) == to_string(current::node.next->mode));
    std::string text() { return ucg::to_string(current::node) + ucg::to_string(released::node); }
    bool before() { return ucg::less()(current::node, current::node) || ucg::hash()(released::node) == 0; }
    bool same() { return boost::json::value_from(released::node) == boost::json::value_from(current::node); })");
  for (const std::string release : releases) {
    copy(release + "/meeting");
    succeed("ucg gen support.ucg -o support.hpp --namespace current --json");
    compile_in_either_order("support.generated", "support.hpp");
  }
}

BOOST_AUTO_TEST_CASE(old_and_new_headers_share_a_namespace_and_its_imported_types) {
  write("main.cpp",
        "static_assert(shared::first_db == shared::second_db && shared::first_open != "
        "shared::second_open);\n");
  for (const std::string release : releases) {
    copy(release + "/meeting");
    succeed("ucg gen second.ucg -o second.hpp --namespace shared");
    compile_in_either_order("first.generated", "second.hpp");
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
