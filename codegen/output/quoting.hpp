#pragma once

#include "codegen/output/text_buffer.hpp"

namespace ucg {

void write_escaped(std::string_view text, TextBuffer& out);

/// A double-quoted string that JSON, YAML and TOML all read as `text`.
inline void write_quoted(std::string_view text, TextBuffer& out) {
  return is_plain_ascii(text) ? out.write_in_quotes(text) : write_escaped(text, out);
}

/// In single quotes, for a POSIX shell.
void write_shell_word(std::string_view text, TextBuffer& out);

}  // namespace ucg
