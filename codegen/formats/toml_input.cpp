#include <cmath>
#include <stdexcept>

#include "codegen/formats/reading.hpp"
#include "grammar/source/unicode.hpp"

// toml++ asserts on some malformed input, and with NDEBUG assumes that it never comes.
#undef NDEBUG
#define TOML_ASSERT(condition) ((condition) ? void() : ucg::toml_gave_up())
#define TOML_ENABLE_FORMATTERS 0
#define TOML_MAX_NESTED_VALUES 10002

namespace ucg {
[[noreturn]] static void toml_gave_up() { throw std::invalid_argument("malformed TOML"); }
}  // namespace ucg

#include <toml++/toml.h>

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
  fail(syntax_error(file, file.position(key), "invalid TOML: expected the name of a table"));
}

/// toml++ counts the nesting of brackets but not of dotted keys, and recurses on both.
void require_shallow(const SourceFile& file) {
  const std::string_view text = file.text();
  std::vector<std::size_t> outer_depths = {0};
  std::size_t depth = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '"' || c == '\'') at = skip_string(text, at) - 1;
    if (c == '#') at = std::min(text.find('\n', at), text.size()) - 1;
    if (c == '[' && (at == 0 || text[at - 1] == '\n') && depth == 0) require_header_key(file, at);
    if (c == '.') ++depth;
    if (c == '[' || c == '{') outer_depths.push_back(++depth);
    if ((c == ']' || c == '}') && outer_depths.size() > 1) outer_depths.pop_back();
    if (c == ',' || c == '\n') depth = outer_depths.back();
    if (depth > max_depth) {
      fail(Span::at(file.position(at)),
           cat("this TOML is nested past the depth limit of ", std::to_string(max_depth)));
    }
  }
}

class TomlReader {
 public:
  TomlReader(const SourceFile& file, Runtime& runtime)
      : file_(file), runtime_(runtime), text_(file), cursor_(file) {}

  Value read() {
    require_shallow(file_);
    try {
      return convert(toml::parse(text_.text()));
    } catch (const toml::parse_error& failure) {
      const std::string_view description = failure.description();
      const std::size_t colon = description.find(": ");
      fail(syntax_error(
          file_, position_of(failure.source()),
          cat("invalid TOML: ", description.substr(colon == std::string_view::npos ? 0 : colon + 2))));
    } catch (const std::invalid_argument&) {
      fail(Span::at(file_.position(0)), "invalid TOML: a table's header or a key is malformed");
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
    if (!std::isfinite(number->get()))
      fail(Span::at(origin), "this is not a finite number, and UCG has no other");
    return Value::floating(number->get(), origin);
  }

  const SourceFile& file_;
  Runtime& runtime_;
  RepairedText text_;
  CharacterCursor cursor_;
};

}  // namespace

Value read_toml(Decoding& decoding) {
  return TomlReader(decoding.runtime.sources.add(decoding.path, std::move(decoding.bytes)), decoding.runtime)
      .read();
}

}  // namespace ucg
