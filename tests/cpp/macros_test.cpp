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

BOOST_AUTO_TEST_CASE(text_is_written_as_it_is) {
  BOOST_TEST(succeed(R"(ucg eval -e '"a\r\n$b"' --format text)") == "a\r\n$b");
  CHECK_CONTAINS(refuse("ucg eval -e 1 --format text"), "needs a str");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
