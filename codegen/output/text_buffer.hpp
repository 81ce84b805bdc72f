#pragma once

#include <cstring>
#include <string_view>

#include "grammar/base/arena.hpp"
#include "grammar/base/short_text.hpp"
#include "grammar/values/limits.hpp"
#include "grammar/values/print.hpp"

namespace ucg {

/// The text of one output. It fails as soon as it would pass the output limit.
class TextBuffer {
 public:
  explicit TextBuffer(const Limits& limits) : limits_(&limits) {}

  std::string_view text() const { return {block_.get(), size_}; }
  std::size_t size() const { return size_; }

  [[gnu::always_inline]] TextBuffer& operator<<(std::string_view text) {
    // GCC leaves string_view::copy as a call here, and so cannot use a literal's size.
    if (!text.empty()) std::memcpy(extend(text.size()), text.data(), text.size());
    return *this;
  }
  [[gnu::always_inline]] TextBuffer& operator<<(char c) {
    *extend(1) = c;
    return *this;
  }
  [[gnu::always_inline]] TextBuffer& operator<<(std::int64_t number) {
    return write_number(write_int, number);
  }
  TextBuffer& operator<<(std::size_t count) { return *this << static_cast<std::int64_t>(count); }
  TextBuffer& operator<<(double number) { return write_number(write_float, number); }

  /// Text that needs no escapes, in double quotes.
  [[gnu::always_inline]] void write_in_quotes(std::string_view text) {
    char* const room = extend(text.size() + 2);
    room[0] = '"';
    std::char_traits<char>::copy(room + 1, text.data(), text.size());
    room[1 + text.size()] = '"';
  }

  /// Starts a line with `indent` spaces.
  [[gnu::always_inline]] void new_line(std::size_t indent) {
    char* const line = extend(indent + 1);
    // One store of a fixed size is much faster than a short fill, and the slack takes the excess.
    std::memcpy(line, "\n                               ", slack);
    if (indent >= slack) std::memset(line + 1, ' ', indent);
  }

  /// A bool or a number, spelt as JSON, YAML, TOML and shells all do.
  void write_scalar(Value value) {
    if (value.is_signed_int()) {
      *this << value.signed_bits();
    } else if (value.is_wide()) {
      write_number(write_int_value, value);
    } else if (value.is(Kind::floating)) {
      *this << value.as_float();
    } else {
      *this << (value.as_bool() ? std::string_view("true") : std::string_view("false"));
    }
  }

  /// Adds `count` bytes for the caller to fill.
  [[gnu::always_inline]] char* extend(std::size_t count) {
    if (count > capacity_ - size_) grow(count);
    size_ += count;
    return block_.get() + size_ - count;
  }

 private:
  /// Bytes past the capacity that may be written to.
  static constexpr std::size_t slack = longest_number;

  template <class Number>
  [[gnu::always_inline]] TextBuffer& write_number(char* (*write)(char*, Number), Number number) {
    char* const start = extend(1);
    const auto more = static_cast<std::size_t>(write(start, number) - start) - 1;
    if (more > capacity_ - size_) grow(more);
    size_ += more;
    return *this;
  }

  void grow(std::size_t count);

  const Limits* limits_;
  Block block_;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

}  // namespace ucg
