#pragma once

// The two questions about the name under the cursor: what is it, and where is it from?

#include "codegen/lsp/analysis.hpp"

namespace ucg::lsp {

enum class Markup : std::uint8_t { none, markdown };

struct Hover {
  Span span;
  std::string text;
};

std::optional<Hover> hover_at(Analysis& analysis, Position position, Markup markup);

/// Unknown unless it is in a file that an editor can open.
Span defining_span(Analysis& analysis, Position position);

}  // namespace ucg::lsp
