#pragma once

#include <boost/test/unit_test.hpp>
#include <service.ucg.hpp>
#include <ucg/load.hpp>

#include "tests/support/sandbox.hpp"

namespace ucg::test {

using Loaded = loaded<app::Service>;
using Words = std::vector<std::string>;

inline layer yaml(std::string content) { return text(std::move(content), "yaml", "site.yaml"); }
inline layer json(std::string content) { return text(std::move(content), "json", "site.json"); }
inline layer toml(std::string content) { return text(std::move(content), "toml", "site.toml"); }

inline layer flags(std::vector<const char*> words, unknown_flags unknown = unknown_flags::refuse) {
  words.insert(words.begin(), "/usr/bin/orders");
  return arguments(static_cast<int>(words.size()), words.data(), unknown);
}

/// The test fails and stops unless there is a value.
inline Loaded accepted(const std::vector<layer>& layers) {
  Loaded result = load<app::service>(layers);
  BOOST_TEST_REQUIRE(static_cast<bool>(result), result.message());
  return result;
}

/// The test fails and stops if there is a value. Gives the message.
inline std::string refused(const std::vector<layer>& layers) {
  const Loaded result = load<app::service>(layers);
  BOOST_TEST_REQUIRE(!result, "it gives " << result.describe());
  BOOST_TEST(result.exit_code() == 2);
  BOOST_TEST(!result.errors().empty());
  return result.message();
}

/// Sets variables for as long as it lives.
class Variables {
 public:
  Variables(std::initializer_list<std::pair<const char*, const char*>> pairs) : pairs_(pairs) {
    for (const auto& [name, value] : pairs_) setenv(name, value, 1);
  }
  Variables(const Variables&) = delete;
  Variables& operator=(const Variables&) = delete;
  ~Variables() {
    for (const auto& [name, value] : pairs_) unsetenv(name);
  }

 private:
  std::vector<std::pair<const char*, const char*>> pairs_;
};

}  // namespace ucg::test
