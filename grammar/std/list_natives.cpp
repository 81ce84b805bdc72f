#include "grammar/base/unicode.hpp"
#include "grammar/constraints/type_flow.hpp"
#include "grammar/std/library.hpp"
#include "grammar/values/arithmetic.hpp"
#include "grammar/values/compare.hpp"
#include "grammar/values/print.hpp"

namespace ucg {
namespace {

/// For a result that holds some of the items of the first argument.
Value like_argument(const NativeCall& call, Value result) {
  return flow::part_of(result, call.arguments[0], call.runtime.heap);
}

Value part(const NativeCall& call, std::size_t from, std::size_t count) {
  const Value list = call.argument(0, Kind::list);
  from = std::min(from, list.size());
  const Value result =
      Value::list(list.items().subspan(from, std::min(count, list.size() - from)), call.site.begin);
  return like_argument(call, list.is_padded() ? result.padded() : result);
}

Value len(const NativeCall& call) {
  const Value value = call.arguments[0];
  if (!value.is(Kind::string) && !value.is(Kind::list) && !value.is(Kind::tuple))
    call.reject("a list, a str or a tuple", value);
  return call.runtime.heap.moved(length_of(value, call.runtime.heap), call.site.begin);
}

Value reverse(const NativeCall& call) {
  const auto items = call.argument(0, Kind::list).items();
  return like_argument(
      call, call.make_list(items.size(), [&](std::size_t i) { return items[items.size() - 1 - i]; }));
}

Value pop(const NativeCall& call) {
  return part(call, 0, std::max<std::size_t>(call.arguments[0].size(), 1) - 1);
}

Value slice(const NativeCall& call) {
  const auto size = static_cast<std::int64_t>(call.argument(0, Kind::list).size());
  const std::int64_t start = call.argument(1, Kind::integer).as_int();
  const std::int64_t end = call.arguments[2].is_null() ? size - 1 : call.argument(2, Kind::integer).as_int();
  if (start < 0 || start > size)
    call.reject(cat("a start from 0 to ", std::to_string(size)), call.arguments[1]);
  if (end < -1 || end >= size)
    call.reject(cat("an end below the length, ", std::to_string(size)), call.arguments[2]);
  return part(call, static_cast<std::size_t>(start),
              static_cast<std::size_t>(std::max<std::int64_t>(end - start + 1, 0)));
}

Value str_join(const NativeCall& call) {
  const auto items = call.argument(0, Kind::list).items();
  const Value separator = call.argument(1, Kind::string);
  call.runtime.heap.spend(items.size());
  std::string text;
  for (const Value& item : items) {
    if (&item != items.data()) append_text(text, separator, call.runtime);
    append_text(text, item, call.runtime);
    if (text.size() > Value::max_size) fail_size_limit();
  }
  return call.runtime.heap.string(text, call.site.begin);
}

Value item_of_argument(const NativeCall& call, std::size_t argument, std::size_t index) {
  return flow::item(call.arguments[argument], index, call.runtime.heap);
}

Value pair(const NativeCall& call, Value first, Value second) {
  return call.runtime.heap.list(std::array{first, second}, call.site.begin);
}

Value enumerate(const NativeCall& call) {
  const auto items = call.argument(0, Kind::list).items();
  Value number = call.argument(1, Kind::integer);
  return call.make_list(items.size(), [&](std::size_t i) {
    if (i > 0) number = arithmetic(Operator::add, number, call.arguments[2], call.site, call.runtime);
    return pair(call, number, item_of_argument(call, 0, i));
  });
}

Value zip(const NativeCall& call) {
  const auto first = call.argument(0, Kind::list).items();
  const auto second = call.argument(1, Kind::list).items();
  return call.make_list(std::min(first.size(), second.size()), [&](std::size_t i) {
    return pair(call, item_of_argument(call, 0, i), item_of_argument(call, 1, i));
  });
}

Value sort_with_keys(const NativeCall& call, std::span<const Value> keys) {
  const auto items = call.argument(0, Kind::list).items();
  for (const Value key : keys) {
    if (key.is_null() || key.kind() > Kind::list)
      call.reject("numbers, strs, bools or lists to sort by", key);
    if (key.kind() != keys[0].kind())
      call.reject(cat("one type to sort by, here ", kind_name(keys[0].kind())), key);
  }
  Comparer comparer(call.runtime.heap);
  const auto indexes = sorted_indexes(keys, comparer);
  return like_argument(call, call.make_list(items.size(), [&](std::size_t i) { return items[indexes[i]]; }));
}

Value unique(const NativeCall& call) {
  const auto items = call.argument(0, Kind::list).items();
  Comparer comparer(call.runtime.heap);
  auto indexes = sorted_indexes(items, comparer);
  indexes.erase(std::unique(indexes.begin(), indexes.end(),
                            [&](auto a, auto b) { return comparer.equal(items[a], items[b]); }),
                indexes.end());
  std::sort(indexes.begin(), indexes.end());
  return like_argument(call,
                       call.make_list(indexes.size(), [&](std::size_t i) { return items[indexes[i]]; }));
}

Value flatten(const NativeCall& call) {
  const auto items = call.argument(0, Kind::list).items();
  const auto spread = [](const Value& item) {
    return item.is(Kind::list) ? item.items() : std::span(&item, 1);
  };
  std::size_t count = 0;
  for (const Value& item : items) count += spread(item).size();
  auto* const flat = call.runtime.heap.allocate<Value>(count);
  call.runtime.heap.spend(items.size() + count);
  Value* next = flat;
  // It has the type that joining the pieces with `+` would give.
  Value result = Value::list({flat, 0}, call.site.begin);
  for (std::size_t i = 0; i < items.size(); ++i) {
    const Value piece = item_of_argument(call, 0, i);
    Value* const start = next;
    next = std::copy(spread(piece).begin(), spread(piece).end(), next);
    const Value so_far = Value::list({flat, next}, call.site.begin);
    result =
        flow::joined(so_far, result, piece.is(Kind::list) ? piece : Value::list({start, 1}, 0), call.runtime);
  }
  return result;
}

Value sum(const NativeCall& call) {
  const auto items = call.argument(0, Kind::list).items();
  call.runtime.heap.spend(items.size());
  const Position origin = call.site.begin;
  Value total =
      !items.empty() && items[0].is(Kind::floating) ? Value::floating(0, origin) : Value::integer(0, origin);
  for (const Value item : items) {
    if (item.kind() != total.kind()) call.reject("all ints or all floats", item);
    total = arithmetic(Operator::add, total, item, call.site, call.runtime);
  }
  return total;
}

constexpr std::array<Native, 14> list_table = {{
    {"len", 1, len},
    {"reverse", 1, reverse},
    {"head", 1, [](const NativeCall& call) { return part(call, 0, 1); }},
    {"tail", 1, [](const NativeCall& call) { return part(call, 1, Value::max_size); }},
    {"pop", 1, pop},
    {"slice", 3, slice},
    {"str_join", 2, str_join},
    {"enumerate", 3, enumerate},
    {"zip", 2, zip},
    {"sort", 1,
     [](const NativeCall& call) { return sort_with_keys(call, call.argument(0, Kind::list).items()); }},
    {"sort_by", 2,
     [](const NativeCall& call) { return sort_with_keys(call, call.argument(1, Kind::list).items()); }},
    {"unique", 1, unique},
    {"flatten", 1, flatten},
    {"sum", 1, sum},
}};

}  // namespace

std::span<const Native> list_natives() { return list_table; }

}  // namespace ucg
