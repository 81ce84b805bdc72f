#include <charconv>
#include <cmath>
#include <cstdint>
#include <stdexcept>

#include "codegen/formats/reading.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/values/arithmetic.hpp"

// toml++ asserts on some malformed input, and with NDEBUG assumes that it never comes.
#undef NDEBUG
#define TOML_ASSERT(condition) ((condition) ? void() : ucg::toml_gave_up())
#define TOML_ENABLE_FORMATTERS 0
#define TOML_MAX_NESTED_VALUES 10002
#if defined(__GLIBCXX__) && defined(__cpp_lib_to_chars)
// With streams instead, the loader would hold all of the standard library's locales.
#define TOML_FLOAT_CHARCONV 1
#endif

namespace ucg {
[[noreturn]] static void toml_gave_up() { throw std::invalid_argument("malformed TOML"); }
static constexpr bool is_wide_space(char32_t c) {
  return (c >= U'\u2000' && c <= U'\u200B') ||
         std::u32string_view(U"\u00A0\u1680\u180E\u202F\u205F\u2060\u3000\uFEFF").find(c) !=
             std::u32string_view::npos;
}
}  // namespace ucg

// The test of toml++ takes it for unreachable that a letter such as é is not a space. Its definition, with
// `(char32_t c)`, gets another name, and its one call, with `(c)`, comes to ours.
#define is_non_ascii_horizontal_whitespace(parameter) UCG_TOML_##parameter)
#define UCG_TOML_char32_t unused_test(char32_t
#define UCG_TOML_c ucg::is_wide_space(c

// A program that links the loader may have a toml++ of its own, with other settings.
#define toml ucg_toml

// From 3.4 on its header ends in .hpp, and in Bazel's registry it is in no folder.
#if __has_include("toml.hpp")
#include "toml.hpp"
#elif __has_include(<toml++/toml.hpp>)
#include <toml++/toml.hpp>
#else
#include <toml++/toml.h>

#endif

namespace ucg {
namespace {

/// The offset after the string that starts at `at`.
std::size_t skip_string(std::string_view text, std::size_t at) {
  const std::string_view quote = text.substr(at, text.substr(at, 3) == std::string(3, text[at]) ? 3 : 1);
  for (at += quote.size(); at < text.size() && text.substr(at, quote.size()) != quote; ++at) {
    if (text[at] == '\\' && quote[0] == '"') ++at;
  }
  return std::min(text.find_first_not_of(quote[0], at), quote.size() == 1 ? at + 1 : text.size());
}

/// toml++ only asserts this, and so could not say where.
void require_header_key(const SourceFile& file, std::size_t bracket) {
  const std::string_view text = file.text();
  const std::size_t key = std::min(text.find_first_not_of("[ \t", bracket), text.size());
  if (key < text.size() && (is_symbol_char(text[key]) || text[key] == '"' || text[key] == '\'')) return;
  fail(syntax_error(file, file.position(key), "invalid TOML 1.0: expected the name of a table"));
}

/// toml++ counts the nesting of brackets but not of dotted keys, and recurses on both.
void require_within_limits(const SourceFile& file, const Decoding& decoding) {
  const std::string_view text = file.text();
  std::vector<std::size_t> outer_depths = {0};
  std::string brackets = " ";
  std::size_t depth = 0;
  std::size_t tables = 0;
  bool in_key = true;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '"' || c == '\'') at = skip_string(text, at) - 1;
    if (c == '#') at = std::min(text.find('\n', at), text.size()) - 1;
    if (c == '[' && (at == 0 || text[at - 1] == '\n') && depth == 0) require_header_key(file, at);
    if (c == '.') ++depth;
    if (in_key && (c == '.' || (c == '[' && depth == 0)) && ++tables > decoding.most_tables) {
      fail(Span::at(file.position(at)),
           cat("this TOML passes the limit of ", std::to_string(decoding.most_tables),
               " table headers and dots in keys"));
    }
    if (c == '[' || c == '{') {
      outer_depths.push_back(++depth);
      brackets += c;
    }
    if ((c == ']' || c == '}') && outer_depths.size() > 1) {
      outer_depths.pop_back();
      brackets.pop_back();
    }
    if (c == '=' || c == ',' || c == '{' || c == '\n') in_key = c != '=' && brackets.back() != '[';
    if (c == ',' || c == '\n') depth = outer_depths.back();
    note_depth(depth);
    if (depth > decoding.deepest) {
      fail(Span::at(file.position(at)),
           cat("this TOML is nested past the depth limit of ", std::to_string(decoding.deepest)));
    }
  }
}

