// How layers combine, and what the constraints make of the result.

#include "tests/loader/loads.hpp"

namespace ucg::test {

BOOST_AUTO_TEST_SUITE(layers)

BOOST_AUTO_TEST_CASE(with_no_layer_each_start_gives_its_own_value) {
  BOOST_TEST(*load<app::service>() == app::service);
  BOOST_TEST(*load<app::cached>() == app::cached);
  BOOST_TEST(*load<app::annotated>() == app::annotated);
  BOOST_TEST(load<app::annotated>(set("count", "9"))->wait.count() == 4);
  BOOST_TEST(load<app::Retry>(set("count", "9"))->wait.count() == 1);
  const auto lacking = load<app::Service>(yaml("stage: x"));
  CHECK_CONTAINS(lacking.message(), "site.yaml:1:1: error: missing field `listeners`");
}

BOOST_AUTO_TEST_CASE(every_type_reaches_its_member) {
  const Loaded all = accepted({yaml(R"(
level: debug
ratio: 1
timeout: 1m
largest: 18446744073709551615
offset: [-128, 127]
either: [1, 2]
limits: {z: 3, a: 4}
cache: {size: 2 MiB}
tree: {name: "a\0b", left: {name: l}, children: [{name: c, left: {name: d}}]})")});
  BOOST_TEST(all->level == app::Service::Level::debug);
  BOOST_TEST(all->ratio == 1.0F);
  BOOST_TEST(all->timeout.count() == 60'000);
  BOOST_TEST(all->largest == ~std::uint64_t{0});
  BOOST_TEST((all->offset == std::array<std::int8_t, 2>{-128, 127}));
  BOOST_TEST(std::get<list<std::int64_t>>(all->either).back() == 2);
  BOOST_TEST(ucg::to_string(all->limits) == R"({"uploads" = 1, "z" = 3, "a" = 4})");
  BOOST_TEST(all->limits.at("a") + all->limits.at("z") + all->limits.at("uploads") == 8U);
  BOOST_TEST(all->cache->size == 2U << 20U);
  BOOST_TEST(all->tree->name == std::string_view("a\0b", 3));
  BOOST_TEST(all->tree->children[0].left->name.data() == "d");
  BOOST_TEST(all->tree->left->left.get() == nullptr);
}

BOOST_AUTO_TEST_CASE(the_later_layer_wins_and_only_the_final_value_is_checked) {
  const Loaded result = accepted({yaml("db: {pool_size: 128, idle: 30, host: a}"), set("workers", "many"),
                                  json(R"({"db": {"pool_size": 32}} // enough)"), toml("workers = 4")});
  BOOST_TEST(result->db.pool_size == 32);
  BOOST_TEST(result->db.idle == 30);
  BOOST_TEST(result->db.host == "a");
  BOOST_TEST(result->share == 25);
}

BOOST_AUTO_TEST_CASE(tuples_merge_into_their_defaults_and_lists_replace) {
  const Loaded result =
      accepted({yaml("cache: {size: 1, retry: {wait: 9}}\nlisteners: [{port: 1}, {port: 2}]"),
                yaml("listeners: [{port: 3, ciphers: []}]")});
  BOOST_TEST(result->cache->retry.count == 5);
  BOOST_TEST(result->cache->retry.wait.count() == 9);
  BOOST_TEST(ucg::to_string(result->listeners) ==
             R"([{host = "0.0.0.0", port = 3, tls = NULL, ciphers = []}])");
}

BOOST_AUTO_TEST_CASE(null_drops_what_earlier_layers_gave) {
  BOOST_TEST(!accepted({yaml("cache: {size: 1}"), yaml("cache:")})->cache);
  CHECK_CONTAINS(refused({yaml("cache: {size: 1}"), yaml("cache: null"), set("cache.retry.count", "1")}),
                 "missing field `cache.size`");
  CHECK_CONTAINS(refused({yaml("db: null")}), "`db` must be a tuple, but is NULL");
}

BOOST_AUTO_TEST_CASE(another_tag_replaces_and_the_same_one_merges) {
  const auto transport = [](const std::vector<layer>& layers) {
    return ucg::to_string(accepted(layers)->transport);
  };
  BOOST_TEST(transport({yaml("transport: {kind: tcp, no_delay: false}")}) ==
             R"({kind = "tcp", port = 7, no_delay = false})");
  BOOST_TEST(transport({yaml("transport: {no_delay: false}"), yaml("transport: {mode: 1, kind: unix}")}) ==
             R"({kind = "unix", port = "/run/x", mode = 1})");
  BOOST_TEST(transport({set("transport.kind", "unix"), set("transport.kind", "tcp")}) ==
             R"({kind = "tcp", port = 1, no_delay = true})");
  // The text is read for the new arm, though its tag comes last.
  BOOST_TEST(transport({flags({"--transport.port=9", "--transport.kind=UNIX"})}) ==
             R"({kind = "unix", port = "9", mode = 384})");
  CHECK_CONTAINS(refused({set("transport.mode", "1")}), "unknown field `transport.mode`");
  CHECK_CONTAINS(refused({set("transport.kind", "unxi")}), "did you mean \"unix\"?");
}

BOOST_AUTO_TEST_CASE(an_item_is_changed_in_place_or_added_at_the_end) {
  const Loaded result =
      accepted({flags({"--listeners.1.tls.cert=c", "--listeners[1].port=443", "--listeners.0.ciphers.1=z",
                       "--extra.sizes.2=3", "--offset.1=-5"})});
  BOOST_TEST(ucg::to_string(result->listeners[0]) ==
             R"({host = "0.0.0.0", port = 80, tls = NULL, ciphers = ["x", "z"]})");
  BOOST_TEST(result->listeners[1].tls->cert == "c");
  BOOST_TEST(ucg::to_string(result->extra) == "{count = 1, sizes = [1, 2, 3]}");
  BOOST_TEST(result->offset[1] == -5);
  BOOST_TEST(accepted({yaml("listeners: [{port: 0}]"), set("listeners.0.port", "5")})->listeners[0].port ==
             5);
  CHECK_CONTAINS(refused({set("listeners.2.port", "1")}), "there is no item 2 in a list of 1 item");
  CHECK_CONTAINS(refused({set("offset.2", "1")}), "`offset` must be a list of 2 items");
}

BOOST_AUTO_TEST_CASE(every_error_has_its_path_and_place_in_the_order_of_the_layers) {
  const Loaded result = load<app::service>(yaml("db:\n  pool_size: 128\n  hots: a\nlevel: 3"),
                                           flags({"--workers=x", "--listeners.0.port=443"}));
  Words found;
  for (const problem& each : result.errors())
    found.push_back(each.place + " " + each.path + ": " + each.text);
  BOOST_TEST(
      found ==
          Words({"site.yaml:2:14 db.pool_size: `db.pool_size` must be an int in 1..64, but is 128",
                 "site.yaml:3:3 db.hots: unknown field `db.hots`",
                 "site.yaml:4:8 level: `level` must be \"debug\" or \"info\", but is the int 3",
                 "--workers workers: `workers` must be a u8 (0 to 255), but is \"x\"",
                 "--listeners.0.port listeners.0: `listeners[0]` breaks a rule: HTTPS needs a certificate"}),
      boost::test_tools::per_element());
}

BOOST_AUTO_TEST_CASE(a_default_that_fails_is_an_error) {
  CHECK_CONTAINS(refused({set("workers", "0")}), "service.ucg:");
}

BOOST_AUTO_TEST_CASE(a_fixed_field_cannot_be_changed_by_any_way) {
  for (const layer& each : {yaml("db: {slots: 8}"), set("db.slots", "9"), set("db", R"({"slots": 9})"),
                            yaml("listeners: [{port: 1, tls: {cert: c, mode: b}}]")})
    CHECK_CONTAINS(refused({each}), "is fixed, and cannot be set at run time");
  CHECK_CONTAINS(refused({set("workers", "1")}),
                 "<set workers>: error: `is_single` is fixed, but this would change it");
  CHECK_CONTAINS(load<app::cached>(yaml("cache:"), yaml("cache: {size: 1}")).message(),
                 "`cache.shards` is fixed, but this would change it");
  CHECK_CONTAINS(load<app::secure>(yaml("listeners: [{port: 1, tls: {cert: c}}]")).message(),
                 "`listeners[0].tls.mode` is fixed, but");
  BOOST_TEST(load<app::cached>(set("cache.size", "1MB"))->cache->shards == 4);
}

BOOST_AUTO_TEST_CASE(a_deprecated_field_warns) {
  const Loaded result = accepted({yaml("db: {connections: 3}")});
  BOOST_TEST_REQUIRE(result.warnings().size() == 1U);
  BOOST_TEST(result.warnings()[0].path == "db.connections");
  CHECK_CONTAINS(result.message(), "site.yaml:1:19: warning: `db.connections` is deprecated: use pool_size");
  BOOST_TEST(result.exit_code() == 0);
  BOOST_TEST(accepted({yaml("db: {host: a}")}).message() == "");
}

BOOST_AUTO_TEST_CASE(an_open_type_takes_only_what_its_struct_can_hold) {
  BOOST_TEST(accepted({yaml("extra: {count: 5}")})->extra.count == 5);
  CHECK_CONTAINS(refused({yaml("extra: {cuont: 5}")}), "site.yaml:1:9: error: unknown field `extra.cuont`");
  CHECK_CONTAINS(refused({yaml("extra: {sizes: [a]}")}),
                 "`extra.sizes[0]` is the str \"a\", but the program has the type i64");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
