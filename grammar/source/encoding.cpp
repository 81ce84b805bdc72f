#include "grammar/source/encoding.hpp"

#include <string_view>

#include "grammar/base/unicode.hpp"

namespace ucg {
namespace {

constexpr char undecodable = '\xFF';

std::string decode_wide(std::string_view bytes, std::size_t width, bool big_endian) {
  const auto unit_at = [&](std::size_t at) {
    char32_t unit = 0;
    for (std::size_t i = 0; i < width; ++i) {
      unit = (unit << 8U) | static_cast<unsigned char>(bytes[at + (big_endian ? i : width - 1 - i)]);
    }
    return unit;
  };
  std::string text;
  std::size_t at = width;
  for (; at + width <= bytes.size(); at += width) {
    char32_t c = unit_at(at);
    if (width == 2 && c >> 10U == 0x36 && at + 4 <= bytes.size() && unit_at(at + 2) >> 10U == 0x37) {
      at += 2;
      c = 0x10000 + ((c & 0x3FFU) << 10U) + (unit_at(at) & 0x3FFU);
    }
    if (c > 0x10FFFF || (c >= 0xD800 && c <= 0xDFFF)) {
      text += undecodable;
    } else {
      append_utf8(text, c);
    }
  }
  if (at < bytes.size()) text += undecodable;
  return text;
}

void normalize_line_ends(std::string& text) {
  if (text.find('\r') == std::string::npos) return;
  // Without a single LF, CR is the line end. Otherwise a lone CR is somebody's data.
  const bool only_returns = text.find('\n') == std::string::npos;
  std::size_t kept = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] != '\r') {
      text[kept++] = text[at];
    } else if (text[at + 1] != '\n') {
      text[kept++] = only_returns ? '\n' : '\r';
    }
  }
  text.resize(kept);
}

}  // namespace

std::string normalize_text(std::string bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) {
    bytes = decode_wide(bytes, 4, bytes[0] == 0);
  } else if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
    bytes = decode_wide(bytes, 2, bytes[0] == '\xFE');
  }
  if (bytes.starts_with("\xEF\xBB\xBF")) bytes.erase(0, 3);
  normalize_line_ends(bytes);
  return bytes;
}

}  // namespace ucg
