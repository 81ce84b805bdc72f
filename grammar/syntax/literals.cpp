#include "grammar/syntax/literals.hpp"

#include <charconv>
#include <cmath>

#include "grammar/base/decimal.hpp"
#include "grammar/base/raw_string.hpp"
#include "grammar/base/unicode.hpp"

namespace ucg {
namespace {

constexpr std::uint64_t lowest_magnitude = std::uint64_t{1} << 63U;

template <class Unsigned>
std::errc read_whole(std::string_view text, Unsigned& number, int base) {
  const auto [end, status] = std::from_chars(text.data(), text.data() + text.size(), number, base);
  return end == text.data() + text.size() ? status : std::errc::invalid_argument;
}

Node reject_number(std::string_view token, Span span, Diagnostics& diagnostics, std::errc status,
                   bool is_float) {
  if (status == std::errc::invalid_argument) {
    diagnostics.add(
        error(span, cat(ticked(token), " is not a number"))
            .with_help(token.find('.') != token.rfind('.')
                           ? "an address or a version is text, and goes in double quotes"
                           : "write `42`, `1_000`, `0xFF`, `0b101`, `1.5` or `1e3`, with no suffix or unit"));
  } else if (is_float) {
    diagnostics.add(error(span, cat(ticked(token), " is out of the range of a float")));
  } else {
    diagnostics.add(
        error(span, cat(ticked(token), " does not fit in a 64-bit int"))
            .with_help("the largest int is 18446744073709551615; write a float or a string instead"));
  }
  return {.span = span};
}

class StringReader {
 public:
  StringReader(std::string_view body, Position start, Diagnostics& diagnostics)
      : body_(body), start_(start), diagnostics_(diagnostics) {}

  /// For the body of a raw string. One that starts with a line break loses that, and its indentation.
  StringReader& raw() {
    is_raw_ = true;
    if (!body_.starts_with('\n')) return *this;
    const std::size_t last_line = body_.rfind('\n') + 1;
    if (body_.find_first_not_of(" \t", last_line) == std::string_view::npos)
      body_ = body_.substr(0, last_line);
    std::optional<std::string_view> common;
    for (std::size_t end = 0; end < body_.size(); end = body_.find('\n', end + 1)) {
      const std::size_t first = body_.find_first_not_of(" \t", end + 1);
      if (first == std::string_view::npos || body_[first] == '\n') continue;
      const std::string_view own = body_.substr(end + 1, first - end - 1);
      common = {own.begin(), std::ranges::mismatch(own, common.value_or(own)).in1};
    }
    indent_ = common.value_or("").size();
    at_ = 1;
    skip_indent();
    return *this;
  }

  std::string read(std::vector<StringSource>* sources) {
    while (at_ < body_.size()) {
      const StringSource source{position(at_), !is_raw_ && body_[at_] == '\\'};
      if (source.escaped) {
        escape();
      } else {
        character();
      }
      if (sources != nullptr) sources->resize(text_.size(), source);
      if (indent_ > 0 && body_[at_ - 1] == '\n') skip_indent();
    }
    return std::move(text_);
  }

 private:
  Position position(std::size_t offset) const { return start_ + static_cast<Position>(offset); }

  void skip_indent() { at_ = std::min({at_ + indent_, body_.find_first_not_of(" \t", at_), body_.size()}); }

  void reject(std::size_t from, std::string message, std::string help) {
    if (rejected_) return;
    rejected_ = true;
    diagnostics_.add(error({position(from), position(at_)}, std::move(message)).with_help(std::move(help)));
  }

  void character() {
    const CodePoint c = first_code_point(body_.substr(at_));
    // Never longer than the source, or positions inside a template would run past the file.
    append_utf8(text_, c.valid ? c.value : U'?');
    at_ += c.size;
    if (c.valid) return;
    reject(at_ - 1,
           cat("this string is not valid UTF-8: it has the byte 0x",
               hexadecimal(static_cast<unsigned char>(body_[at_ - 1]), 2)),
           "save the file as UTF-8");
  }

  std::optional<char32_t> hex_digits(std::size_t count) {
    std::uint32_t value = 0;
    if (body_.size() - at_ < count || read_whole(body_.substr(at_, count), value, 16) != std::errc())
      return {};
    at_ += count;
    return value;
  }

