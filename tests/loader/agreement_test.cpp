#include <boost/test/unit_test.hpp>

#include "tests/support/sandbox.hpp"

namespace ucg::test {

BOOST_FIXTURE_TEST_SUITE(agreement, Sandbox)

BOOST_AUTO_TEST_CASE(a_program_the_tool_building_and_jsonschema_agree) {
  std::istringstream counts(
      succeed("UCG_BUILD=" + shell_word(build_dir().string()) + " " + python_command("loader/agreement.py")));
  std::size_t lines = 0;
  for (std::string line; std::getline(counts, line); ++lines) BOOST_TEST(std::stoi(line) > 40, line);
  BOOST_TEST(lines == 6U);
}

BOOST_AUTO_TEST_CASE(the_laws_of_settings_hold) {
  std::istringstream counts(
      succeed("UCG_BUILD=" + shell_word(build_dir().string()) + " " + python_command("loader/laws.py")));
  std::size_t lines = 0;
  for (std::string line; std::getline(counts, line); ++lines) BOOST_TEST(std::stoi(line) > 20, line);
  BOOST_TEST(lines == 13U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
