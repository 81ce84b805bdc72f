#include "grammar/constraints/type_flow.hpp"
#include "grammar/constraints/violations.hpp"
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

class Merger {
 public:
  explicit Merger(const NativeCall& call) : call_(call), runtime_(call.runtime) {}

  Value merge(Value base, Value changes, std::size_t depth) {
    if (depth > max_depth) fail_value_depth();
    const MemoKey key{base.identity(), changes.identity(), base.size() << 32U | changes.size()};
    if (const auto known = merged_.find(key); known != merged_.end()) return known->second;
    runtime_.heap.spend(1);
    base = flow::base_for_copy(base, runtime_);
    TupleBuilder builder(runtime_, base, changes.size());
    if (changes.has_role(TupleRole::environment)) builder.keep_secret();
    const bool added_whole = !base.is_hinted() && flow::can_splice_whole(changes, runtime_.heap) &&
                             builder.try_adding_all(changes);
    for (std::size_t i = 0; i < changes.size() && !added_whole; ++i)
      put(builder, changes.shape()[i], flow::field(changes, i, runtime_.heap), depth);
    runtime_.heap.spend(added_whole ? base.size() : changes.size());
    const Value result = builder.finish(call_.site.begin);
    return merged_[key] = added_whole ? flow::spliced(result, base.size(), changes, runtime_)
                                      : flow::copied(result, base, runtime_);
  }

 private:
  void put(TupleBuilder& builder, Field field, Value value, std::size_t depth) {
    const auto index = builder.find(field.name);
    if (!index) return builder.add(field, value);
    const Value old_value = builder.value(*index);
    if (old_value.is(Kind::tuple) && value.is(Kind::tuple)) value = merge(old_value, value, depth + 1);
    field.constraint = runtime_.constraints.both(builder.field(*index).constraint, field.constraint);
    if (field.constraint != nullptr)
      require_fit(value, *field.constraint, runtime_.symbols.text(field.name), call_.site, runtime_);
    if (field.constraint != builder.field(*index).constraint) builder.redeclare(*index, field);
    builder.set(*index, flow::overriding(value, old_value, runtime_));
  }

  const NativeCall& call_;
  Runtime& runtime_;
  /// Shared parts are merged once.
  std::unordered_map<MemoKey, Value, MemoKey::Hash> merged_;
};

Value merge(const NativeCall& call) {
  const Value base = call.argument(0, Kind::tuple);
  return Merger(call).merge(base, call.argument(1, Kind::tuple), 0);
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
