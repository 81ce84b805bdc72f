#include "grammar/syntax/stray_character.hpp"

#include "grammar/base/unicode.hpp"

namespace ucg {

std::optional<Diagnostic> stray_character(const SourceFile& file, Position position) {
  const std::string_view rest = file.text().substr(file.offset(position));
  if (rest.empty()) return {};
  const CodePoint c = first_code_point(rest);
  if ((c.value >= 0x20 && c.value < 0x7F) || is_space(rest[0])) return {};
  const std::string code = cat("U+", hexadecimal(c.value, 4));
  const auto found = [&](std::string message, std::string help) {
    return error({position, position + c.size}, std::move(message)).with_help(std::move(help));
  };
  if (!c.valid) {
    return found(
        cat("the byte 0x", hexadecimal(static_cast<unsigned char>(rest[0]), 2), " is not valid UTF-8"),
        "save the file as UTF-8");
  }
  if (c.value == 0) {
    return found("unexpected NUL byte",
                 "this may be UTF-16 without a byte-order mark; save the file as UTF-8");
  }
  if (c.value >= 0x2018 && c.value <= 0x201F) {
    return found(cat("curly quote (", code, ") where a straight one belongs"), "write `\"text\"`");
  }
  if (c.value == 0xA0 || c.value == 0x202F) {
    return found(cat("non-breaking space (", code, ")"), "replace it with a plain space");
  }
  if ((c.value >= 0x2000 && c.value <= 0x200F) || c.value == 0x3000 || is_unprintable(c.value)) {
    return found(cat("invisible character (", code, ")"), "delete it, or replace it with a plain space");
  }
  if ((c.value >= 0x2010 && c.value <= 0x2015) || c.value == 0x2212) {
    return found(cat("typographic dash (", code, ") where a minus belongs"), "write `-`");
  }
  return {};
}

}  // namespace ucg