  void code_point(std::size_t from, std::size_t digits) {
    auto value = hex_digits(digits);
    if (!value) {
      return reject(from,
                    cat(ticked(body_.substr(from, 2)), " needs ", std::to_string(digits), " hex digits"),
                    R"(write `\\` for a backslash)");
    }
    if (*value >> 10U == 0x36 && body_.substr(at_).starts_with("\\u")) {
      at_ += 2;
      const auto low = hex_digits(4);
      if (low && *low >> 10U == 0x37) value = 0x10000 + ((*value & 0x3FFU) << 10U) + (*low & 0x3FFU);
    }
    if (*value >= 0xD800 && *value <= 0xDFFF) {
      return reject(from, "this is half of a surrogate pair", R"(write both halves, as in `\ud83d\ude00`)");
    }
    append_utf8(text_, *value);
  }

  void escape() {
    const std::size_t from = at_;
    const char c = body_[at_ + 1];
    at_ += 2;
    switch (c) {
      case 'n': text_ += '\n'; return;
      case 'r': text_ += '\r'; return;
      case 't': text_ += '\t'; return;
      case '\\':
      case '"':
      case '@': text_ += c; return;
      case 'x': return code_point(from, 2);
      case 'u': return code_point(from, 4);
      default: break;
    }
    --at_;
    character();
    const std::string_view written = body_.substr(from, at_ - from);
    diagnostics_.add(warning({position(from), position(at_)},
                             cat("unknown escape ", ticked(written), " gives ", ticked(written.substr(1))))
                         .with_help(R"(write `\\` for a backslash)"));
  }

  std::string_view body_;
  Position start_;
  Diagnostics& diagnostics_;
  std::size_t at_ = 0;
  std::string text_;
  bool rejected_ = false;
  bool is_raw_ = false;
  std::size_t indent_ = 0;
};

}  // namespace

std::string without_separators(std::string_view token, bool hex) {
  const auto digit = [hex](char c) {
    return is_digit(c) || (hex && to_lower(c) >= 'a' && to_lower(c) <= 'f');
  };
  std::string digits;
  for (std::size_t i = 0; i < token.size(); ++i) {
    const bool between = i > 0 && i + 1 < token.size() && digit(token[i - 1]) && digit(token[i + 1]);
    if (token[i] != '_' || !between) digits += token[i];
  }
  return digits;
}

int base_of(std::string_view number) {
  const char radix = number.size() > 1 && number[0] == '0' ? to_lower(number[1]) : '\0';
  return radix == 'x' ? 16 : radix == 'o' ? 8 : radix == 'b' ? 2 : 10;
}

std::optional<double> read_double(std::string_view text) {
  double number = 0;
  if (read_decimal(text, number) != std::errc() || !std::isfinite(number)) return std::nullopt;
  return number;
}

Node read_number(std::string_view token, Span span, Diagnostics& diagnostics) {
  const int base = base_of(token);
  std::string_view digits = base == 10 ? token : token.substr(2);
  bool is_float = false;
  bool separated = false;
  for (const char c : digits) {
    is_float = is_float || (base == 10 && (c == '.' || c == 'e' || c == 'E'));
    separated = separated || c == '_';
  }
  std::string joined;
  if (separated) digits = joined = without_separators(digits, base == 16);

  Node node{.kind = is_float ? NodeKind::floating : NodeKind::integer, .span = span};
  std::uint64_t bits = 0;
  double number = 0;
  std::errc status = is_float ? read_decimal(digits, number) : read_whole(digits, bits, base);
  if (status != std::errc()) return reject_number(token, span, diagnostics, status, is_float);
  if (bits >= lowest_magnitude) node.set(NodeFlag::wide);
  if (base == 10 && bits > 7 && token[0] == '0') {
    diagnostics.add(warning(span, cat(ticked(token), " is decimal, not octal"))
                        .with_help("drop the leading zero; for octal, write `0o`, as in `0o755`"));
  }
  node.set_bits(is_float ? std::bit_cast<std::uint64_t>(number) : bits);
  return node;
}

std::string read_string(std::string_view token, Position start, Diagnostics& diagnostics,
                        std::vector<StringSource>* sources) {
  const bool is_raw = token.starts_with(raw_quotes);
  const Position quotes = is_raw ? 3 : 1;
  StringReader reader(token.substr(quotes, token.size() - 2 * quotes), start + quotes, diagnostics);
  return (is_raw ? reader.raw() : reader).read(sources);
}

std::string string_literal(std::string_view text) {
  std::string literal = "\"";
  for (const char c : text) {
    switch (c) {
      case '\n': literal += "\\n"; break;
      case '\r': literal += "\\r"; break;
      case '\t': literal += "\\t"; break;
      case '"': literal += "\\\""; break;
      case '\\': literal += "\\\\"; break;
      default:
        if (const auto byte = static_cast<unsigned char>(c); byte < 0x20 || byte == 0x7F) {
          literal += "\\x" + hexadecimal(byte, 2);
        } else {
          literal += c;
        }
    }
  }
  return literal + '"';
}

}  // namespace ucg
