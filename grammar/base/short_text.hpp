#pragma once

// Most names and strings in a config are a few bytes long. For those, a call into the C library
// costs more than the work, so these take them as one or two machine words.

#include <cstdint>
#include <cstring>
#include <string_view>

namespace ucg {

template <class Word>
Word load(const char* from) {
  Word word;
  std::memcpy(&word, from, sizeof word);
  return word;
}

/// A word that holds each byte of a text of one to eight bytes, and no other byte.
inline std::uint64_t pack(std::string_view text) {
  const std::size_t size = text.size();
  if (size >= 4)
    return std::uint64_t{load<std::uint32_t>(text.data())} << 32U |
           load<std::uint32_t>(text.data() + size - 4);
  const auto byte = [&](std::size_t at) { return std::uint64_t{static_cast<unsigned char>(text[at])}; };
  return (byte(0) * 0x101U << 16U | byte(size / 2) << 8U | byte(size - 1)) * 0x100000001U;
}

/// Whether `text` is printable ASCII with no `"`, no backslash and no `also`, and so needs no escape in
/// quotes.
inline bool is_plain_ascii(std::string_view text, char also = '"') {
  constexpr std::uint64_t ones = 0x0101010101010101U;
  const auto is_plain = [also](std::uint64_t word) {
    // Each term sets the top bit of a byte that is at fault. It may then set others, which does no harm.
    const auto holds = [word](char c) { return (word ^ ones * static_cast<unsigned char>(c)) - ones; };
    return ((word | (word + ones) | (word - ones * ' ') | holds('"') | holds('\\') | holds(also)) &
            ones * 0x80U) == 0;
  };
  if (text.size() < 8) return text.empty() || is_plain(pack(text));
  for (std::size_t at = 0; at + 8 < text.size(); at += 8) {
    if (!is_plain(load<std::uint64_t>(text.data() + at))) return false;
  }
  return is_plain(load<std::uint64_t>(text.data() + text.size() - 8));
}

}  // namespace ucg
