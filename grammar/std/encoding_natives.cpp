// Between text and numbers: digits, code points and bytes.

#include <charconv>

#include "grammar/base/unicode.hpp"
#include "grammar/std/library.hpp"
#include "grammar/values/integer.hpp"

namespace ucg {
namespace {

Value hex(const NativeCall& call) {
  const Value number = call.argument(0, Kind::integer);
  if (number.as_int() < 0) call.reject("an int of 0 or more", number);
  const std::size_t width = call.count(1);
  std::array<char, 16> digits{};
  char* const end = std::to_chars(digits.data(), digits.data() + digits.size(), number.identity(), 16).ptr;
  const std::size_t size = std::max(width, static_cast<std::size_t>(end - digits.data()));
  auto* const text = call.runtime.heap.allocate<char>(size);
  std::fill(text, std::copy_backward(digits.data(), end, text + size), '0');
  return Value::string({text, size}, call.site.begin);
}

Value int_from_digits(const NativeCall& call) {
  const std::int64_t base = call.argument(1, Kind::integer).as_int();
  if (base < 2 || base > 36) call.reject("a base from 2 to 36", call.arguments[1]);
  const auto number = to_value(Integer::read(call.text(0), static_cast<int>(base)), call.site.begin);
  if (!number)
    call.reject(cat("the digits of a 64-bit int in base ", std::to_string(base)), call.arguments[0]);
  return *number;
}

Value code_points(const NativeCall& call) {
  std::string_view text = call.text(0);
  return call.make_list(count_code_points(text), [&](std::size_t /*index*/) {
    const CodePoint c = first_code_point(text);
    text.remove_prefix(c.size);
    return Value::integer(c.value, call.site.begin);
  });
}

Value from_code_points(const NativeCall& call) {
  const auto items = call.argument(0, Kind::list).items();
  call.runtime.heap.spend(items.size());
  std::string text;
  for (const Value item : items) {
    const std::int64_t c = item.is(Kind::integer) ? item.as_int() : -1;
    if (c < 0 || c > 0x10FFFF || (c >= 0xD800 && c <= 0xDFFF))
      call.reject("code points: ints from 0 to 0x10FFFF that are no surrogates", item);
    append_utf8(text, static_cast<char32_t>(c));
  }
  return call.runtime.heap.string(text, call.site.begin);
}

constexpr std::array<Native, 5> encoding_table = {{
    {"hex", 2, hex},
    {"to_int", 2, int_from_digits},
    {"code_points", 1, code_points},
    {"from_code_points", 1, from_code_points},
    {"utf8", 1,
     [](const NativeCall& call) { return list_of_bytes(call.text(0), call.site.begin, call.runtime); }},
}};

}  // namespace

Value list_of_bytes(std::string_view bytes, Position origin, Runtime& runtime) {
  auto* items = runtime.heap.allocate<Value>(bytes.size());
  std::transform(bytes.begin(), bytes.end(), items,
                 [&](char byte) { return Value::integer(static_cast<unsigned char>(byte), origin); });
  const Span place = Span::at(origin);
  const Constraint* type =
      runtime.constraints.make(form::List{runtime.constraints.type(type_named("u8"), place)}, place);
  return runtime.heap.with_hint(Value::list({items, bytes.size()}, origin), {type, true});
}

std::span<const Native> encoding_natives() { return encoding_table; }

}  // namespace ucg
