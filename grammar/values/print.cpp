#include "grammar/values/print.hpp"

#include <array>
#include <charconv>
#include <cmath>

#include "grammar/base/unicode.hpp"
#include "grammar/syntax/literals.hpp"
#include "grammar/values/store.hpp"

namespace ucg {
namespace {

using NumberBuffer = std::array<char, longest_number>;

/// The shortest exact digits, with zeros where an exponent would be.
void append_decimal(std::string& text, double number) {
  NumberBuffer buffer{};
  char* const end = std::to_chars(buffer.data(), buffer.data() + buffer.size(), std::abs(number),
                                  std::chars_format::scientific)
                        .ptr;
  char* const exponent = std::find(buffer.data(), end, 'e');
  std::string digits(buffer.data(), std::remove(buffer.data(), exponent, '.'));
  int whole_digits = 0;
  std::from_chars(exponent + (exponent[1] == '+' ? 2 : 1), end, whole_digits);
  ++whole_digits;
  if (whole_digits <= 0) {
    digits.insert(0, "0." + std::string(static_cast<std::size_t>(-whole_digits), '0'));
  } else if (const auto point = static_cast<std::size_t>(whole_digits); point < digits.size()) {
    digits.insert(point, ".");
  } else {
    digits.resize(point, '0');
  }
  if (std::signbit(number)) text += '-';
  text += digits;
}

bool is_hidden(Value value, const Store& store) {
  // Only a variable that the file did not ask for by name was written nowhere.
  if (value.is(Kind::string) &&
      (store.heap.origin_of(value) == 0 || store.sources.secrets.has_text(value.as_string())))
    return true;
  return value.is_primitive() ? is_secret(value, store)
                              : store.sources.secrets.is_misshapen(store.heap.origin_of(value));
}

class SourcePrinter {
 public:
  SourcePrinter(const Store& store, std::string& text, std::size_t longest, bool for_message)
      : store_(store), text_(text), longest_(longest), for_message_(for_message) {}

  bool is_full() const { return text_.size() > longest_; }

  void print(Value value, std::size_t depth) {
    require_depth(depth);
    if (for_message_ && is_hidden(value, store_)) return void(text_ += hidden_text);
    NumberBuffer buffer;
    switch (value.kind()) {
      case Kind::null: text_ += "NULL"; break;
      case Kind::boolean: text_ += value.as_bool() ? "true" : "false"; break;
      case Kind::integer: text_.append(buffer.data(), write_int_value(buffer.data(), value)); break;
      case Kind::floating: text_.append(buffer.data(), write_float(buffer.data(), value.as_float())); break;
      case Kind::string:
        text_ += string_literal(
            for_message_ && !store_.sources.secrets.empty()
                ? abbreviate(store_.sources.secrets.masked(std::string(value.as_string())), longest_)
                : abbreviate(value.as_string(), longest_));
        break;
      case Kind::list:
      case Kind::tuple: print_items(value, depth); break;
      default: text_ += cat("<", kind_name(value.kind()), ">");
    }
  }

 private:
  void print_items(Value value, std::size_t depth) {
    // Variables may hold secrets, and a message may end up in a build log.
    if (for_message_ && value.has_role(TupleRole::environment)) {
      text_ += "env";
      return;
    }
    const bool is_tuple = value.is(Kind::tuple);
    text_ += is_tuple ? '{' : '[';
    for (std::size_t i = 0; i < value.size(); ++i) {
      if (i > 0) text_ += ", ";
      if (is_full()) {
        text_ += "...";
        break;
      }
      if (is_tuple) {
        const std::string name = abbreviate(store_.field_name(value, i), longest_);
        text_ += is_symbol(name) ? name : string_literal(name);
        text_ += " = ";
      }
      print(value.items()[i], depth + 1);
    }
    text_ += is_tuple ? '}' : ']';
  }

  const Store& store_;
  std::string& text_;
  std::size_t longest_;
  bool for_message_;
};

}  // namespace

char* write_int(char* out, std::int64_t number) {
  return std::to_chars(out, out + longest_number, number).ptr;
}

char* write_int_value(char* out, Value number) {
  return number.is_wide() ? std::to_chars(out, out + longest_number, number.identity()).ptr
                          : write_int(out, number.as_int());
}

char* write_float(char* out, double number) {
  if (!std::isfinite(number)) {
    const std::string_view word = std::isnan(number) ? "nan" : number < 0 ? "-inf" : "inf";
    return std::copy(word.begin(), word.end(), out);
  }
  const double size = std::abs(number);
  const bool fixed = size == 0 || (size >= 1e-4 && size < 1e15);
  char* const end = std::to_chars(out, out + longest_number, number,
                                  fixed ? std::chars_format::fixed : std::chars_format::scientific)
                        .ptr;
  char* const mark = std::find_if(out, end, [](char c) { return c == '.' || c == 'e'; });
  if (mark != end && *mark == '.') return end;
  std::copy_backward(mark, end, end + 2);
  mark[0] = '.';
  mark[1] = '0';
  return end + 2;
}

void append_text(std::string& text, Value value, Store& store) {
  const Limits& limits = store.heap.limits();
  if (value.is(Kind::string)) {
    if (text.size() + value.size() > Value::max_size) fail_size_limit();
    text += value.as_string();
  } else if (value.is(Kind::integer)) {
    NumberBuffer buffer;
    text.append(buffer.data(),
                static_cast<std::size_t>(write_int_value(buffer.data(), value) - buffer.data()));
  } else if (value.is(Kind::floating) && std::isfinite(value.as_float())) {
    append_decimal(text, value.as_float());
  } else if (value.is_data()) {
    SourcePrinter printer(store, text, text.size() + (value.is_primitive() ? longest_number : limits.output),
                          false);
    printer.print(value, 0);
    if (printer.is_full()) fail_output_limit(limits);
  } else {
    fail({}, cat(kind_with_article(value.kind()), " cannot be shown as text"));
  }
}

bool is_written_in_hex(Value number, const Store& store) {
  const Position origin = store.heap.origin_of(number);
  const SourceFile* file = store.sources.file_at(origin);
  return file != nullptr && base_of(file->text().substr(file->offset(origin))) == 16;
}

std::string int_as_written(Value number, const Store& store) {
  if (number.as_int() >= 0 && is_written_in_hex(number, store))
    return "0x" + hexadecimal(number.identity(), 1);
  std::array<char, longest_number> digits{};
  return {digits.data(), write_int_value(digits.data(), number)};
}

bool is_secret(Value value, const Store& store) {
  const Secrets& secrets = store.sources.secrets;
  if (secrets.empty() || value.is_null() || !value.is_primitive() ||
      !secrets.has_origin(store.heap.origin_of(value)))
    return false;
  return !value.is(Kind::string) || secrets.has_text(value.as_string());
}

std::string preview(Value value, const Store& store, std::size_t longest) {
  std::string text;
  SourcePrinter(store, text, longest, true).print(value, 0);
  return text;
}

std::string describe(Value value, const Store& store) {
  if (value.is_null() || !value.is_data()) return std::string(kind_with_article(value.kind()));
  return cat("the ", kind_name(value.kind()), " ", preview(value, store));
}

}  // namespace ucg
