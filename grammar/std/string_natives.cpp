#include "grammar/base/text_search.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/constraints/runtime.hpp"
#include "grammar/std/letter_case.hpp"
#include "grammar/std/library.hpp"

namespace ucg {
namespace {

Value chars(const NativeCall& call) {
  std::string_view text = call.text(0);
  const std::size_t count = count_code_points(text);
  auto* items = call.runtime.heap.allocate<Value>(count);
  for (std::size_t i = 0; i < count; ++i) {
    items[i] = Value::string(text.substr(0, first_code_point(text).size), call.site.begin);
    text.remove_prefix(items[i].size());
  }
  return Value::list({items, count}, call.site.begin);
}

/// Calls `visit` with each piece of `text` between the places where `separator` stands.
template <class Visit>
void each_piece(const NativeCall& call, std::string_view text, std::string_view separator, Visit visit) {
  for (std::size_t from = 0; from != std::string_view::npos;) {
    call.runtime.heap.spend(1);
    const std::size_t at = find_text(text, separator, from);
    visit(text.substr(from, at - from));
    from = at == std::string_view::npos ? at : at + separator.size();
  }
}

Value split_on(const NativeCall& call) {
  const std::string_view text = call.text(0);
  const std::string_view separator = call.text(1);
  if (separator.empty())
    return text.empty() ? call.runtime.heap.list(call.arguments.first(1), call.site.begin) : chars(call);
  std::size_t count = 0;
  each_piece(call, text, separator, [&](std::string_view /*piece*/) { ++count; });
  auto* const items = call.runtime.heap.allocate<Value>(count);
  Value* next = items;
  each_piece(call, text, separator,
             [&](std::string_view piece) { *next++ = Value::string(piece, call.site.begin); });
  return Value::list({items, count}, call.site.begin);
}

Value replace(const NativeCall& call) {
  const std::string_view text = call.text(0);
  const std::string_view from = call.text(1);
  const std::string_view to = call.text(2);
  if (from.empty()) call.reject("some text to look for", call.arguments[1]);
  std::size_t size = 0;
  each_piece(call, text, from, [&](std::string_view piece) { size += piece.size() + to.size(); });
  auto* const replaced = call.runtime.heap.allocate<char>(size);
  char* next = replaced;
  each_piece(call, text, from, [&](std::string_view piece) {
    next = std::copy(to.begin(), to.end(), std::copy(piece.begin(), piece.end(), next));
  });
  return Value::string({replaced, size - to.size()}, call.site.begin);
}

/// The characters from `start` to `end`, inclusive. Either may lie outside the text.
Value substr(const NativeCall& call) {
  const std::string_view text = call.text(0);
  const auto offset = [&](std::int64_t index) {
    return code_point_offset(text, static_cast<std::size_t>(std::max<std::int64_t>(index, 0)));
  };
  const std::size_t from = offset(call.argument(1, Kind::integer).as_int());
  const std::size_t to =
      offset(std::min<std::int64_t>(call.argument(2, Kind::integer).as_int(), std::ssize(text)) + 1);
  return Value::string(text.substr(from, std::max(from, to) - from), call.site.begin);
}

Value leading_digits(const NativeCall& call) {
  const std::string_view text = call.text(0);
  return Value::string(text.substr(0, text.find_first_not_of("0123456789")), call.site.begin);
}

template <char32_t (*Change)(char32_t)>
Value change_case(const NativeCall& call) {
  std::string_view text = call.text(0);
  call.runtime.heap.spend(text.size());
  std::string changed;
  while (!text.empty()) {
    const CodePoint c = first_code_point(text);
    append_utf8(changed, Change(c.value));
    text.remove_prefix(c.size);
  }
  return call.runtime.heap.string(changed, call.site.begin);
}

Value trim(const NativeCall& call) {
  std::string_view text = call.text(0);
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return Value::string(text, call.site.begin);
}

Value starts_with(const NativeCall& call) {
  return Value::boolean(call.argument(0, Kind::string).as_string().starts_with(call.text(1)),
                        call.site.begin);
}

Value ends_with(const NativeCall& call) {
  return Value::boolean(call.argument(0, Kind::string).as_string().ends_with(call.text(1)), call.site.begin);
}

template <bool Left>
Value pad(const NativeCall& call) {
  const std::string_view text = call.text(0);
  const std::string_view filler = call.text(2);
  if (count_code_points(filler) != 1) call.reject("one character to fill with", call.arguments[2]);
  const std::size_t missing = call.count(1) - std::min(call.count(1), count_code_points(text));
  const std::size_t size = text.size() + missing * filler.size();
  call.runtime.heap.spend_on_bytes(size);
  auto* const padded = call.runtime.heap.allocate<char>(size);
  std::copy(text.begin(), text.end(), Left ? padded + size - text.size() : padded);
  for (char* next = Left ? padded : padded + text.size();
       next != (Left ? padded + size - text.size() : padded + size);)
    next = std::copy(filler.begin(), filler.end(), next);
  return Value::string({padded, size}, call.site.begin);
}

Value lines(const NativeCall& call) {
  std::string_view text = call.text(0);
  const auto ends = static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n'));
  return call.make_list(ends + (text.empty() || text.ends_with('\n') ? 0 : 1), [&](std::size_t /*index*/) {
    std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    if (line.ends_with('\r')) line.remove_suffix(1);
    return Value::string(line, call.site.begin);
  });
}

Value captures(const NativeCall& call) {
  const auto groups =
      call.runtime.regexes.groups(call.argument(1, Kind::string), call.text(0), call.runtime.heap);
  if (!groups) return Value::null(call.site.begin);
  return call.make_list(groups->size(), [&](std::size_t i) {
    const std::optional<std::string_view> group = (*groups)[i];
    if (group && find_invalid_utf8(*group))
      call.reject("a pattern that does not cut a character in two", call.arguments[1]);
    return group ? Value::string(*group, call.site.begin) : Value::null(call.site.begin);
  });
}

constexpr std::array<Native, 14> string_table = {{
    {"pad_left", 3, pad<true>},
    {"pad_right", 3, pad<false>},
    {"lines", 1, lines},
    {"captures", 2, captures},
    {"chars", 1, chars},
    {"split_on", 2, split_on},
    {"replace", 3, replace},
    {"substr", 3, substr},
    {"leading_digits", 1, leading_digits},
    {"upper", 1, change_case<upper_case>},
    {"lower", 1, change_case<lower_case>},
    {"trim", 1, trim},
    {"starts_with", 2, starts_with},
    {"ends_with", 2, ends_with},
}};

}  // namespace

std::span<const Native> string_natives() { return string_table; }

}  // namespace ucg
