// A generated header among other people's code: their headers, macros, linters and linkers.

#include <boost/test/unit_test.hpp>

#include "tests/cpp/compilers.hpp"
#include "tests/support/sandbox.hpp"

namespace ucg::test {

BOOST_FIXTURE_TEST_SUITE(neighbours, Sandbox)

BOOST_AUTO_TEST_CASE(each_part_of_a_program_sees_its_own_values_and_types) {
  const std::string part = R"(#include "config.hpp"
    #include <vector>
    long PART() {
      using namespace cfg::config;
      const long* volatile address = &limit;
      const std::vector<Row> copies(rows.begin(), rows.end());
      return *address + rows[1].n + copies[1].n + long(to_string(mode).size()) + (rows[0] == rows[1]);
    })";
  write("net/config.ucg", R"(constraint Row = {n = int}; let limit = 100; let rows = [Row{n = 1}, Row{n = 2}];
    let mode :: "a" | "bb" = "a";)");
  write("ui/config.ucg", R"(constraint Row = {pad = str, n = int}; let limit = 200;
    let rows = [Row{pad = "", n = 1}, Row{pad = "", n = 3}]; let mode :: "cccc" | "d" = "cccc";)");
  write("both.ucg",
        R"(constraint Row = {pad :: array(int, defines.n) = 1:defines.n, n = int}; let limit = defines.n;
    let rows = [Row{n = 1}, Row{n = 10}]; let mode :: "a" | "b" = "a";)");
  for (const std::string folder : {"net", "ui"}) write(folder + "/part.cpp", part);
  write("main.cpp", R"(#include <cstdio>
    long net(), ui();
    int main() { std::printf("%ld %ld", net(), ui()); })");
  const auto output = [&](const std::string& net, const std::string& ui, const std::string& split) {
    return succeed("rm -f *.o *.a */config.cpp; part() { n=$1; shift; ucg gen \"$@\" -o $n/config.hpp " +
                   split + R"(
        for f in $n/*.cpp; do g++ -std=c++17 -DPART=$n -c $f -o $n-$(basename $f).o; done; ar rc $n.a $n-*.o; }
      part net )" + net +
                   "; part ui " + ui + "; g++ main.cpp net.a ui.a; ./a.out");
  };
  for (const std::string split : {"", "--source $n/config.cpp"}) {
    BOOST_TEST(output("net/config.ucg", "ui/config.ucg", split) == "105 210");
    BOOST_TEST(output("both.ucg --namespace cfg::config -D n=1", "both.ucg --namespace cfg::config -D n=5",
                      split) == "22 26");
  }
}

BOOST_AUTO_TEST_CASE(an_imported_type_that_a_define_shapes_is_each_parts_own) {
  write("schema.ucg", "constraint Row = {pad :: array(int, defines.n) = 1:defines.n, n = int};");
  write("app.ucg", R"(let s = import "schema.ucg"; let rows = [s.Row{n = 1}, s.Row{n = 7}];)");
  write("part.cpp", "long PART() { return app::rows[1].n; }");
  write("main.cpp", "long p1(), p3();\nint main() { return p1() == 7 && p3() == 7 ? 0 : 1; }");
  succeed(R"(for n in 1 3; do ucg gen app.ucg -o $n.hpp --namespace app -D n=$n
    g++ -std=c++17 -include $n.hpp -DPART=p$n -c part.cpp -o $n.o; done; g++ main.cpp 1.o 3.o; ./a.out)");
}

BOOST_AUTO_TEST_CASE(in_a_chosen_namespace_a_struct_can_be_declared_ahead) {
  write("schema.ucg", "constraint Db = {port = int};");
  write("own.ucg", "constraint Own = {n = int};");
  write("app.ucg", R"(let db = (import "schema.ucg").Db{port = defines.port};)");
  write("main.cpp", R"(namespace app { struct Db; struct Own; }
    int port(const app::Db&, const app::Own&);
    #include "app.hpp"
    #include "own.hpp"
    int main() { return port(app::db, app::Own{1}); })");
  succeed(
      "for n in app own; do ucg gen $n.ucg -o $n.hpp --namespace app -D port=1; done; g++ -std=c++17 "
      "-fsyntax-only main.cpp");
}

BOOST_AUTO_TEST_CASE(two_headers_with_one_name_in_one_file_lead_to_namespace) {
  write("main.cpp", "#include \"net.hpp\"\n#include \"ui.hpp\"\n");
  for (const std::string program : {"let limit = N;", "constraint Row = {aN = int};"}) {
    write("template", program);
    for (const std::string split : {"", "--source $n.cpp"}) {
      succeed(
          "i=0; for n in net ui; do mkdir -p $n; sed s/N/$((++i))/ template > $n/config.ucg; ucg gen "
          "$n/config.ucg -o $n.hpp " +
          split + "; done");
      CHECK_CONTAINS(refuse("g++ -std=c++17 -fsyntax-only -fmax-errors=1 main.cpp"), "another NAMESPACE");
      CHECK_CONTAINS(refuse("clang++ -std=c++17 -fsyntax-only -ferror-limit=1 main.cpp"),
                     "another NAMESPACE");
    }
  }
}

BOOST_AUTO_TEST_CASE(vendors_macros_break_nothing_and_stand_afterwards) {
  write("Complex.ucg", R"(let job = {name = "a", status = {code = 1}, sys_tick = {n = 1}, defined = true};
    constraint Baud = "B9600" | "B115200" | "None";
    let baud :: Baud = "B9600";
    let pid = {P = 1.0, I = 0.1, D = 0.0};
    let camera = {near = 0.1, far = 100.0, interface = "usb", small = 1};
    let queue :: {slots = int, signals = dict([seconds]), emit = "LOW" | "HIGH"} = {slots = 4, signals = {a = [1]}, emit = "LOW"};)");
  write("boards.h", R"(
    #define slots
    #define signals public
    #define emit
    #define LOW 0x0
    #define HIGH 0x1
    #define SysTick ((int*)0xE000E010)
    #define T 1
    #define E 2.7
    #define N 3
    #define F(text) text
    #undef min
    #undef max
    #undef abs
    #define min(a, b) ((a) < (b) ? (a) : (b))
    #define max(a, b) ((a) > (b) ? (a) : (b))
    #define abs(x) ((x) > 0 ? (x) : -(x))
    #define round(x) ((long)((x) + 0.5))
  )");
  write("empty.cpp", "");
  const std::string posix = " -include X11/Xlib.h -include termios.h -include complex.h";
  for (const std::string& compiler :
       {"g++ -std=gnu++17" + posix, "clang++ -std=gnu++20" + posix, std::string("g++ -std=c++20"),
        std::string("x86_64-w64-mingw32-g++-posix -std=c++17 -include windows.h")}) {
    for (const std::string split : {"", " --source app.cpp"}) {
      succeed("cp empty.cpp app.cpp; ucg gen Complex.ucg -o app.hpp" + split + "\ncompile() { " + compiler +
              strict_warnings + R"( -include boards.h "$@"; }
        compile -fsyntax-only -include app.hpp app.cpp
        compile -E -dM empty.cpp | grep -v '^#define _' | sort > before
        sed -E 's/^#define ([A-Za-z0-9_]+).*/#ifndef \1\n#error \1 is gone\n#endif/' before > after.cpp
        echo 'static_assert(HIGH == 1 && min(1, 2) == 1 && abs(-N) == 3 && round(E) == 3);' >> after.cpp
        compile -fsyntax-only -include app.hpp after.cpp)");
    }
  }
}

