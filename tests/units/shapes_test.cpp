#include <boost/test/unit_test.hpp>
#include <random>

#include "grammar/values/tuple_builder.hpp"

namespace ucg::test {
namespace {

using Fields = std::vector<std::pair<Symbol, std::int64_t>>;

bool has_just(Value tuple, const Fields& fields, Symbol names_in_use) {
  bool same = tuple.size() == fields.size();
  for (std::size_t i = 0; same && i < fields.size(); ++i) {
    same = tuple.shape()[i].name == fields[i].first && tuple.items()[i].as_int() == fields[i].second &&
           tuple.shape().find(fields[i].first, tuple.size()) == i;
  }
  std::size_t found = 0;
  for (Symbol name = 0; name < names_in_use; ++name)
    found += tuple.shape().find(name, tuple.size()) ? 1U : 0U;
  return same && found == fields.size();
}

}  // namespace

BOOST_AUTO_TEST_SUITE(shapes)

BOOST_AUTO_TEST_CASE(tuples_that_are_built_alike_share_one) {
  Store store;
  Shape* const ab = store.shapes.extend(store.shapes.extend(store.shapes.empty(), 0, {1}), 1, {2});
  Shape* const ac = store.shapes.extend(ab, 1, {3});
  BOOST_TEST(ac != ab);
  BOOST_TEST(store.shapes.extend(ab, 1, {2}) == ab);
  BOOST_TEST(store.shapes.extend(ab, 1, {3}) == ac);
  BOOST_TEST(store.shapes.prepend({9}, *ab, 2) == store.shapes.prepend({9}, *ab, 2));
  BOOST_TEST((!ab->find(2, 1) && ab->find(2, 2) == 1U && !ab->find(3, 2)));
}

BOOST_AUTO_TEST_CASE(no_change_to_a_tuple_shows_in_an_earlier_one) {
  constexpr Symbol names = 700;
  Store store;
  std::mt19937 random(2);
  std::vector<std::pair<Value, Fields>> made = {{TupleBuilder(store, 0).finish(1), {}}};
  std::size_t prepended = 0;
  for (std::int64_t number = 0; number < 6000; ++number) {
    auto [base, fields] =
        made[made.size() - 1 - (random() % 8 == 0 ? random() % std::min<std::size_t>(made.size(), 9) : 0)];
    const auto name = static_cast<Symbol>(random() % names);
    const auto index = base.shape().find(name, base.size());
    TupleBuilder front(store, 1);
    front.add({name}, Value::integer(number, 1));
    if (random() % 3 != 0 && front.try_adding_all(base)) {
      BOOST_TEST_REQUIRE(!index);
      fields.insert(fields.begin(), {name, number});
      if (random() % 4 == 0) front.set(fields.size() - 1, Value::integer(fields.back().second = -number, 1));
      made.emplace_back(front.finish(1), fields);
      ++prepended;
    } else if (!index || random() % 20 == 0) {
      TupleBuilder builder(store, base, 1);
      index ? builder.set(*index, Value::integer(number, 1)) : builder.add({name}, Value::integer(number, 1));
      (index ? fields[*index] : fields.emplace_back()) = {name, number};
      made.emplace_back(builder.finish(1), fields);
    }
  }
  BOOST_TEST(prepended > 300U);
  for (const auto& [tuple, fields] : made) BOOST_TEST_REQUIRE(has_just(tuple, fields, names));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
