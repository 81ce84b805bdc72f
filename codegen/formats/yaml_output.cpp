#include <cmath>

#include "codegen/formats/writing.hpp"
#include "grammar/base/unicode.hpp"

namespace ucg {
namespace {

/// Whether every version of YAML reads this, unquoted, as a string.
bool is_plain(std::string_view text) {
  if (text.empty() || !(is_letter(text[0]) || text[0] == '/') || text.back() == ' ') return false;
  if (!std::all_of(text.begin(), text.end(),
                   [](char c) { return is_symbol_char(c) || c == '.' || c == '/' || c == ' '; }))
    return false;
  std::string word(text.substr(0, 6));
  std::transform(word.begin(), word.end(), word.begin(), to_lower);
  constexpr std::array<std::string_view, 9> special = {"y",   "n",    "yes",   "no",  "on",
                                                       "off", "true", "false", "null"};
  // Some readers take `e3` for a number.
  const bool like_exponent = word[0] == 'e' && text.size() > 1 && (is_digit(text[1]) || text[1] == '-');
  return !like_exponent && std::find(special.begin(), special.end(), word) == special.end();
}

bool is_block(Value value) {
  if (value.is(Kind::list)) return value.size() > 0;
  return value.is(Kind::tuple) &&
         std::any_of(value.items().begin(), value.items().end(), [](Value item) { return item.is_data(); });
}

class YamlWriter {
 public:
  explicit YamlWriter(Encoding& encoding) : runtime_(encoding.runtime), out_(encoding.out) {}

  /// The first line continues the current one. The others are indented by `indent`.
  void write(Value value, const Path& path, std::size_t indent) {
    if (!is_block(value)) return write_inline(value);
    bool first = true;
    const auto next = [&] {
      if (!std::exchange(first, false)) out_.new_line(indent);
    };
    if (value.is(Kind::list)) {
      return each_item(value, path, runtime_, [&](Value item, const Path& inner) {
        next();
        out_ << "- ";
        write(item, inner, indent + 2);
      });
    }
    each_field(value, path, runtime_, [&](std::string_view name, Value item, const Path& inner) {
      next();
      write_key(name, indent);
      if (is_block(item)) {
        out_.new_line(indent + 2);
      } else {
        out_ << ' ';
      }
      write(item, inner, indent + 2);
    });
  }

 private:
  void write_key(std::string_view name, std::size_t indent) {
    // A key without `?` may take 1024 characters, and an escape takes six.
    const bool is_long = name.size() > 1000 / 6;
    if (is_long) out_ << "? ";
    write_string(name);
    if (is_long) out_.new_line(indent);
    out_ << ':';
  }

  void write_string(std::string_view text) {
    if (is_plain(text)) {
      out_ << text;
    } else {
      write_quoted(text, out_);
    }
  }

  void write_inline(Value value) {
    switch (value.kind()) {
      case Kind::null: out_ << "null"; break;
      case Kind::string: write_string(value.as_string()); break;
      case Kind::list: out_ << "[]"; break;
      case Kind::tuple:
        runtime_.heap.spend(value.size());
        out_ << "{}";
        break;
      default:
        if (value.is(Kind::floating) && !std::isfinite(value.as_float())) {
          out_ << (std::isnan(value.as_float()) ? ".nan" : value.as_float() < 0 ? "-.inf" : ".inf");
        } else {
          out_.write_scalar(value);
        }
    }
  }

  Runtime& runtime_;
  TextBuffer& out_;
};

}  // namespace

void write_yaml(Value value, Encoding& encoding) { YamlWriter(encoding).write(value, Path(), 0); }

void write_yaml_documents(Value value, Encoding& encoding) {
  const auto document = [&](Value item, const Path& path) {
    encoding.out << "---\n";
    YamlWriter(encoding).write(item, path, 0);
    encoding.out << '\n';
  };
  if (!value.is(Kind::list)) return document(value, Path());
  each_item(value, Path(), encoding.runtime, document);
}

}  // namespace ucg
