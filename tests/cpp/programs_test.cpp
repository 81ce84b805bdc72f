// The promises that take a linked program, several headers or a look at the object code.

#include <boost/test/unit_test.hpp>

#include "tests/cpp/compilers.hpp"
#include "tests/support/sandbox.hpp"

namespace ucg::test {

BOOST_FIXTURE_TEST_SUITE(programs, Sandbox)

BOOST_AUTO_TEST_CASE(a_constant_has_one_address_and_no_start_up_code) {
  write("app.ucg", R"(let d :: dict([int | str | NULL]) = {a = [1, "s", NULL]}; let rows = [{s = "x"}];)");
  write("a.cpp",
        "#include \"app.hpp\"\nconst void* a() { return &cfg::app::d; }\nconst void* b() { return "
        "cfg::app::rows.data(); }\n");
  write("main.cpp",
        "#include \"app.hpp\"\nconst void* a();\nconst void* b();\n"
        "int main() { return a() == &cfg::app::d && b() == cfg::app::rows.data() ? 0 : 1; }\n");
  for (const std::string split : {"", "--source app.cpp"}) {
    succeed("ucg gen app.ucg -o app.hpp " + split + "; g++ -std=c++17 -c" + strict_warnings +
            "*.cpp; g++ *.o; ./a.out");
    BOOST_TEST(run("(readelf -S *.o; nm -C *.o) | grep -E 'init_array|GLOBAL__sub|guard variable|operator "
                   "new|malloc'")
                   .out == "");
  }
}

BOOST_AUTO_TEST_CASE(in_split_mode_a_value_leaves_the_header_alone) {
  const std::string schema =
      "constraint C = {mode = \"a\" | \"b\", tags = [str], n = int | NULL, by = int | str};\n// About "
      "c.\nlet c :: C = ";
  write("app.ucg", schema + R"({mode = "a", tags = [], by = 1};)");
  const std::string generate =
      "ucg gen app.ucg -o include/app.hpp --source src/app.cpp; g++ -std=c++17 -c src/app.cpp; cat "
      "include/app.hpp";
  const std::string header = succeed(generate);
  CHECK_CONTAINS(header, "/// About c.\nextern const C c;");
  write("app.ucg", schema + "{\n// A remark.\n" +
                       R"(by = "me", n = 1, mode = "b", tags = map(func (n) => str(n), 1:5000)};)");
  BOOST_TEST(succeed(generate) == header);
}

BOOST_AUTO_TEST_CASE(reading_a_constant_costs_what_a_literal_does) {
  write(
      "app.ucg",
      R"(let db = {port :: u16 = 5432, hosts = [{name = "ab"}]}; let d :: dict(int) = {a = 1}; let m :: "x" | "y" = "y";)");
  const auto program = [](const std::string& body) {
    return "#include \"app.hpp\"\nusing namespace cfg::app;\nlong f(long n) { return " + body + "; }\n";
  };
  write("config.cpp",
        program("n * db.port + long(db.hosts[0].name.size()) + (m == M::y ? d.begin()->value : 7)"));
  write("literal.cpp", program("n * 5432 + 3"));
  succeed("ucg gen app.ucg -o app.hpp");
  for (const std::string compiler : {"g++", "clang++"}) {
    const std::string code = "| " + compiler + " -std=c++17 -O2 -S -xc++ - -o - | grep -P '^\\t[a-z]'";
    BOOST_TEST(succeed("cat config.cpp" + code) == succeed("cat literal.cpp" + code));
  }
}

BOOST_AUTO_TEST_CASE(json_gives_what_eval_gives_and_lists_are_spans) {
  write("app.ucg", R"(
    constraint Any = bool | [Any] | dict(Any);
    constraint Node = {next = Node | NULL};
    let all :: {mode = "a" | "b", gain = f32, any = Any, node = Node, by = int | str, small = [u8], none = str | NULL,
                grid = array(array(seconds | NULL, 2), 1)} = {
        mode = "b", gain = 0.1, any = {k = [true]}, node = {next = {next = NULL}}, by = "é\x00", small = [1], none = NULL,
        grid = [[5, NULL]],
        "odd name" = [-9223372036854775808, NULL], top = 18446744073709551615, empty = {}, nothing = NULL};
    out json all;)");
  write("main.cpp", R"(
    #include "app.hpp"
    #include <boost/json/serialize.hpp>
    #include <iostream>
    #if __cplusplus >= 202002L
    #include <span>
    static_assert([](std::span<const std::uint8_t> items) { return items[0]; }(cfg::app::settings.small) == 1);
    #endif
    int main() {
      using boost::json::value_from;
      const auto& all = cfg::app::settings;
      std::cout << value_from(all);
      return value_from(all.mode) == "b" && value_from(all.small).is_array() && value_from(all.any).is_object() ? 0 : 1;
    })");
  const std::string canonical = " | python3 -m json.tool";
  succeed("ucg gen app.ucg -o app.hpp --json --name settings");
  for (const std::string compiler : {"g++ -std=c++20", "clang++ -std=c++17"}) {
    BOOST_TEST(succeed(compiler + strict_warnings + "main.cpp -lboost_json; ./a.out" + canonical) ==
               succeed("ucg eval app.ucg" + canonical));
  }
}

BOOST_AUTO_TEST_CASE(json_keeps_the_digits_of_an_f32_on_libcxx) {
  write("app.ucg", "let gains :: [f32] = [0.1, -1.5e-7, 3.0, 1.234567e30, 1e-45, 0.0];");
  // The system's Boost.JSON is built for the other standard library, so its source comes along.
  write("main.cpp", R"(#include "app.hpp"
    #include <boost/json/src.hpp>
    int main() { return boost::json::value_from(cfg::app::gains) == boost::json::array{0.1, -1.5e-7, 3.0, 1.234567e30, 1e-45, 0.0} ? 0 : 1; })");
  succeed("ucg gen app.ucg -o app.hpp --json; clang++-19 -stdlib=libc++ -std=c++17" + strict_warnings +
          "main.cpp; ./a.out");
}

BOOST_AUTO_TEST_CASE(default_namespaces_come_from_the_file) {
  write("one/app.ucg", "let a = 1;");
  write("two/app.ucg", "let b = 2;");
  for (const std::string stem : {"9-x.y", "std", "int"}) write(stem + ".ucg", "let s = \"s\";");
  write("main.cpp",
        "static_assert(cfg::app::a + cfg::app::b == 3 && cfg::n9_x_y::s == cfg::std_::s && cfg::int_::s == "
        "\"s\");");
  succeed(
      "for f in *.ucg */*.ucg; do ucg gen $f -o $f.hpp; all+=\" -include $f.hpp\"; done; g++ -std=c++17 "
      "-fsyntax-only $all main.cpp");
}

BOOST_AUTO_TEST_CASE(types_of_another_target_are_included) {
  write(
      "schema.ucg",
      R"(constraint Db = {mode = "a" | "b"}; constraint Open = {n = int, ..}; let plain = {x = [1]}; let Base = {n = 1};)");
  write(
      "dev.ucg",
      R"(let s = import "schema.ucg"; let db :: s.Db = {mode = "a"}; let p = s.plain{x = [2]}; let b = s.Base{n = 2};)");
  write(
      "prod.ucg",
      R"(let s = import "schema.ucg"; let dbs :: [s.Db] = [{mode = "b"}]; let wide :: s.Open = {n = 1, more = 2};)");
  write("targets.json",
        R"([{"name": "app", "namespace": "", "constant_name": "", "deps": ["schema"], "sources": []},
    {"name": "schema", "namespace": "", "constant_name": "", "deps": [], "sources": [{"file": "schema.ucg", "header": "schema.hpp"}]}])");
  write("main.cpp", R"(
    #include "dev.hpp"
    #include "prod.hpp"
    using namespace cfg;
    static_assert(dev::db != prod::dbs[0] && dev::p != schema::plain && dev::b != schema::Base{} && prod::wide.more == 2);
    static_assert(std::is_same_v<dev::Db, schema::Db>);)");
  succeed("ucg gen schema.ucg -o schema.hpp; ucg gen dev.ucg -o dev.hpp --targets targets.json --werror");
  CHECK_CONTAINS(run("ucg gen prod.ucg -o prod.hpp --targets targets.json").err,
                 "warning: prod.ucg gets its own copy of the type `Open`");
  succeed("g++ -std=c++17 -fsyntax-only" + strict_warnings + "main.cpp");
}

