// The include kinds that do not parse: str, b64, b64urlsafe and bytes.

#include "codegen/formats/formats.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/std/library.hpp"

namespace ucg {
namespace {

Value base64(Decoding& decoding, std::string_view last_digits) {
  const std::string alphabet =
      cat("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789", last_digits);
  const std::string& bytes = decoding.bytes;
  const std::size_t size = (bytes.size() + 2) / 3 * 4;
  auto* const text = decoding.runtime.heap.allocate<char>(size);
  char* next = text;
  for (std::size_t at = 0; at < bytes.size(); at += 3) {
    const std::size_t count = std::min<std::size_t>(bytes.size() - at, 3);
    std::uint32_t group = 0;
    for (std::size_t i = 0; i < 3; ++i)
      group = group << 8U | (i < count ? static_cast<unsigned char>(bytes[at + i]) : 0U);
    for (std::size_t i = 0; i < 4; ++i)
      *next++ = i <= count ? alphabet[(group >> (18 - 6 * i)) & 0x3FU] : '=';
  }
  return Value::string({text, size}, decoding.origin);
}

}  // namespace

Value read_str(Decoding& decoding) {
  const SourceFile& file = decoding.runtime.sources.add(decoding.path, std::move(decoding.bytes));
  if (const auto invalid = find_invalid_utf8(file.text())) {
    fail(error(Span::at(file.position(*invalid)), "this file is not valid UTF-8")
             .with_help("save it as UTF-8, or use `include bytes` or `include b64`"));
  }
  return Value::string(file.text(), decoding.origin);
}

Value read_base64(Decoding& decoding) { return base64(decoding, "+/"); }
Value read_base64_url(Decoding& decoding) { return base64(decoding, "-_"); }

Value read_bytes(Decoding& decoding) {
  return list_of_bytes(decoding.bytes, decoding.origin, decoding.runtime);
}

}  // namespace ucg
