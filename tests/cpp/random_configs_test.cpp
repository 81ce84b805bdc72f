#include <boost/test/unit_test.hpp>

#include "tests/support/sandbox.hpp"

namespace ucg::test {

BOOST_FIXTURE_TEST_SUITE(random_configs, Sandbox)

BOOST_AUTO_TEST_CASE(compiled_values_are_what_eval_gives) {
  BOOST_TEST(std::stoi(succeed(python_command("cpp/random_configs.py"))) == 400);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