class TomlReader {
 public:
  TomlReader(const SourceFile& file, Runtime& runtime)
      : file_(file), runtime_(runtime), text_(file), cursor_(file) {}

  Value read() {
    try {
      return convert(toml::parse(text_.text()));
    } catch (const toml::parse_error& failure) {
      const std::string_view description = failure.description();
      if (description.starts_with("Error while parsing floating-point") && description.ends_with("64 bits")) {
        const std::size_t end = file_.offset(position_of(failure.source()));
        const std::size_t start = file_.text().find_last_not_of("0123456789+-._eE", end - 1) + 1;
        fail(Span::at(file_.position(start)), "this number is out of the range of a float");
      }
      const std::size_t colon = description.find(": ");
      fail(syntax_error(
          file_, position_of(failure.source()),
          cat("invalid TOML 1.0: ", description.substr(colon == std::string_view::npos ? 0 : colon + 2))));
    } catch (const std::invalid_argument&) {
      fail(Span::at(file_.position(0)), "invalid TOML 1.0: a table's header or a key is malformed");
    }
  }

 private:
  Position position_of(const toml::source_region& region) {
    return cursor_.seek(file_.line_span(region.begin.line).begin,
                        std::max<std::size_t>(region.begin.column, 1) - 1);
  }

  Value table(const toml::table& entries, Position origin) {
    // toml++ sorts the keys, but remembers where each stood.
    std::vector<std::pair<const toml::key*, const toml::node*>> ordered;
    for (const auto& [key, node] : entries) ordered.emplace_back(&key, &node);
    std::sort(ordered.begin(), ordered.end(),
              [](auto a, auto b) { return a.first->source().begin < b.first->source().begin; });
    std::vector<ReadField> fields;
    for (const auto& [key, node] : ordered) {
      const Position place = position_of(key->source());
      text_.require_intact(key->str(), place);
      fields.push_back({runtime_.intern(key->str()), place, convert(*node)});
    }
    return tuple_from(fields, origin, runtime_);
  }

  /// From its digits, because toml++ turns what is too small into zero.
  Value exact_float(Position origin) const {
    const std::string_view rest = file_.text().substr(file_.offset(origin));
    std::string digits(rest.substr(0, rest.find_first_not_of("0123456789+-._eE")));
    std::erase(digits, '_');
    return read_float(digits, origin);
  }

  /// A date or a time, as it is written.
  Value moment(Position origin) const {
    std::string_view text = file_.text().substr(file_.offset(origin));
    text = text.substr(0, text.find_first_not_of("0123456789-:.+TtZz "));
    return Value::string(text.substr(0, text.find_last_not_of(' ') + 1), origin);
  }

  Value convert(const toml::node& node) {
    runtime_.heap.spend(1);
    const Position origin = position_of(node.source());
    if (const auto* entries = node.as_table()) return table(*entries, origin);
    if (const auto* array = node.as_array()) {
      std::vector<Value> items;
      for (const toml::node& item : *array) items.push_back(convert(item));
      return runtime_.heap.list(items, origin);
    }
    if (const auto* text = node.as_string()) {
      text_.require_intact(text->get(), origin);
      return runtime_.heap.string(text->get(), origin);
    }
    if (const auto* number = node.as_integer()) return Value::integer(number->get(), origin);
    if (const auto* truth = node.as_boolean()) return Value::boolean(truth->get(), origin);
    const auto* number = node.as_floating_point();
    if (number == nullptr) return moment(origin);
    const std::string_view written = file_.text().substr(file_.offset(origin), 4);
    const bool is_word =
        written.find("inf") != std::string_view::npos || written.find("nan") != std::string_view::npos;
    return is_word && !std::isfinite(number->get()) ? float_of(number->get(), origin) : exact_float(origin);
  }

  const SourceFile& file_;
  Runtime& runtime_;
  RepairedText text_;
  CharacterCursor cursor_;
};

}  // namespace

Value read_toml(Decoding& decoding) {
  const SourceFile& file = decoding.take_source();
  require_within_limits(file, decoding);
  return TomlReader(file, decoding.runtime).read();
}

}  // namespace ucg
