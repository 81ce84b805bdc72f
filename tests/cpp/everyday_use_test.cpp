// Printing, hashing, ordering and the containers' members.

#include <boost/test/unit_test.hpp>

#include "tests/cpp/compilers.hpp"
#include "tests/support/sandbox.hpp"

namespace ucg::test {

struct EveryKindOfType : Sandbox {
  EveryKindOfType() {
    write("app.ucg", R"(
      constraint Mode = "ro" | "rw";
      constraint Any = bool | [Any] | dict(Any);
      constraint Login = {user = str, password :: (str | NULL) & secret = NULL, keys :: [str & secret] = []};
      constraint Db = {
          mode :: Mode = "ro", small :: u8 = 65, gains :: array(f32, 2) = [0.1, -0.0], big :: float = 1e300,
          wait :: milliseconds = "2.5s", by :: int | str = "a\"\n\x01é", ports :: dict([i8]) = {http = [-1, 2]},
          any :: Any = {k = [true]}, none :: {} = {}, login :: Login = {user = "u"}, next = Db | NULL,
      };
      let db = Db{};
      let longer = db{next = db};
      let numbers = [1, 2, 3];
      let ages :: dict(int) = {b = 2, a = 1};)");
    succeed("ucg gen app.ucg -o app.hpp --namespace app");
  }

  std::string output_of(const std::string& program,
                        const std::string& compiler = "g++ -std=c++17" + strict_warnings,
                        const std::string& libraries = "") const {
    write("main.cpp", program);
    return succeed(compiler + " main.cpp " + libraries + "; ./a.out || true");
  }
};

BOOST_FIXTURE_TEST_SUITE(everyday_use, EveryKindOfType)

BOOST_AUTO_TEST_CASE(every_value_prints_hashes_and_orders) {
  const std::string program = R"(#include "app.hpp"
    #include <iostream>
    #include <set>
    #include <string>
    #include <unordered_set>
    #include <vector>
    int main() {
      app::Db db = app::db;
      db.login.password = "swordfish";
      std::cout << db << '\n' << db.mode << ' ' << app::ages << ' ' << ucg::to_string(db.by) << ' ' << std::optional(db.mode) << '\n';
      std::vector<app::Db> all(10, app::db);
      all[1].gains[1] = 0.0F;
      all[2].mode = app::Mode::rw, all[3].by = std::int64_t{1}, all[4].by = "b", all[5].wait = {}, all[6].ports = {};
      all[7] = db, all[8] = app::longer, all[9].any = app::Any{{true}};
      for (const app::Db& a : all) {
        for (const app::Db& b : all) {
          if ((a == b) != (ucg::hash()(a) == ucg::hash()(b)) || (a == b) != (ucg::less()(a, b) == ucg::less()(b, a))) return 1;
        }
      }
      std::cout << std::set<app::Db, ucg::less>(all.begin(), all.end()).size() << ucg::less()(all[0], all[2])
                << std::unordered_set<app::Db, ucg::hash>(all.begin(), all.end()).size();
    })";
  for (const std::string& compiler : compilers_to_test(
           {"g++ -std=c++17 -O2 -Wformat=2", "clang++ -std=c++20", "clang++-19 -stdlib=libc++ -std=c++17"})) {
    BOOST_TEST(
        output_of(program, compiler + strict_warnings) ==
        R"({mode = ro, small = 65, gains = [0.1, -0.0], big = 1e+300, wait = 2500ms, by = "a\"\n\x01é", )"
        R"(ports = {"http" = [-1, 2]}, any = {"k" = [true]}, none = {}, )"
        R"(login = {user = "u", password = <hidden>, keys = <hidden>}, next = NULL})"
        "\n"
        R"(ro {"b" = 2, "a" = 1} "a\"\n\x01é" ro)"
        "\n919");
  }
}

