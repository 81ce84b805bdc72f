#pragma once

#include <deployed.ucg.hpp>

#include "tests/loader/loads.hpp"

namespace ucg::test {

using Server = loaded<deployed::Server>;

/// The test fails and stops unless there is a value, with no warning.
inline Server served(const std::vector<layer>& layers) {
  Server result = load<deployed::server>(layers);
  BOOST_TEST_REQUIRE((result && result.message().empty()), result.message());
  return result;
}

/// The message of a load that must have a value, or of one that must not.
inline std::string warned(const std::vector<layer>& layers) {
  const Server result = load<deployed::server>(layers);
  BOOST_TEST_REQUIRE(static_cast<bool>(result), result.message());
  return result.message();
}
inline std::string stopped(const std::vector<layer>& layers) {
  const Server result = load<deployed::server>(layers);
  BOOST_TEST_REQUIRE((!result && result.exit_code() == 2), "it gives " << result.describe());
  return result.message();
}

}  // namespace ucg::test
