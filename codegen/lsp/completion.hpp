#pragma once

#include "codegen/lsp/analysis.hpp"

namespace ucg::lsp {

/// The protocol's CompletionItemKind.
enum class ItemKind : std::uint8_t {
  function = 3,
  field = 5,
  variable = 6,
  module = 9,
  keyword = 14,
  file = 17,
  folder = 19,
  enum_member = 20,
  type = 22,
};

struct CompletionItem {
  /// Also the text that it puts in.
  std::string label;
  ItemKind kind;
  std::string detail;
  std::string documentation;
};

struct Completion {
  /// How many bytes before the cursor each item replaces.
  std::size_t replaced = 0;
  std::vector<CompletionItem> items;
};

/// `before` is the document's text up to the cursor. Only earlier names are in sight anywhere, so
/// that text, with its last statement closed, is all that is analysed.
Completion complete(const ToolSettings& settings, Buffers buffers, const std::string& path,
                    std::string_view before);

}  // namespace ucg::lsp
