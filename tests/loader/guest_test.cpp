// The library inside other people's programs.

#include <boost/test/unit_test.hpp>

#include "tests/cpp/compilers.hpp"
#include "tests/support/sandbox.hpp"

namespace ucg::test {

struct Guest : Sandbox {
  Guest() {
    succeed("cp " + shell_word((source_dir() / "tests/loader").string()) + "/{service.ucg,guest/*} .");
  }

  const std::string generate = "ucg gen service.ucg -o service.ucg.hpp --namespace app --loader loader.cpp";
  const std::string includes =
      " -I. -I" + shell_word((source_dir() / "codegen/loader/include").string()) + " ";
  const std::string libraries =
      " " + shell_word(build_dir().string()) +
      "/{codegen/libucg_loader.a,grammar/libucg_grammar.a} -lboost_json -lre2 -lyaml ";
};

BOOST_FIXTURE_TEST_SUITE(guest, Guest)

BOOST_AUTO_TEST_CASE(ten_thousand_reloads_leak_nothing_and_reach_for_nothing) {
  succeed(generate + "; rm service.ucg; g++ -std=c++17 -fno-exceptions -fno-rtti -c" + strict_warnings +
          includes + "reloads.cpp loader.cpp");
  succeed("g++ -fsanitize=leak reloads.o loader.o -o leaks" + libraries +
          "; g++ -s reloads.o loader.o -o plain" + libraries);
  const Result leaks = run("./leaks 2 10000");
  BOOST_TEST((leaks.status == 0 && leaks.out == "done\n" && leaks.err.empty()), leaks.err);
  BOOST_TEST(succeed("./plain 4 1000") == "done\n");
  BOOST_TEST(std::filesystem::file_size(path() / "plain") < 3'000'000U);
  // The C library installs a handler of its own, for a signal that programs cannot use, with the first
  // thread.
  const std::string calls =
      succeed("strace -f -e trace=%file,rt_sigaction,write ./plain 1 4 2>&1 | grep -v SIGRT_1");
  for (const char* unwanted : {".ucg", "rt_sigaction", "write(2,"})
    BOOST_TEST(!contains(calls, unwanted), calls);
  CHECK_CONTAINS(calls, "\"site.yaml\", O_RDONLY");
}

BOOST_AUTO_TEST_CASE(with_no_room_for_its_stack_a_load_is_an_error) {
  write("main.cpp", R"(#include <cstdio>
    #include <service.ucg.hpp>
    #include <ucg/load.hpp>
    int main() {
      const auto settings = ucg::load<app::service>();
      std::fputs(settings.message().c_str(), stderr);
      return settings.exit_code();
    })");
  succeed(generate + "; clang++ -std=c++20" + strict_warnings + includes + "main.cpp loader.cpp" + libraries +
          "; ./a.out");
  CHECK_CONTAINS(refuse("ulimit -v 100000; ./a.out", 2), "no more memory");
  BOOST_TEST(!contains(succeed("g++ -std=c++17 -M" + includes + "main.cpp"), "boost"));
}

BOOST_AUTO_TEST_CASE(what_cannot_be_loaded_does_not_compile) {
  write("app.ucg", R"(constraint Db = {port :: u16 = 1};
    constraint Cache = {size :: u16 = 1};
    constraint Small = Cache & where(func (cache) => cache.size < 9);
    let db = Db{}; let plain = {a = 1}; let count = 3;)");
  const auto errors_of = [&](const std::string& start, const std::string& flags) {
    write("main.cpp",
          "#include <ucg/load.hpp>\n#include <app.ucg.hpp>\nauto x = ucg::load<cfg::app::" + start + ">();");
    return refuse("ucg gen app.ucg -o app.ucg.hpp " + flags + " && g++ -std=c++17 -fsyntax-only" + includes +
                  "main.cpp");
  };
  CHECK_CONTAINS(errors_of("plain", "--loader l.cpp"), "needs a tuple that has a named constraint");
  CHECK_CONTAINS(errors_of("Plain", "--loader l.cpp"), "needs the type of a named constraint");
  CHECK_CONTAINS(errors_of("Small", "--loader l.cpp"), "several have this C++ type");
  CHECK_CONTAINS(errors_of("db", ""), "generated with LOADER");

  succeed("ucg gen app.ucg -o app.ucg.hpp --loader l.cpp");
  CHECK_CONTAINS(refuse("g++ -std=c++17 -fsyntax-only -xc++ app.ucg.hpp"), "needs the library ucg::loader");
  succeed("cp -R " + shell_word((source_dir() / "codegen/loader/include").string()) +
          R"( other; sed -i 's/"[0-9.]*"/"9.9.9"/' other/ucg/version.hpp)");
  CHECK_CONTAINS(refuse("g++ -std=c++17 -fsyntax-only -Iother -xc++ app.ucg.hpp"),
                 "but the library ucg::loader is 9.9.9");
}

BOOST_AUTO_TEST_CASE(the_program_has_what_the_build_read_and_nothing_else_of_the_machine) {
  write("lib/names.txt", "from the file");
  write("other/schema.ucg", "let limit = 9;");
  write("lib/schema.ucg", R"(let text = include str "names.txt"; constraint App = {
    a :: str = text, b :: str = env.GIVEN + (env?.PRIVATE ?: ""), c :: int & in 0..defines.most = 0,
    d :: int = if (self.c == 2) (import "late.ucg").d else 0};)");
  write("lib/late.ucg", "let d = 1;");
  write("app/app.ucg", R"(let app = (import "schema.ucg").App{c = (import "@OTHER").limit}; TRACE 1;)");
  write("main.cpp", R"(#include <iostream>
    #include <app.ucg.hpp>
    #include <ucg/load.hpp>
    int main(int argc, char** argv) {
      const auto settings = ucg::load<cfg::app::app>(ucg::arguments(argc, argv));
      std::cout << settings.message() << settings.describe();
    })");
  succeed(R"(sed -i "s|@OTHER|$PWD/other/schema.ucg|" app/app.ucg
    PRIVATE=hunter2 ucg gen $PWD/app/app.ucg -I $PWD/lib -o app.ucg.hpp --loader l.cpp -D most=10 --env GIVEN=given
    rm -r lib app other; g++ -std=c++17)" +
          includes + "main.cpp l.cpp" + libraries);
  BOOST_TEST((!contains(read("l.cpp"), "hunter2") && !contains(read("l.cpp"), (path() / "lib").string())));
  BOOST_TEST(succeed("GIVEN=other ./a.out --c=10 2>&1") ==
             "a = \"from the file\"  (schema.ucg:2)\nb = \"given\"  (schema.ucg:2)\nc = 10  (--c)\nd = 0  "
             "(schema.ucg:3)\n");
  CHECK_CONTAINS(succeed("./a.out --c=11"), "`c` must be an int in 0..10, but is 11");
  CHECK_CONTAINS(succeed("./a.out --c=2"), "error: `late.ucg` is not built into the program");
}

BOOST_AUTO_TEST_CASE(two_settings_with_one_variable_fail_generation) {
  write("app.ucg", "constraint App = {db_host = str, db = {host = str}};");
  CHECK_CONTAINS(refuse("ucg gen app.ucg -o app.ucg.hpp --loader l.cpp"),
                 "app.ucg:1:47: error: `db_host` and `db.host` would both be set by");
  BOOST_TEST(!exists("app.ucg.hpp"));
  succeed("ucg gen app.ucg -o app.ucg.hpp");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
