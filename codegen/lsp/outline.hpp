#pragma once

#include "codegen/lsp/analysis.hpp"

namespace ucg::lsp {

/// The protocol's SymbolKind.
enum class SymbolKind : std::uint8_t {
  module = 2,
  imported_file = 3,
  field = 8,
  function = 12,
  constant = 14,
  type = 23,
};

struct OutlineEntry {
  /// Points into the source.
  std::string_view name;
  SymbolKind kind;
  Span span;
  Span name_span;
  std::vector<OutlineEntry> children;
};

/// A file's bindings and output, with their fields and modules' bindings, `depth` levels deep.
std::vector<OutlineEntry> outline_of(const Tree& tree, unsigned depth);

/// Calls `found` for each top-level binding whose name has the letters of `query` in order, in the
/// open documents and the .ucg files below `folders`.
void search_symbols(const std::vector<std::string>& folders, const Buffers& buffers, std::string_view query,
                    const std::function<void(const SourceFile&, const OutlineEntry&)>& found);

}  // namespace ucg::lsp
