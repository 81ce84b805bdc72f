// The formats `macros` and `text`.

#include <boost/test/unit_test.hpp>

#include "tests/support/sandbox.hpp"

namespace ucg::test {

BOOST_FIXTURE_TEST_SUITE(macros, Sandbox)

BOOST_AUTO_TEST_CASE(a_c_program_prints_what_eval_does) {
  CHECK_CONTAINS(succeed(python_command("cpp/macro_values.py") + " 1 400"), "values agree");
}

BOOST_AUTO_TEST_CASE(each_form_serves_c_cpp_and_assembly) {
  write("app.ucg", R"(
    // Run the timers.
    let configUSE_TIMERS = true;
    let mode :: enum({slow = 0, "very-fast" = 0x10}) = "very-fast";
    let size = -4;
    let wait :: milliseconds = 250;
    let gain :: f32 = 0.1;
    let grid = [[1, 2], [3, 4]];)");
  write("use.c", R"(#include "app.h"
    #if !configUSE_TIMERS || !mode_IS_VERY_FAST || mode_IS_SLOW || mode_VALUE != 16 || 1 - size != 5 || wait != 250
    #error wrong
    #endif
    extern const int cells[grid_COUNT][2];
    const int cells[grid_COUNT][2] = grid;
    typedef char is_single[sizeof gain == sizeof(float) && sizeof mode == 10 ? 1 : -1];
)");
  write("use.S", "#include \"app.h\"\n.long size, mode_VALUE\n.ascii mode\n");
  CHECK_CONTAINS(succeed("ucg eval app.ucg --format macros -o app.h; cat app.h"),
                 "/* Run the timers. */\n#define configUSE_TIMERS 1\n");
  for (const std::string compiler :
       {"gcc -std=c99", "clang -std=c99", "g++ -xc++ -std=c++98", "arm-none-eabi-gcc -std=c99"})
    succeed(compiler + " -Wall -Wextra -Wundef -pedantic -Werror -c use.c");
  succeed(
      "arm-none-eabi-gcc -Werror -c use.S; ucg gen app.ucg -o app.hpp; g++ -xc++ -std=c++17 -Werror -c "
      "-include app.hpp use.c");
  succeed("g++ -xc++ -std=c++17 -Werror -c -include app.h -include app.hpp use.c");
}

BOOST_AUTO_TEST_CASE(a_name_that_cannot_be_had_is_an_error) {
  CHECK_CONTAINS(refuse("ucg eval -e '{a = {b = 1}, a_b = 2}' --format macros"), "both give the macro `a_b`");
  CHECK_CONTAINS(refuse("ucg eval -e '{long = 1}' --format macros"), "give the macros a prefix");
}

BOOST_AUTO_TEST_CASE(keywords_of_c_are_errors_and_feature_tests_are_not) {
  for (const std::string name : {"restrict", "_Bool", "__attribute__", "__LINE__", "defined", "errno"})
    CHECK_CONTAINS(refuse("ucg eval --format macros -e '{\"" + name + "\" = 1}'"), "C or C++ cannot give it");
  CHECK_CONTAINS(succeed("ucg eval --format macros -e '{__EXTENSIONS__ = 1, _GNU_SOURCE = 1, NDEBUG = 1}'"),
                 "#define __EXTENSIONS__ 1\n#define _GNU_SOURCE 1\n#define NDEBUG 1\n");
}

BOOST_AUTO_TEST_CASE(only_a_marked_str_becomes_code) {
  write("app.ucg", R"ucg(constraint Token = str & verbatim;
    constraint Board = {name :: ("RAMPS" | "MKS") & verbatim = "MKS", axes :: [Token] = ["'X'", "'Y'"],
                        label :: str = self.name, bare :: verbatim = "", by :: dict(Token) = {a = "f(1)"}};
    let board = Board{};
    let size :: verbatim = "ssize_t";
    let mixed = [size, "text"];
    let joined = size + "";
    let plain = {a = size}{a = "text"};)ucg");
  const std::string header = succeed("ucg eval app.ucg --format macros");
  for (const std::string line : {"board_name MKS", "board_name_IS_MKS 1", "board_axes {'X', 'Y'}",
                                 "board_label \"MKS\"", "board_bare", "board_by_a f(1)", "size ssize_t",
                                 "mixed {ssize_t, \"text\"}", "joined \"ssize_t\"", "plain_a \"text\""})
    CHECK_CONTAINS(header, "#define " + line + "\n");
}

BOOST_AUTO_TEST_CASE(a_mark_holds_in_the_arm_that_a_plain_tuple_fits) {
  write("app.ucg",
        R"(constraint C = {k = "a", on = bool & ifdef, t = str & verbatim} | {k = "b", on = bool, t = str};
    let all :: dict([C]) = {x = [{k = "a", on = false, t = "T"}, {k = "b", on = false, t = "T"}]};)");
  const std::string header = succeed("ucg eval app.ucg --format macros");
  CHECK_CONTAINS(header, "/* #undef all_x_0_on */\n#define all_x_0_t T\n");
  CHECK_CONTAINS(header, "#define all_x_1_on 0\n#define all_x_1_t \"T\"\n");
}

BOOST_AUTO_TEST_CASE(a_false_bool_may_have_no_macro_and_a_name_may_keep_its_case) {
  write("app.ucg", R"(let useA :: bool & ifdef = false; let useB = false; let useC :: ifdef = true;
    let mode :: "x" | "y" = "y";)");
  const auto macros_with = [&](const std::string& flags) {
    return succeed("ucg eval app.ucg --format macros --macro-prefix k " + flags +
                   " | cc -dM -E - | grep '^#define k' | cut -c9- | LC_ALL=C sort | tr '\\n' ,");
  };
  BOOST_TEST(macros_with("") == R"(kMODE "y",kMODE_IS_X 0,kMODE_IS_Y 1,kUSEB 0,kUSEC 1,)");
  BOOST_TEST(macros_with("--macro-bools ifdef --macro-case keep") == R"(kmode "y",kmode_IS_Y 1,kuseC 1,)");
  CHECK_CONTAINS(refuse("ucg eval app.ucg --macro-types", 2), "needs `--format macros`");
  CHECK_CONTAINS(refuse("ucg eval app.ucg --format macros --macro-case lower", 2), "`upper` and `keep`");
}

BOOST_AUTO_TEST_CASE(an_int_is_right_on_every_target_and_may_have_its_type) {
  write("app.ucg", R"(let mask :: u64 = 0xF0; let word :: u32 = 1; let low :: i32 = -2147483648;
    let lower = -3000000000; let lowest :: i64 = -9223372036854775807 - 1; let little :: i16 = -32768;
    let address :: u32 = 2684485632; let plain = 7; let pins :: [u8] = [1, 2];)");
  write("any.c", R"(#include "app.h"
    typedef char negative[low < 0 && lower < 0 && lowest < 0 && little < 0 ? 1 : -1];
    unsigned long where = address;
    #if low >= 0 || lower != -3000000000 || address < 0 || mask != 240
    #error wrong
    #endif
)");
  write("typed.c", R"(#include "any.c"
    _Static_assert((0xFFFFFFFFFFULL & ~mask) == 0xFFFFFFFF0FULL && ~word == 0xFFFFFFFEUL, "bits");
    _Static_assert(sizeof mask == 8 && sizeof word == 4 && sizeof low == 4 && sizeof plain == sizeof(int), "width");
    const unsigned char some[] = pins;
)");
  write("use.S", "#include \"app.h\"\n.long mask, word, low, address\n.quad lower\n");
  succeed("ucg eval app.ucg --format macros -o app.h; g++ -xc++ -m32 -std=c++98 -Werror -fsyntax-only any.c");
  BOOST_TEST(run("gcc -fsyntax-only typed.c").status != 0);
  succeed("ucg eval app.ucg --format macros --macro-types -o app.h; arm-none-eabi-gcc -Werror -c use.S");
  for (const std::string compiler : {"gcc", "gcc -m32", "arm-none-eabi-gcc", "clang --target=msp430"})
    succeed(compiler + " -std=c11 -Wall -Wextra -pedantic -Werror -fsyntax-only typed.c");
}

BOOST_AUTO_TEST_CASE(text_is_written_as_it_is) {
  BOOST_TEST(succeed(R"(ucg eval -e '"a\r\n$b"' --format text)") == "a\r\n$b");
  CHECK_CONTAINS(refuse("ucg eval -e 1 --format text"), "needs a str");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
