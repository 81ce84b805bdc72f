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
  const std::string libraries = " " + shell_word((build_dir() / "codegen/libucg_loader.a").string()) + " ";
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
  // The C library installs a handler of its own, for a signal that programs cannot use, with the first
  // thread.
  const std::string calls =
      succeed("strace -f -e trace=%file,rt_sigaction,write ./plain 1 4 2>&1 | grep -v SIGRT_1");
  for (const char* unwanted : {".ucg", "rt_sigaction", "write(2,"})
    BOOST_TEST(!contains(calls, unwanted), calls);
  CHECK_CONTAINS(calls, "\"site.yaml\", O_RDONLY");
}

BOOST_AUTO_TEST_CASE(an_ordinary_load_needs_little_of_its_process_and_a_deep_one_takes_more) {
  write("app.ucg",
        R"(let count = module {n = 0} => (r) { let r = if (mod.n == 0) 0 else 1 + mod.this{n = mod.n - 1}; };
    let count_to = func (n) => count{n = n};
    constraint App = {depth :: int = 0, counted :: int = count_to(self.depth), tenth :: f32 = 0.0, third :: float = self.tenth / 3.0,
                      is_flat :: bool = reduce(func (a, i) => [a], [], 0:self.depth) == reduce(func (a, i) => [a], [], 0:self.depth)};)");
  write("main.cpp", R"(#include <sys/mman.h>
    #include <app.ucg.hpp>
    #include <cfenv>
    #include <cstdio>
    #include <ucg/load.hpp>
    int main(int argc, char** argv) {
      if (std::getenv("LOCKED") && mlockall(MCL_CURRENT | MCL_FUTURE) != 0) return 9;
      std::fesetround(FE_DOWNWARD);
      clearenv();
      const auto app = ucg::load<cfg::app::App>(ucg::environment("A_"), ucg::set("tenth", "0.1"), ucg::arguments(argc, argv));
      if (std::fegetround() != FE_DOWNWARD) return 8;
      std::fputs(app.message().c_str(), stderr);
      if (app) std::printf("%d %a %a\n", static_cast<int>(app->counted), app->tenth, app->third);
      return app.exit_code();
    })");
  succeed("ucg gen app.ucg -o app.ucg.hpp --loader l.cpp; clang++ -std=c++20" + strict_warnings + includes +
          "main.cpp l.cpp" + libraries);
  const std::string floats = " 0x1.99999ap-4 0x1.1111111111111p-5\n";
  // The limit on locked memory does not hold for a process that has this capability.
  const std::string locked =
      "ulimit -l 8192; LOCKED=1 $([ $UID != 0 ] || echo setpriv --bounding-set=-ipc_lock) ./a.out";
  BOOST_TEST(succeed(locked) == "0" + floats);
  BOOST_TEST(succeed("ulimit -v 100000; ./a.out --depth=10") == "10" + floats);
  for (const std::string depth : {"30", "100", "300", "3000"})
    BOOST_TEST(succeed("ulimit -s 64; ./a.out --depth=" + depth) == depth + floats);
  CHECK_CONTAINS(refuse("ulimit -v 100000; ./a.out --depth=3000", 2), "no more memory");
  BOOST_TEST(!contains(succeed("g++ -std=c++17 -M" + includes + "main.cpp"), "boost"));
}

BOOST_AUTO_TEST_CASE(a_program_has_only_the_formats_that_its_files_name) {
  write("main.cpp", R"(#include <app.ucg.hpp>
    #include <cstdio>
    #include <ucg/load.hpp>
    int main() { std::puts(ucg::load<cfg::app::App>(ucg::set("n", "2"))->text.data()); })");
  const auto build = [&](const std::string& format) {
    write("app.ucg", "constraint App = {n :: int = 1, text :: str = if (self.n == 1) \"\" else convert " +
                         format + " {count = self.n}};");
    return succeed("ucg gen app.ucg -o app.ucg.hpp --loader l.cpp; g++ -std=c++17" + includes +
                   "main.cpp l.cpp" + libraries + "; ./a.out");
  };
  BOOST_TEST(build("yaml") == "count: 2\n\n");
  const std::string symbols = succeed("nm -C a.out");
  for (const char* part : {"XmlWriter", "CsvReader", "ShellWriter", "ucg::cpp::"})
    BOOST_TEST(!contains(symbols, part), part);
  succeed("strip a.out; echo 'int main() {}' | g++ -s -xc++ - -o empty");
  BOOST_TEST(std::filesystem::file_size(path() / "a.out") - std::filesystem::file_size(path() / "empty") <
             2'000'000U);
  CHECK_CONTAINS(build("env"), "count=2");
  CHECK_CONTAINS(succeed("nm -C a.out"), "XmlWriter");
}

BOOST_AUTO_TEST_CASE(help_is_as_wide_as_the_terminal_and_serves_400_settings) {
  std::string fields;
  for (int i = 0; i < 400; ++i) {
    fields += i % 20 == 0 ? "group" + std::to_string(i / 20) + " :: {\n" : "";
    fields +=
        "// What this setting is for, told in a sentence that is a good deal longer than\n// one line of a "
        "narrow terminal, or a wide.\n"
        "setting_number_" +
        std::to_string(i) + " :: bool = true,\n" + (i % 20 == 19 ? "} = {},\n" : "");
  }
  write("app.ucg", "constraint App = {\n" + fields + "};");
  write("main.cpp", R"(#include <app.ucg.hpp>
    #include <cstdio>
    #include <ucg/load.hpp>
    int main(int argc, char** argv) {
      std::fputs(ucg::load<cfg::app::App>(ucg::environment("APP_"), ucg::arguments(argc, argv)).message().c_str(), stdout);
    })");
  succeed("ucg gen app.ucg -o app.ucg.hpp --loader l.cpp; g++ -std=c++17" + includes + "main.cpp l.cpp" +
          libraries);
  const auto number_of = [&](const std::string& command) { return std::stoi(succeed(command)); };
  const int widest = number_of("./a.out --help | wc -L");
  BOOST_TEST((widest > 90 && widest <= 100), widest);
  const int narrow = number_of(R"(script -qc 'stty cols 60; ./a.out --help' /dev/null | tr -d '\r' | wc -L)");
  BOOST_TEST((narrow > 50 && narrow <= 60), narrow);
  BOOST_TEST(number_of("./a.out --help | grep -c APP_GROUP") == 400);
  BOOST_TEST(number_of("./a.out --help=group1 | grep -c APP_GROUP") == 20);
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
