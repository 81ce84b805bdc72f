#include "codegen/formats/reading.hpp"

#include "grammar/base/unicode.hpp"
#include "grammar/syntax/literals.hpp"
#include "grammar/syntax/stray_character.hpp"
#include "grammar/values/integer.hpp"

namespace ucg {
namespace {

/// U+FDD0, which Unicode sets aside for uses like this.
constexpr std::string_view stand_in = "\xEF\xB7\x90";

}  // namespace

void fail_repeated_key(std::string_view name, Position first, Position second) {
  fail(error(Span::at(second), cat("the key ", ticked(name), " is repeated"))
           .with_note(Span::at(first), "it is first given here"));
}

Value tuple_from(std::span<const ReadField> fields, Position origin, Runtime& runtime) {
  Shape* shape = runtime.shapes.empty();
  for (std::size_t i = 0; i < fields.size(); ++i) {
    if (const auto first = shape->find(fields[i].name, i)) {
      fail_repeated_key(runtime.symbols.text(fields[i].name), fields[*first].key, fields[i].key);
    }
    shape = runtime.shapes.extend(shape, i, {fields[i].name});
    runtime.keys.push_back({fields[i].name, fields[i].key, runtime.heap.origin_of(fields[i].value)});
  }
  Value* items = runtime.heap.allocate_tuple(shape, fields.size());
  std::transform(fields.begin(), fields.end(), items, [](const ReadField& field) { return field.value; });
  return Value::tuple({items, fields.size()}, origin);
}

Value read_integer(std::string_view digits, int base, Position origin) {
  const auto number = to_value(Integer::read(digits, base), origin);
  if (!number)
    fail(error(Span::at(origin), cat("this integer", beyond_ints))
             .with_help("put it in quotes, or write it as a float"));
  return *number;
}

Value read_float(std::string_view digits, Position origin) {
  const auto number = read_double(digits.substr(digits.starts_with('+') ? 1 : 0));
  if (!number) fail(Span::at(origin), "this number is out of the range of a float");
  return Value::floating(*number, origin);
}

Diagnostic syntax_error(const SourceFile& file, Position position, std::string_view message) {
  if (auto stray = stray_character(file, position)) return std::move(*stray);
  if (file.text().substr(file.offset(position)).starts_with("```")) {
    return error({position, position + 3}, "this is a Markdown code fence")
        .with_help("delete this line, and its twin");
  }
  return error({position, position + 1}, std::string(message));
}

RepairedText::RepairedText(const SourceFile& file) : file_(file) {
  std::string_view rest = file.text();
  while (const auto invalid = find_invalid_utf8(rest)) {
    repaired_.append(rest.substr(0, *invalid)).append(stand_in);
    rest.remove_prefix(*invalid + 1);
  }
  if (!repaired_.empty()) repaired_ += rest;
}

void RepairedText::require_intact(std::string_view decoded, Position origin) const {
  if (repaired_.empty() || decoded.find(stand_in) == std::string_view::npos) return;
  if (const auto invalid = find_invalid_utf8(file_.text().substr(file_.offset(origin)))) {
    fail(syntax_error(file_, origin + static_cast<Position>(*invalid), "this is not valid UTF-8"));
  }
}

CharacterCursor::CharacterCursor(const SourceFile& file)
    : file_(file),
      is_ascii_(count_code_points(file.text()) == file.text().size() && !find_invalid_utf8(file.text())) {}

Position CharacterCursor::seek(Position start, std::size_t index) {
  const std::string_view text = file_.text();
  if (is_ascii_) return file_.position(std::min(file_.offset(start) + index, text.size()));
  if (start != start_) {
    start_ = start;
    index_ = 0;
    offset_ = file_.offset(start);
  }
  for (; index_ < index && offset_ < text.size(); ++index_)
    offset_ +=
        static_cast<unsigned char>(text[offset_]) < 0x80 ? 1 : first_code_point(text.substr(offset_)).size;
  for (; index_ > index && offset_ > 0; --index_) {
    --offset_;
    while (offset_ > 0 && is_continuation(text[offset_])) --offset_;
  }
  return file_.position(offset_);
}

}  // namespace ucg
