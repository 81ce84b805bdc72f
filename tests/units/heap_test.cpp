#include <boost/test/unit_test.hpp>
#include <random>

#include "grammar/constraints/runtime.hpp"

namespace ucg::test {

BOOST_AUTO_TEST_SUITE(heap)

BOOST_AUTO_TEST_CASE(no_join_changes_an_earlier_value) {
  Heap heap{Limits()};
  std::mt19937 random(1);
  struct Pair {
    Value text;
    Value list;
    std::string expected;
  };
  std::vector<Pair> made;
  const auto piece = [&](char c) {
    return Pair{heap.string({&c, 1}, 1), heap.list(std::array{Value::integer(c, 1)}, 1), {c}};
  };
  made.push_back(piece('a'));
  for (int i = 0; i < 3000; ++i) {
    Pair left = random() % 4 == 0 ? made[random() % made.size()] : made.back();
    Pair right = piece(static_cast<char>('a' + random() % 26));
    if (random() % 2 == 0) std::swap(left, right);
    made.push_back({heap.join(left.text, right.text, 1), heap.join(left.list, right.list, 1),
                    left.expected + right.expected});
  }
  for (const Pair& each : made) {
    std::string items;
    for (const Value item : each.list.items()) items += static_cast<char>(item.as_int());
    BOOST_TEST_REQUIRE(each.text.as_string() == each.expected);
    BOOST_TEST_REQUIRE(items == each.expected);
  }
}

BOOST_AUTO_TEST_CASE(growing_at_both_ends_takes_linear_memory) {
  Heap heap({.memory = 20'000'000});
  const Value one = heap.list(std::array{Value::integer(1, 1)}, 1);
  Value list = one;
  for (int i = 0; i < 50'000; ++i) list = heap.join(one, heap.join(list, one, 1), 1);
  BOOST_TEST(list.size() == 100'001U);
}

BOOST_AUTO_TEST_CASE(a_value_keeps_its_place_and_its_hint_apart) {
  Runtime runtime;
  Heap& heap = runtime.heap;
  const Constraint* type = runtime.constraints.type(type_named("u8"), {});
  const Value hinted = heap.with_hint(Value::integer(5, 17), {type, true});
  const Value moved = heap.moved(hinted, 40);
  BOOST_TEST(heap.origin_of(hinted) == 17U);
  BOOST_TEST(
      (heap.origin_of(moved) == 40 && heap.hint_of(moved).constraint == type && heap.hint_of(moved).checked));
  const Value bare = heap.with_hint(moved, {});
  BOOST_TEST((heap.origin_of(bare) == 40 && !heap.hint_of(bare) && bare.as_int() == 5));
}

BOOST_AUTO_TEST_CASE(a_limit_fails_at_the_innermost_place) {
  Heap heap({.memory = 100, .steps = 10});
  heap.spend(10);
  BOOST_TEST(!heap.is_exhausted());
  BOOST_CHECK_THROW(heap.allocate<Value>(7), UnplacedFailure);
  BOOST_CHECK_EXCEPTION(at_place({1, 9},
                                 [&] {
                                   at_place({3, 4}, [&] { heap.spend(1); });
                                 }),
                        Failure,
                        [](const Failure& failure) { return failure.diagnostics[0].span.begin == 3; });
  BOOST_TEST(heap.is_exhausted());
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
