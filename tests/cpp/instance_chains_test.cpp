#include <boost/test/unit_test.hpp>

#include "tests/support/sandbox.hpp"

namespace ucg::test {

BOOST_FIXTURE_TEST_SUITE(instance_chains, Sandbox)

BOOST_AUTO_TEST_CASE(an_instance_fits_and_has_its_type_or_the_run_fails_where_it_broke) {
  const std::string counts = succeed(python_command("cpp/instance_chains.py"));
  BOOST_TEST(std::stoi(counts) > 700, counts);
  BOOST_TEST(std::stoi(counts.substr(counts.find("and") + 3)) > 300, counts);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
