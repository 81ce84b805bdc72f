#pragma once

// Text that somebody is still typing, at a prompt or in an editor.

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace ucg {

/// What is open at the end of the text so far.
struct OpenEnd {
  enum class Within : std::uint8_t { code, comment, string, escape, raw_string };

  /// Reads on. A piece must not end inside `//` or `"""`.
  void add(std::string_view text);
  bool in_string() const { return within >= Within::string; }

  Within within = Within::code;
  std::size_t brackets = 0;
  /// The offset of the last opening quote.
  std::size_t quote = 0;
  std::size_t size = 0;
};

/// Whether a snippet's only fault is that it ends too soon.
bool is_unfinished(std::string text);

/// The few tokens that would complete the last statement of `text`, if any can.
std::optional<std::string> ending_for(std::string_view text);

}  // namespace ucg
