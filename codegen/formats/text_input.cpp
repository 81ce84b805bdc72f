#include "codegen/formats/text_input.hpp"

#include <cmath>

#include "codegen/formats/reading.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/constraints/describe.hpp"
#include "grammar/constraints/marks.hpp"
#include "grammar/platform/deep_stack.hpp"
#include "grammar/syntax/literals.hpp"
#include "grammar/values/arithmetic.hpp"

namespace ucg {
namespace {

bool is_same_but_for_case(std::string_view a, std::string_view b) {
  return std::ranges::equal(a, b, {}, to_lower, to_lower);
}

Value read_boolean(std::string_view text, Position origin) {
  const auto truth = truth_of_word(text);
  return truth ? Value::boolean(*truth, origin) : Value::absent();
}

Value read_whole_number(std::string_view text, Position origin) {
  if (const auto plain = to_value(Integer::read(text, 10), origin)) return *plain;
  const bool has_minus = text.starts_with('-');
  if (has_minus || text.starts_with('+')) text.remove_prefix(1);
  const int base = base_of(text);
  const std::string digits = without_separators(text.substr(base == 10 ? 0 : 2), base == 16);
  const auto size =
      digits.empty() || !is_identifier_char(digits[0]) ? std::nullopt : Integer::read(digits, base);
  return to_value(size && has_minus ? -*size : size, origin).value_or(Value::absent());
}

std::optional<double> read_not_finite(std::string_view text) {
  const bool has_minus = text.starts_with('-');
  if (has_minus || text.starts_with('+')) text.remove_prefix(1);
  if (is_same_but_for_case(text, "nan")) return std::numeric_limits<double>::quiet_NaN();
  if (!is_same_but_for_case(text, "inf") && !is_same_but_for_case(text, "infinity")) return std::nullopt;
  return has_minus ? -std::numeric_limits<double>::infinity() : std::numeric_limits<double>::infinity();
}

/// `1,234` and `12,345,678`, or the same with points.
bool has_groups_of_three(std::string_view text, char mark) {
  if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
  if (text.size() < 5 || text.size() % 4 == 0 || text[0] == '0') return false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if ((text.size() - i) % 4 == 0 ? text[i] != mark : !is_digit(text[i])) return false;
  }
  return true;
}

/// What is wrong with text that looks like a number.
std::string_view advice_for_number(std::string_view text, bool takes_float) {
  const auto has = [&](std::string_view marks) {
    return text.find_first_of(marks) != std::string_view::npos;
  };
  if (std::none_of(text.begin(), text.end(), is_digit) ||
      text.find_first_not_of("0123456789+-.,' eE%") != std::string_view::npos)
    return "";
  if (has("%")) return "write the number itself, with no `%`";
  if (has_groups_of_three(text, ','))
    return "the comma could set off thousands or decimals; write `1234` or `1.234`";
  if ((has(",") && has(".")) || has(" '") ||
      (has_groups_of_three(text, '.') && (!takes_float || text.find('.') != text.rfind('.'))))
    return "write it with no mark between thousands";
  if (takes_float) return has(",") ? "write a point before the decimals" : "";
  return has(".,eE") ? "an int has no decimals and no exponent; for those, declare a `float`" : "";
}

}  // namespace