BOOST_AUTO_TEST_CASE(a_projects_clang_tidy_finds_nothing) {
  write("app.ucg", R"(constraint Db = {mode = "a" | "b", by = int | str, d = dict([u8]), next = Db | NULL};
    let db = Db{mode = "a", by = 42, d = {k = [7]}};)");
  write("main.cpp", "#include \"app.hpp\"  // NOLINT\n");
  const std::string tidy =
      "clang-tidy --quiet '--checks=*' '--warnings-as-errors=*' '--header-filter=.*' $f -- -std=c++17";
  succeed("ucg gen app.ucg -o app.hpp; f=main.cpp; " + tidy);
  succeed("ucg gen app.ucg -o app.hpp --source app.cpp; f=app.cpp; " + tidy);
  refuse("sed -i /NOLINT[BE]/d app.?pp; f=app.cpp; " + tidy);
}

BOOST_AUTO_TEST_CASE(before_cpp17_there_is_one_error) {
  write("app.ucg", R"(let db = {name = "a", ports = [1]};)");
  succeed("ucg gen app.ucg -o app.hpp --source app.cpp");
  for (const std::string compiler : {"g++ -std=c++14", "clang++ -std=c++11 -Wundef"}) {
    const std::string errors = run(compiler + " -fsyntax-only app.cpp 2>&1 | grep -E 'error:|warning:'").out;
    BOOST_TEST(std::count(errors.begin(), errors.end(), '\n') == 1, errors);
    CHECK_CONTAINS(errors, "needs C++17");
  }
}

BOOST_AUTO_TEST_CASE(rows_with_keys_of_their_own_warn_with_the_constraint_that_mends_them) {
  const std::string rows = R"( = map(func (n) => {id = n, labels = {["k@" % (n)] = "v"}}, 1:100);)";
  write("app.ucg", "let rows" + rows);
  CHECK_CONTAINS(refuse("ucg gen app.ucg -o app.hpp --werror"), "`:: [{labels = dict(str), ..}]`");
  write("app.ucg", "let rows :: [{labels = dict(str), ..}]" + rows);
  succeed("ucg gen app.ucg -o app.hpp --werror");
  write(
      "app.ucg",
      R"(let wide = reduce(func (all, n) => all{["k@" % (n)] = n}, {}, 1:200); let rows = [wide, {k1 = 1}, {}];)");
  succeed("ucg gen app.ucg -o app.hpp --werror");
}

BOOST_AUTO_TEST_CASE(long_bytes_and_text_are_exact_with_or_without_long_literals) {
  succeed(
      R"(python3 -c 'import random; random.seed(1); open("blob", "wb").write(random.randbytes(70000) + b"??/\0")'
    python3 -c 'print("é??=\\" * 14000)' > text)");
  write("app.ucg",
        R"(let blobs = [include bytes "blob", include bytes "blob"]; let text = include str "text";)");
  write("main.cpp", R"(#include <cstdio>
    #include <cstdint>
    #include <cstdlib>
    #include <iosfwd>
    #include <string_view>
    #ifdef OLD
    #define _MSC_VER 1929
    #define __pragma(text)
    #endif
    #include "app.hpp"
    using namespace cfg::app;
    #ifndef OLD
    static_assert(blobs[1][70000] == '?');
    #endif
    int main() { std::fwrite(blobs[1].data(), 1, blobs[1].size(), stdout); std::fputs(text.data(), stdout); })");
  succeed("ucg gen app.ucg -o app.hpp");
  for (const std::string compiler : {"g++", "clang++", "g++ -DOLD"})
    succeed(compiler + strict_warnings + "-std=c++17 main.cpp; ./a.out | cmp - <(cat blob text)");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
