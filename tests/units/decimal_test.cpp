#include "grammar/base/decimal.hpp"

#include <bit>
#include <boost/test/unit_test.hpp>
#include <charconv>
#include <random>

namespace ucg::test {
namespace {

void check_agrees_with_from_chars(const std::string& text) {
  double wanted = 0;
  double got = 0;
  const auto [end, status] = std::from_chars(text.data(), text.data() + text.size(), wanted);
  const std::errc whole = end == text.data() + text.size() ? status : std::errc::invalid_argument;
  const bool same =
      read_decimal_with_strtod(text, got) == whole &&
      (whole != std::errc() || std::bit_cast<std::uint64_t>(got) == std::bit_cast<std::uint64_t>(wanted));
  if (!same) BOOST_ERROR(text);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(decimal)

BOOST_AUTO_TEST_CASE(strtod_gives_the_same_bits_and_refusals_as_from_chars) {
  for (const char* text : {"", "-0.0", ".5", "5.", ".", "+1", " 1", "0x10", "1e", "1e+-1", "4.9e-324",
                           "2e-324", "1.7976931348623157e308", "1.8e308", "0e99999999999999999999",
                           "1e99999999999999999999", "9007199254740993", "2.2250738585072011e-308"})
    check_agrees_with_from_chars(text);
  std::mt19937_64 random(7);
  for (int i = 0; i < 100'000; ++i) {
    std::string text;
    for (auto size = random() % 24; size > 0; --size) text += "01234567890123456789.-e+"[random() % 24];
    check_agrees_with_from_chars(text);
  }
  double number = 0;
  BOOST_TEST((read_decimal_with_strtod("0.1", number) == std::errc() && number == 0.1));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
