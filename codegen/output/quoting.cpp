#include "codegen/output/quoting.hpp"

#include "grammar/base/unicode.hpp"

namespace ucg {

void write_escaped(std::string_view text, TextBuffer& out) {
  out << '"';
  while (!text.empty()) {
    const CodePoint c = first_code_point(text);
    const std::size_t short_form =
        c.size == 1 ? std::string_view("\"\\\n\r\t\b\f").find(text[0]) : std::string_view::npos;
    if (short_form != std::string_view::npos) {
      out << '\\' << "\"\\nrtbf"[short_form];
    } else if (is_unprintable(c.value) || c.value == 0xFFFE || c.value == 0xFFFF) {
      out << "\\u" << hexadecimal(c.value, 4);
    } else {
      out << text.substr(0, c.size);
    }
    text.remove_prefix(c.size);
  }
  out << '"';
}

void write_shell_word(std::string_view text, TextBuffer& out) {
  out << '\'';
  for (const char c : text) {
    if (c == '\'') out << R"('\')";
    out << c;
  }
  out << '\'';
}

}  // namespace ucg
