#include "grammar/constraints/overrides.hpp"
#include "grammar/std/library.hpp"
#include "grammar/values/print.hpp"
#include "grammar/values/tuple_builder.hpp"

namespace ucg {
namespace {

Value from_pairs(const NativeCall& call) {
  const auto pairs = call.argument(0, Kind::list).items();
  call.runtime.heap.spend(pairs.size());
  TupleBuilder builder(call.runtime, pairs.size());
  for (const Value pair : pairs) {
    if (!pair.is(Kind::list) || pair.size() != 2 || !pair.items()[0].is(Kind::string))
      call.reject("pairs of `[name, value]`", pair);
    const Symbol name = call.runtime.intern(pair.items()[0].as_string());
    if (builder.find(name))
      fail(call.site, cat("`from_pairs` is given the name ", ticked(pair.items()[0].as_string()), " twice"));
    builder.add({name}, pair.items()[1]);
  }
  return builder.finish(call.site.begin);
}

Value merge(const NativeCall& call) {
  const Value base = call.argument(0, Kind::tuple);
  return merged(base, call.argument(1, Kind::tuple), call.site, call.runtime);
}

Value shaped(const NativeCall& call) {
  const Constraint& types =
      call.runtime.constraints.types_of(call.arguments[1], call.argument(2, Kind::boolean).as_bool());
  return Value::boolean(call.runtime.checker.fits(call.arguments[0], types), call.site.begin);
}

Value base_type_of(const NativeCall& call) {
  return Value::string(kind_name(call.arguments[0].kind()), call.site.begin);
}

Value show(const NativeCall& call) {
  constexpr std::size_t longest_shown = 200;
  return call.runtime.heap.string(preview(call.arguments[0], call.runtime, longest_shown), call.site.begin);
}

constexpr std::array<Native, 5> tuple_table = {{
    {"from_pairs", 1, from_pairs},
    {"merge", 2, merge},
    {"shaped", 3, shaped},
    {"base_type_of", 1, base_type_of},
    {"show", 1, show},
}};

}  // namespace

std::span<const Native> tuple_natives() { return tuple_table; }

}  // namespace ucg