std::string_view without_blanks(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

bool means_null(std::string_view text, const Constraint& constraint, Runtime& runtime) {
  const std::string_view word = without_blanks(text);
  return (word == "null" || word == "NULL") &&
         !runtime.checker.surely_fits(Value::string(text, 0), constraint);
}

TextReader::TextReader(const Constraint& constraint, Runtime& runtime, DecimalMarks* marks)
    : constraint_(constraint), runtime_(runtime), marks_(marks) {
  std::vector<const Constraint*> seen;
  add_forms(constraint, seen);
  std::sort(words_.begin(), words_.end());
  words_.erase(std::unique(words_.begin(), words_.end()), words_.end());
  if (forms_.empty()) forms_ = {Form::text};
  std::stable_partition(forms_.begin(), forms_.end(), [](Form form) { return form != Form::text; });
  takes_any_text_ = forms_.back() == Form::text && !constraint.traits.may_be_absent &&
                    runtime.checker.surely_fits(Value::string("", 0), constraint);
}

void TextReader::add_forms(const Constraint& part, std::vector<const Constraint*>& seen) {
  const Constraint& arm = part.resolved();
  runtime_.heap.spend(1 + seen.size());
  if (stack_is_nearly_full()) fail_value_depth();
  if (arm.is<form::AnyOf>() || arm.is<form::AllOf>()) {
    if (std::find(seen.begin(), seen.end(), &arm) != seen.end()) return;
    seen.push_back(&arm);
    for (const Constraint* each : arm.parts()) add_forms(*each, seen);
    return;
  }
  const Kind kind = arm.traits.kind;
  if (arm.traits.is_refinement || kind == Kind::null || kind > Kind::tuple ||
      !constraint_.traits.allows(kind))
    return;
  constexpr std::array by_kind = {Form::boolean, Form::integer, Form::floating,
                                  Form::text,    Form::list,    Form::tuple};
  Form form = by_kind[static_cast<std::size_t>(kind) - 1];
  if (arm.is_word() || arm.is<form::Tag>()) {
    form = Form::word;
    words_.push_back((arm.is_word() ? arm.as<form::Exactly>()->value : arm.tag_word()).as_string());
  } else if (const auto* quantity = arm.as<form::Quantity>()) {
    form = Form::quantity;
    measure_ = quantity->measure;
  } else if (form == Form::list && item_ == nullptr && !arm.parts().empty()) {
    item_ = arm.parts()[0];
  }
  if (std::find(forms_.begin(), forms_.end(), form) == forms_.end()) forms_.push_back(form);
}

bool TextReader::counts_as_not_given(Value text) const {
  return text.size() == 0 ? !takes_any_text_
                          : forms_.back() != Form::text && without_blanks(text.as_string()).empty();
}

Value TextReader::read(Value text, const Path& path) {
  if (counts_as_not_given(text)) return Value::absent();
  if (forms_[0] == Form::text || text.size() == 0) return text;
  const std::string_view trimmed = without_blanks(text.as_string());
  if (constraint_.traits.mentions(Marking::secret))
    conceal_secrets(text, runtime_.constraints.secret(), runtime_);
  Value misfit = Value::absent();
  for (const Form form : forms_) {
    const Value value = read_as(form, text, trimmed, path);
    if (value.is(Kind::absent)) continue;
    if (forms_.size() == 1 || !value.is_primitive() || runtime_.checker.surely_fits(value, constraint_)) {
      if (!is_for_cells) warn_of_other_reading(value, text, trimmed, path);
      return value;
    }
    if (misfit.is(Kind::absent)) misfit = value;
  }
  // Last of all, so that where a str is allowed too, `nan` is a word.
  if (const auto number = has(Form::floating) ? read_not_finite(trimmed) : std::nullopt)
    return Value::floating(*number, runtime_.heap.origin_of(text));
  if (!misfit.is(Kind::absent)) return misfit;
  // Building has the words for these, and a suggestion.
  if (measure_ != nullptr || !words_.empty()) return text;
  fail_unread(text, trimmed, path);
}

void TextReader::warn_of_other_reading(Value value, Value text, std::string_view trimmed, const Path& path) {
  if (!warnings.empty()) return;
  const auto warn = [&](std::string_view reading, std::string_view help) {
    warnings.push_back(warning(runtime_.heap.span_of(text), cat(path.describe(), " is read as ", reading))
                           .with_help(std::string(help))
                           .about(path.dotted()));
  };
  if (value.is(Kind::boolean) && is_digit(trimmed[0]) && has(Form::integer) &&
      runtime_.checker.surely_fits(read_whole_number(trimmed, 0), constraint_))
    warn("a bool, although it could be an int",
         "write `true` or `false` for the bool, and `+1` or `+0` for the int");
  const std::size_t zeros = trimmed.find_first_not_of('0');
  if (value.is(Kind::integer) && zeros > 0 && zeros < trimmed.size() - 1 &&
      trimmed.find_first_not_of("01234567") == std::string_view::npos)
    warn("a decimal number, although it starts with a zero",
         "write it with no zero in front, or with `0o` for octal");
}

Value TextReader::read_as(Form form, Value text, std::string_view trimmed, const Path& path) {
  const Position origin = runtime_.heap.origin_of(text);
  switch (form) {
    case Form::boolean: return read_boolean(trimmed, origin);
    case Form::integer: return read_whole_number(trimmed, origin);
    case Form::floating: return read_floating(trimmed, origin, path);
    case Form::quantity: {
      if (const Value count = read_whole_number(trimmed, origin); count.is(Kind::integer)) return count;
      const Reading reading = read_quantity(trimmed, *measure_);
      if (!reading.problem.empty()) return Value::absent();
      note_point(trimmed.substr(0, trimmed.find_first_not_of("+-0123456789.")), origin);
      return Value::integer(reading.count, origin);
    }
    case Form::word: return read_word(text, trimmed);
    case Form::list:
      return trimmed.starts_with('[') ? read_json_text(text.as_string(), origin, runtime_)
                                      : read_items(trimmed, origin, path);
    case Form::tuple:
      return trimmed.starts_with('{') ? read_json_text(text.as_string(), origin, runtime_) : Value::absent();
    default: return text;
  }
}

Value TextReader::read_floating(std::string_view text, Position origin, const Path& path) {
  std::string digits;
  if (text.find_first_of("_,") != std::string_view::npos) {
    digits = without_separators(text, false);
    if (const std::size_t comma = digits.find(','); comma != std::string::npos && marks_ != nullptr) {
      // Even where a str would do, because this one was meant as a number.
      if (has_groups_of_three(text, ',')) fail_unread(Value::string(text, origin), text, path);
      digits[comma] = '.';
    }
  }
  std::string_view plain = digits.empty() ? text : digits;
  if (plain.starts_with('+') && !plain.starts_with("+-")) plain.remove_prefix(1);
  if (const auto number = read_double(plain)) {
    if (marks_ != nullptr && marks_->comma == 0 && text.find(',') != std::string_view::npos)
      marks_->comma = origin;
    note_point(text, origin);
    // Past 2^53 an int may have no float, which building tells.
    if (std::abs(*number) < 0x1p53 || plain.find_first_of(".eE") != std::string_view::npos)
      return Value::floating(*number, origin);
  }
  const Value whole = read_whole_number(text, origin);
  return whole.is(Kind::integer) && is_exact_as_double(whole) ? Value::floating(to_double(whole), origin)
                                                              : whole;
}

void TextReader::note_point(std::string_view number, Position origin) {
  if (marks_ == nullptr || number.find('.') == std::string_view::npos) return;
  Position& first = has_groups_of_three(number, '.') ? marks_->doubtful_point : marks_->decimal_point;
  if (first == 0) first = origin;
}

Value TextReader::read_word(Value text, std::string_view trimmed) const {
  if (std::binary_search(words_.begin(), words_.end(), text.as_string())) return text;
  const Position origin = runtime_.heap.origin_of(text);
  if (std::binary_search(words_.begin(), words_.end(), trimmed)) return Value::string(trimmed, origin);
  runtime_.heap.spend(words_.size() / 8);
  const auto matches = [&](std::string_view word) { return is_same_but_for_case(word, trimmed); };
  return std::count_if(words_.begin(), words_.end(), matches) == 1
             ? Value::string(*std::find_if(words_.begin(), words_.end(), matches), origin)
             : Value::absent();
}

Value TextReader::read_items(std::string_view text, Position origin, const Path& path) {
  const Constraint& item = item_ != nullptr ? *item_ : runtime_.constraints.anything();
  if (!item_reader_) item_reader_ = std::make_unique<TextReader>(item, runtime_, marks_);
  item_reader_->is_for_cells = is_for_cells;
  item_reader_->warnings.clear();
  if (item_reader_->has(Form::list) || item_reader_->has(Form::tuple) || text.starts_with('{'))
    return Value::absent();
  if (marks_ != nullptr && item_reader_->has(Form::floating) && text.find(',') != std::string_view::npos) {
    fail(error(Span::at(origin),
               cat("in ", path.describe(), ", a comma could end an item or start its decimals"))
             .with_help("write the list as JSON: `[1.5, 2]`"));
  }
  std::vector<Value> items;
  try {
    for (std::size_t from = 0; from <= text.size();) {
      const std::size_t end = std::min(text.find(',', from), text.size());
      runtime_.heap.spend(1);
      const Path inner = path.item(items.size());
      const Value piece = Value::string(without_blanks(text.substr(from, end - from)), origin);
      if (constraint_.traits.has(Marking::secret))
        conceal_secrets(piece, runtime_.constraints.secret(), runtime_);
      items.push_back(item_reader_->read(piece, inner));
      if (items.back().is(Kind::absent)) fail(Span::at(origin), cat(inner.describe(), " is empty"));
      from = end + 1;
    }
  } catch (const Failure&) {
    if (forms_.size() == 1 || runtime_.heap.is_exhausted()) throw;
    return Value::absent();
  }
  warnings.insert(warnings.end(), item_reader_->warnings.begin(), item_reader_->warnings.end());
  const auto starts_quoted = [](Value each) {
    return each.is(Kind::string) && each.as_string().starts_with('"');
  };
  if (std::any_of(items.begin(), items.end(), starts_quoted)) {
    warnings.push_back(
        warning(Span::at(origin), cat("in ", path.describe(),
                                      ", every comma ends an item, and the quotes are part of the text"))
            .with_help(R"(write the list as JSON: `["a", "c,d"]`)")
            .about(path.dotted()));
  }
  return runtime_.heap.list(items, origin);
}

void TextReader::fail_unread(Value text, std::string_view trimmed, const Path& path) const {
  std::string_view help;
  if (has(Form::list) || has(Form::tuple)) help = "write it as JSON";
  if (has(Form::boolean)) help = "write `true`, `false`, `yes`, `no`, `on`, `off`, `1` or `0`";
  if (const std::string_view advice = advice_for_number(trimmed, has(Form::floating));
      !advice.empty() && (has(Form::integer) || has(Form::floating)))
    help = advice;
  fail(error(runtime_.heap.span_of(text), cat(path.describe(), " must be ", describe(constraint_, runtime_),
                                              ", but is ", preview(text, runtime_)))
           .with_note(constraint_.span, "the constraint is here")
           .with_help(std::string(help))
           .about(path.dotted()));
}

}  // namespace ucg
