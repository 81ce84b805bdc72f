#include <boost/test/unit_test.hpp>

#include "tests/support/sandbox.hpp"

namespace ucg::test {

BOOST_FIXTURE_TEST_SUITE(readers, Sandbox)

BOOST_AUTO_TEST_CASE(awkward_values_come_back_equal_through_other_readers) {
  CHECK_CONTAINS(succeed(python_command("cli/read_back.py") + " 2>&1"), "\nOK\n");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
