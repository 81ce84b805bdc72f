#pragma once

#include "grammar/source/diagnostic.hpp"
#include "grammar/syntax/tree.hpp"

namespace ucg {

inline constexpr unsigned max_source_nesting = 1000;

enum class ParseMode : std::uint8_t {
  file,
  /// Typed on a command line or at a prompt: the last `;` is optional.
  snippet,
};

/// Parses a file, going on after each syntax error. A broken `let` stays in the tree with an
/// invalid value, so that its name is still bound; other broken statements are left out.
Tree parse(const SourceFile& file, Symbols& symbols, Diagnostics& diagnostics,
           ParseMode mode = ParseMode::file);

}  // namespace ucg