BOOST_AUTO_TEST_CASE(two_headers_can_share_a_namespace_and_a_schema) {
  write("schema.ucg", R"(constraint Db = {mode = "fast" | "safe", pool = {size = u8}} | NULL;)");
  const std::string db = R"( :: (import "schema.ucg").Db = {mode = "fast", pool = {size = 1}};)";
  write("dev.ucg", "let dev" + db + "let pool = dev.pool; let fast = 1; let a = {b_c = [1], d = {e = 1}};");
  write("prod.ucg", "let prod" + db + "let a_b = {c = [2]}; let a_d = {f = 2};");
  write("main.cpp",
        "#include \"prod.hpp\"\n#include \"dev.hpp\"\nstatic_assert(app::dev == app::prod && app::a_b.c[0] "
        "== 2);\n");
  succeed(
      "for n in dev prod; do ucg gen $n.ucg -o $n.hpp --namespace app; done; g++ -std=c++17 -fsyntax-only" +
      strict_warnings + "main.cpp");
}

BOOST_AUTO_TEST_CASE(headers_in_one_namespace_meet_whatever_they_give_an_imported_constraint) {
  write("schema.ucg", R"(
    constraint A = {inner = {n = int}};
    constraint B = {other = {n = int}, link = {kind = "tcp"} | {kind = "unix", mode = "ro" | "rw"}};
    constraint Open = {id = u8, next = Open | NULL, mode = "on" | "off", ..};
    constraint Any = [];
    constraint Holder = {open = Open, like = 0};
    let Schema = {cert = NULL, tags = ["web"]};)");
  const std::string common =
      R"(let s = import "schema.ucg"; let N_b :: s.B = {other = {n = 1}, link = {kind = "tcp"}};)";
  const std::vector<std::string> own = {
      R"(let N_holder :: s.Holder = {open = {id = 1, mode = "on"}, like = 1}; let N_schema = s.Schema{};)",
      R"(constraint Mine = {z = {n = int}}; let N_any :: s.Any = [1]; let N_schema = s.Schema{cert = "c"};
         let N_holder :: s.Holder = {open = {id = 1, mode = "on", more = {x = 1}}, like = NULL};)",
      R"(let N_a :: s.A = {inner = {n = 2}}; let N_any :: s.Any = ["a"]; let N_schema = s.Schema{cert = 1};
         let N_holder :: s.Holder = {open = {id = 1, mode = "on", more = {y = 2}}, like = 1};)"};
  for (std::size_t i = 0; i < own.size(); ++i) write("h" + std::to_string(i), common + own[i]);
  succeed("for n in h?; do sed s/N_/${n}_/g $n > $n.ucg; ucg gen $n.ucg -o $n.hpp --namespace app; done");
  write("all.cpp", R"(
    using namespace app;
    static_assert(h0_b == h1_b && h1_b == h2_b && h2_a.inner != h0_b.other);
    static_assert(h1_holder.open.more.x == 1 && h2_holder.open.more.y == 2 && h0_holder.open.mode == h1_holder.open.mode);
    static_assert(h1_any[0] == 1 && h2_any[0] == "a" && *h1_schema.cert == "c" && *h2_schema.cert == 1);
    static_assert(app::Holder(h0_holder).like == 1);)");
  write("one.cpp", R"(
    namespace app {
    constexpr Holder holder = h1_holder;
    constexpr Any any = h1_any;
    }
    static_assert(app::Open(app::holder.open).more.x == 1 && app::Schema{}.tags[0] == "web" && app::any[0] == 1);)");
  for (const std::string compiler : {"g++", "clang++"}) {
    const std::string compile = compiler + " -std=c++17 -fsyntax-only" + strict_warnings;
    succeed(compile + "-include h0.hpp -include h1.hpp -include h2.hpp all.cpp");
    succeed(compile + "-include h2.hpp -include h1.hpp -include h0.hpp all.cpp");
    succeed(compile + "-include h1.hpp one.cpp");
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
