#include "grammar/eval/print.hpp"
#include "grammar/eval/tuple_builder.hpp"
#include "grammar/std/library.hpp"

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
    runtime_.heap.spend(1 + changes.size());
    TupleBuilder builder(runtime_, base, changes.size());
    if (changes.has_role(TupleRole::environment)) builder.keep_secret();
    for (std::size_t i = 0; i < changes.size(); ++i)
      put(builder, changes.shape()[i], changes.items()[i], depth);
    return merged_[key] = runtime_.heap.inherit_hint(builder.finish(call_.site.begin), base);
  }

 private:
  void put(TupleBuilder& builder, Field field, Value value, std::size_t depth) {
    const auto index = builder.find(field.name);
    if (!index) return builder.add(field, value);
    const Value old_value = builder.value(*index);
    if (old_value.is(Kind::tuple) && value.is(Kind::tuple)) value = merge(old_value, value, depth + 1);
    field.constraint = runtime_.constraints.both(builder.field(*index).constraint, field.constraint);
    if (field.constraint != nullptr)
      runtime_.checker.require(value, *field.constraint, runtime_.symbols.text(field.name), call_.site);
    if (field.constraint != builder.field(*index).constraint) builder.redeclare(*index, field);
    builder.set(*index, runtime_.heap.inherit_hint(value, old_value));
  }

  const NativeCall& call_;
  Runtime& runtime_;
  /// Shared parts are merged once.
  std::unordered_map<MemoKey, Value, MemoKey::Hash> merged_;
};

class ShapeMatcher {
 public:
  ShapeMatcher(Heap& heap, bool partial) : heap_(heap), partial_(partial) {}

  bool matches(Value value, Value shape, std::size_t depth) {
    heap_.spend(1);
    if (depth > max_depth) fail_value_depth();
    if (value.kind() != shape.kind()) return false;
    if (!value.is(Kind::list) && !value.is(Kind::tuple)) return true;
    const MemoKey key{value.identity(), shape.identity(), value.size() << 32U | shape.size()};
    if (const auto known = answers_.find(key); known != answers_.end()) return known->second;
    constexpr std::uint64_t worth_remembering = 64;
    const std::uint64_t steps_before = heap_.steps_left();
    const bool answer =
        value.is(Kind::list) ? items_match(value, shape, depth) : fields_match(value, shape, depth);
    if (steps_before - heap_.steps_left() > worth_remembering) answers_.emplace(key, answer);
    return answer;
  }

 private:
  bool items_match(Value value, Value shape, std::size_t depth) {
    const auto options = shape.items();
    return options.empty() || std::all_of(value.items().begin(), value.items().end(), [&](Value item) {
             return std::any_of(options.begin(), options.end(),
                                [&](Value option) { return matches(item, option, depth + 1); });
           });
  }

  bool fields_match(Value value, Value shape, std::size_t depth) {
    for (std::size_t i = 0; i < shape.size(); ++i) {
      const auto index = value.shape().find(shape.shape()[i].name, value.size());
      if (!index || !matches(value.items()[*index], shape.items()[i], depth + 1)) return false;
    }
    return partial_ || value.size() == shape.size();
  }

  Heap& heap_;
  bool partial_;
  std::unordered_map<MemoKey, bool, MemoKey::Hash> answers_;
};

Value merge(const NativeCall& call) {
  const Value base = call.argument(0, Kind::tuple);
  return Merger(call).merge(base, call.argument(1, Kind::tuple), 0);
}

Value shaped(const NativeCall& call) {
  ShapeMatcher matcher(call.runtime.heap, call.argument(2, Kind::boolean).as_bool());
  return Value::boolean(matcher.matches(call.arguments[0], call.arguments[1], 0), call.site.begin);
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
