// Our own code in place of what some compilers and C libraries lack.

#include <boost/test/unit_test.hpp>
#include <random>

#include "grammar/base/overflow.hpp"
#include "grammar/base/text_search.hpp"

namespace ucg::test {
namespace {

template <class T>
void compare_with_builtins() {
  std::vector<T> edges;
  for (const T middle :
       {T{0}, T{1} << 31U, T{3037000500}, T{1} << 32U, T{1} << 62U, std::numeric_limits<T>::max()}) {
    for (const unsigned step : {0U, 1U, 2U}) {
      const auto near = static_cast<std::uint64_t>(middle) + step - 1;
      edges.insert(edges.end(), {static_cast<T>(near), static_cast<T>(0 - near)});
    }
  }
  for (const auto& [ours, builtin] : {std::pair(&portable::add_overflows<T>, &add_overflows<T>),
                                      std::pair(&portable::subtract_overflows<T>, &subtract_overflows<T>),
                                      std::pair(&portable::multiply_overflows<T>, &multiply_overflows<T>)}) {
    for (const T a : edges) {
      for (const T b : edges) {
        T result = 0;
        T expected = 0;
        const bool overflows = builtin(a, b, expected);
        BOOST_TEST((ours(a, b, result) == overflows && (overflows || result == expected)), a << " and " << b);
      }
    }
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(portable)

BOOST_AUTO_TEST_CASE(overflow_is_found_as_the_builtins_find_it) {
  compare_with_builtins<std::int64_t>();
  compare_with_builtins<std::uint64_t>();
}

BOOST_AUTO_TEST_CASE(a_search_finds_what_the_plain_one_does) {
  std::mt19937 random(1);  // NOLINT(cert-msc32-c,cert-msc51-cpp): the same texts on each run
  const auto text_of = [&](std::size_t size) {
    std::string text(size, 'a');
    for (char& c : text) c = random() % 12 == 0 ? 'b' : 'a';
    return text;
  };
  for (int round = 0; round < 5000; ++round) {
    const std::string text = text_of(200);
    const std::string part = text_of(random() % 30);
    const std::size_t from = random() % 201;
    BOOST_TEST_REQUIRE(find_text(text, part, from) == text.find(part, from), part << " in " << text);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
