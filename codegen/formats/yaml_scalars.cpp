#include "codegen/formats/yaml_scalars.hpp"

#include "grammar/base/unicode.hpp"
#include "grammar/syntax/literals.hpp"
#include "grammar/values/arithmetic.hpp"

namespace ucg {
namespace {

bool consists_of(std::string_view text, std::string_view characters) {
  return !text.empty() && text.find_first_not_of(characters) == std::string_view::npos;
}

std::string_view without_sign(std::string_view text) {
  return text.substr(text.starts_with('-') || text.starts_with('+') ? 1 : 0);
}

}  // namespace

std::optional<Value> read_plain(std::string_view text, Position origin, bool wants_float) {
  constexpr std::string_view digits = "0123456789";
  if (is_one_of(text, {"", "~", "null", "Null", "NULL"})) return Value::null(origin);
  if (is_one_of(text, {"true", "True", "TRUE", "false", "False", "FALSE"}))
    return Value::boolean(text.size() == 4, origin);
  if (is_letter(text[0])) return std::nullopt;
  if (text.starts_with("0x") && consists_of(text.substr(2), "0123456789abcdefABCDEF"))
    return read_integer(text.substr(2), 16, origin);
  if (text.starts_with("0o") && consists_of(text.substr(2), "01234567"))
    return read_integer(text.substr(2), 8, origin);
  const std::string_view magnitude = without_sign(text);
  if (consists_of(magnitude, digits) && !wants_float) return read_integer(text, 10, origin);
  using Floats = std::numeric_limits<double>;
  if (is_one_of(magnitude, {".inf", ".Inf", ".INF"}))
    return Value::floating(text[0] == '-' ? -Floats::infinity() : Floats::infinity(), origin);
  if (is_one_of(text, {".nan", ".NaN", ".NAN"})) return Value::floating(Floats::quiet_NaN(), origin);
  const std::size_t exponent = magnitude.find_first_of("eE");
  const std::string_view mantissa = magnitude.substr(0, exponent);
  const bool is_float = consists_of(mantissa, "0123456789.") && mantissa != "." &&
                        mantissa.find('.') == mantissa.rfind('.') &&
                        (exponent == std::string_view::npos ||
                         consists_of(without_sign(magnitude.substr(exponent + 1)), digits));
  return is_float ? std::optional(read_float(text, origin)) : std::nullopt;
}

std::optional<std::string_view> plain_text_of(Value scalar, const Store& store) {
  const Position origin = store.heap.origin_of(scalar);
  const SourceFile& file = *store.sources.file_at(origin);
  std::string_view rest = file.text().substr(file.offset(origin));
  // An anchor comes first, and a comment may follow that.
  while (rest.starts_with('&') || rest.starts_with('#')) {
    const std::size_t end = rest.find_first_of(rest[0] == '#' ? "\n" : " \t\n");
    rest.remove_prefix(std::min(rest.find_first_not_of(" \t\n", end), rest.size()));
  }
  if (scalar.is_null() || rest.substr(0, 1).find_first_of("\"'|>!") == 0) return std::nullopt;
  return scalar.is(Kind::string) ? scalar.as_string() : rest.substr(0, rest.find_first_of(" \t\r\n,]}"));
}

void warn_of_other_reading(std::string_view text, Position origin, bool is_version_1_1,
                           Diagnostics& diagnostics) {
  const auto warn = [&](std::string_view here, std::string_view there, std::string_view meant) {
    diagnostics.add(warning({origin, origin + static_cast<Position>(text.size())},
                            cat(ticked(text), " is ", here, " in YAML 1.2, which this is read as, but ",
                                there, " in YAML 1.1"))
                        .with_help(cat("write ", meant, "; or put it in quotes, for a str")));
  };
  if (is_version_1_1 &&
      is_one_of(text, {"yes", "Yes", "YES", "on", "On", "ON", "no", "No", "NO", "off", "Off", "OFF"}))
    return warn("a str", "a bool", ticked(*truth_of_word(text) ? "true" : "false"));
  const std::string_view magnitude = without_sign(text);
  if (magnitude.size() < 2 || !is_digit(magnitude[0])) return;
  std::string digits(magnitude);
  const bool has_separators = std::erase(digits, '_') > 0;
  const std::string_view sign = text.starts_with('-') ? "-" : "";
  const int base = digits.starts_with("0x")                                           ? 16
                   : digits.starts_with("0b")                                         ? 2
                   : digits.starts_with('0') && digits.find('.') == std::string::npos ? 8
                                                                                      : 10;
  if (base == 10) {
    if (has_separators && consists_of(digits, "0123456789.") && read_double(digits))
      warn("a str", "a number", ticked(cat(sign, digits)));
    return;
  }
  const std::string_view body = std::string_view(digits).substr(base == 8 ? 0 : 2);
  const auto number = body.empty() || !is_identifier_char(body[0]) ? std::nullopt : Integer::read(body, base);
  if (!number) return;
  const std::string decimal = cat(sign, std::to_string(number->size));
  if (has_separators || base == 2 || (base == 16 && text != magnitude))
    return warn("a str", decimal, ticked(decimal));
  if (base == 8 && number->size > 7) {
    const std::string_view bare = body.substr(body.find_first_not_of('0'));
    warn(cat(sign, bare), decimal,
         cat(ticked(sign.empty() ? cat("0o", bare) : decimal), " for octal, or ", ticked(cat(sign, bare))));
  }
}

}  // namespace ucg
