// The built-in funcs that make constraints.

#include <map>
#include <unordered_map>

#include "grammar/base/unicode.hpp"
#include "grammar/std/library.hpp"
#include "grammar/values/integer.hpp"
#include "grammar/values/print.hpp"

namespace ucg {
namespace {

Value made(const NativeCall& call, Form form) {
  return Value::constraint(call.runtime.constraints.make(std::move(form), call.site), call.site.begin);
}

const Constraint* constraint_at(const NativeCall& call, std::size_t index) {
  return call.runtime.constraints.from_value(call.arguments[index], call.site);
}

Value func_of_one(const NativeCall& call) {
  const Value func = call.argument(0, Kind::func);
  if (func.as_func().arity != 1)
    fail(call.site, cat(ticked(call.name), " takes a func of one argument, but this one takes ",
                        std::to_string(func.as_func().arity)));
  return func;
}

Value count_at(const NativeCall& call, std::size_t index) {
  const Value count = call.argument(index, Kind::integer);
  if (count.as_int() < 0 || static_cast<std::uint64_t>(count.as_int()) > Value::max_size)
    call.reject(cat("a count from 0 to ", std::to_string(Value::max_size)), count);
  return count;
}

Value where(const NativeCall& call) {
  return made(call, form::Where{func_of_one(call), call.arguments.size() == 2 ? call.argument(1, Kind::string)
                                                                              : Value::absent()});
}

Value length(const NativeCall& call) {
  const Value given = call.arguments[0];
  if (given.is(Kind::integer))
    return made(call,
                form::Length{call.runtime.constraints.make(form::Exactly{count_at(call, 0)}, call.site)});
  if (!given.is(Kind::constraint) || !given.as_constraint().traits.allows(Kind::integer))
    call.reject("an int, or a constraint on ints such as `in 1..8`", given);
  return made(call, form::Length{&given.as_constraint()});
}

Value array(const NativeCall& call) {
  return made(call, form::List{.item = constraint_at(call, 0),
                               .count = static_cast<std::size_t>(count_at(call, 1).as_int())});
}

Value enumeration(const NativeCall& call) {
  Runtime& runtime = call.runtime;
  const Value given = call.arguments[0];
  if ((!given.is(Kind::list) && !given.is(Kind::tuple)) || given.size() == 0)
    call.reject("a list of strs or a tuple of ints, and at least one", given);
  runtime.heap.spend(given.size());
  Constraints words;
  std::map<Integer, std::string_view> names;
  for (std::size_t i = 0; i < given.size(); ++i) {
    const Value item = given.items()[i];
    form::Exactly word{item};
    if (given.is(Kind::tuple)) {
      if (!item.is(Kind::integer)) call.reject("an int for each name", item);
      const std::string_view name = runtime.field_name(given, i);
      if (const auto [other, is_new] = names.emplace(Integer::of(item), name); !is_new)
        fail(runtime.heap.span_of(item), cat(ticked(name), " and ", ticked(other->second),
                                             " both have the value ", preview(item, runtime)));
      word = {Value::string(name, runtime.heap.origin_of(item)), item, given.shape()[i].documentation};
    } else if (!item.is(Kind::string)) {
      call.reject("a list of strs", item);
    }
    words.push_back(runtime.constraints.make(word, call.site));
  }
  return Value::constraint(runtime.constraints.any_of(std::move(words), call.site), call.site.begin);
}

Value other_name(const NativeCall& call, bool is_former) {
  const std::string_view name = call.text(0);
  const bool is_short_flag = name.size() == 2 && name[0] == '-' && (is_letter(name[1]) || is_digit(name[1]));
  const std::string_view word = name.substr(name.starts_with("--") ? 2 : name.starts_with('$') ? 1 : 0);
  const auto is_allowed = [](char c) { return c != '=' && static_cast<unsigned char>(c) > ' '; };
  if (!is_short_flag && (word.empty() || word[0] == '-' ||
                         (word.size() < name.size() && !std::ranges::all_of(word, is_allowed))))
    call.reject(R"(a name such as "old", a flag such as "-p" or "--old", or a variable such as "$PORT")",
                call.arguments[0]);
  return made(call, form::Mark{Marking::alias, call.arguments[0], is_former});
}

Value when(const NativeCall& call) {
  const Value func = func_of_one(call);
  const Formula* condition = call.runtime.caller->body_of(func);
  if (condition == nullptr) call.reject("a func of the fields above, such as `func (o) => o.usb`", func);
  return made(call, form::Mark{.marking = Marking::when, .operand = func, .condition = condition});
}

constexpr std::array<Native, 10> constraint_table = {{
    {"dict", 1, [](const NativeCall& call) { return made(call, form::Dict{constraint_at(call, 0)}); },
     "dict(int)"},
    {"length", 1, length, "length(in 1..8)"},
    {"array", 2, array, "array(float, 3)"},
    {"where", 2, where, R"(where(func (n) => n % 2 == 0, "even"))", /*last_is_optional=*/true},
    {"unique_by", 1, [](const NativeCall& call) { return made(call, form::Unique{func_of_one(call)}); },
     "unique_by(func (item) => item.id)"},
    {"enum", 1, enumeration, R"(enum(["a", "b"]))"},
    {"deprecated", 1,
     [](const NativeCall& call) {
       return made(call, form::Mark{Marking::deprecated, call.argument(0, Kind::string)});
     },
     "deprecated(\"what to use instead\")"},
    {"alias", 1, [](const NativeCall& call) { return other_name(call, false); }, R"(alias("-p"))"},
    {"renamed_from", 1, [](const NativeCall& call) { return other_name(call, true); },
     R"(renamed_from("old_name"))"},
    {"when", 1, when, "when(func (o) => o.usb)"},
}};

}  // namespace

std::span<const Native> constraint_natives() { return constraint_table; }

}  // namespace ucg
