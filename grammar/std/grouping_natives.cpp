// Lists of lists, and tuples by key.

#include "grammar/constraints/type_flow.hpp"
#include "grammar/std/library.hpp"
#include "grammar/values/print.hpp"
#include "grammar/values/tuple_builder.hpp"

namespace ucg {
namespace {

/// The name for an item of the first argument, from the second.
Symbol key_at(const NativeCall& call, std::size_t index) {
  const Value key = call.arguments[1].items()[index];
  if (!key.is(Kind::string)) call.reject("a func that gives a str", key);
  return call.runtime.intern(key.as_string());
}

Value group_by(const NativeCall& call) {
  Heap& heap = call.runtime.heap;
  const Value list = call.argument(0, Kind::list);
  heap.spend(list.size());
  TupleBuilder groups(call.runtime, 0);
  std::vector<std::vector<Value>> members;
  for (std::size_t i = 0; i < list.size(); ++i) {
    const Symbol key = key_at(call, i);
    const std::size_t index = groups.find(key).value_or(members.size());
    if (index == members.size()) {
      groups.add({key}, Value());
      members.emplace_back();
    }
    members[index].push_back(list.items()[i]);
  }
  for (std::size_t i = 0; i < members.size(); ++i)
    groups.set(i, flow::part_of(heap.list(members[i], call.site.begin), list, heap));
  return groups.finish(call.site.begin);
}

Value index_by(const NativeCall& call) {
  Heap& heap = call.runtime.heap;
  const Value list = call.argument(0, Kind::list);
  heap.spend(list.size());
  TupleBuilder index(call.runtime, list.size());
  for (std::size_t i = 0; i < list.size(); ++i) {
    const Symbol key = key_at(call, i);
    if (const auto earlier = index.find(key)) {
      fail(error(call.site, cat("`index_by` finds the key ",
                                preview(call.arguments[1].items()[i], call.runtime), " twice"))
               .with_note(heap.span_of(list.items()[*earlier]), "this item has it")
               .with_note(heap.span_of(list.items()[i]), "and so has this")
               .with_help("`group_by` keeps all the items of a key"));
    }
    index.add({key}, flow::item(list, i, heap));
  }
  return index.finish(call.site.begin);
}

Value chunks(const NativeCall& call) {
  const Value list = call.argument(0, Kind::list);
  const std::size_t size = call.count(1);
  if (size == 0) call.reject("a size of 1 or more", call.arguments[1]);
  return call.make_list((list.size() + size - 1) / size, [&](std::size_t i) {
    const auto rest = list.items().subspan(i * size);
    return flow::part_of(Value::list(rest.first(std::min(size, rest.size())), call.site.begin), list,
                         call.runtime.heap);
  });
}

Value repeat(const NativeCall& call) {
  return call.make_list(call.count(1), [&](std::size_t /*index*/) { return call.arguments[0]; });
}

constexpr std::array<Native, 4> grouping_table = {{
    {"group_by", 2, group_by},
    {"index_by", 2, index_by},
    {"chunks", 2, chunks},
    {"repeat", 2, repeat},
}};

}  // namespace

std::span<const Native> grouping_natives() { return grouping_table; }

}  // namespace ucg