BOOST_AUTO_TEST_CASE(test_frameworks_show_the_values) {
  const std::string expected = R"({user = "u", password = <hidden>, keys = <hidden>})";
  const std::string google = output_of(R"(#include <gtest/gtest.h>
    #include "app.hpp"
    TEST(a, b) { EXPECT_EQ(app::db.login, app::Login{}); EXPECT_EQ(app::db.mode, app::Mode::rw); EXPECT_NE(app::ages, app::ages); })",
                                       "g++ -std=c++17", "-lgtest -lgtest_main");
  for (const std::string& part : {expected, std::string("Which is: rw"), std::string(R"("b" = 2)")})
    CHECK_CONTAINS(google, part);
  const std::string boost = output_of(R"(#define BOOST_TEST_MODULE m
    #define BOOST_TEST_DYN_LINK
    #include <boost/test/unit_test.hpp>
    #include "app.hpp"
    BOOST_AUTO_TEST_CASE(a) { BOOST_TEST(app::db.login == app::Login{}); BOOST_CHECK_EQUAL(app::db.mode, app::Mode::rw); })",
                                      "g++ -std=c++17", "-lboost_unit_test_framework");
  CHECK_CONTAINS(boost, expected);
  CHECK_CONTAINS(boost, "[ro != rw]");
}

BOOST_AUTO_TEST_CASE(a_users_own_operators_and_hashes_win) {
  BOOST_TEST(output_of(R"(#include <iostream>
    #include <vector>
    std::ostream& operator<<(std::ostream& out, const std::vector<int>&) { return out << "vector"; }
    #include "app.hpp"
    std::ostream& operator<<(std::ostream& out, const app::Db&) { return out << "db"; }
    template <class T> std::ostream& operator<<(std::ostream& out, const ucg::list<T>&) { return out << "list"; }
    namespace app {
    template <class Out, class E, std::enable_if_t<std::is_enum_v<E>, int> = 0> Out& operator<<(Out& out, E) { return out << "enum"; }
    void inside() { std::cout << std::vector<int>(); }
    }
    template <> struct std::hash<app::Db> { std::size_t operator()(const app::Db&) const { return 7; } };
    int main() { app::inside(); std::cout << app::db << app::numbers << app::db.mode << std::hash<app::Db>()(app::db); })") ==
             "vectordblistenum7");
}

BOOST_AUTO_TEST_CASE(lists_and_dicts_serve_as_containers_and_ranges) {
  const std::string program = R"(#include "app.hpp"
    #include <algorithm>
    #include <iostream>
    #include <ranges>
    using namespace app;
    static_assert(numbers.at(2) == 3 && *numbers.rbegin() == 3 && numbers.rend() - numbers.rbegin() == 3 && ages["a"] == 1);
    static_assert(std::array<int, numbers.size()>().size() == 3 && ages.rbegin()->key == "a");
    static_assert(std::ranges::contiguous_range<decltype(ages)> && std::ranges::forward_range<decltype(ages.keys())>);
    static_assert(std::ranges::equal(ages, ages) && std::ranges::max(ages.values()) == 2);
    static_assert(*std::ranges::find(ucg::list<std::int64_t>(numbers), 2) == 2);
    int main(int count, char**) {
      for (const auto key : ages.keys() | std::views::take(1)) std::cout << key << std::flush;
      std::cout << numbers.at(static_cast<std::size_t>(count) + 2);
    })";
  for (const std::string& compiler : compilers_to_test({"g++ -std=c++20"}))
    BOOST_TEST(output_of(program, compiler + strict_warnings) == "b");
}

BOOST_AUTO_TEST_CASE(in_split_mode_the_size_of_an_array_is_a_constant) {
  write("main.cpp", "#include \"app.hpp\"\nstatic_assert(app::db.gains.size() == 2);\n");
  succeed(
      "ucg gen app.ucg -o app.hpp --source app.cpp --namespace app; for c in g++ clang++; do $c -std=c++17 "
      "-fsyntax-only main.cpp; done");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
