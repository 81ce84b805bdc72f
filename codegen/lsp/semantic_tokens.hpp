#pragma once

#include <array>

#include "codegen/lsp/coordinates.hpp"
#include "grammar/eval/interpreter.hpp"

namespace ucg::lsp {

/// The legend that the tokens' types index.
inline constexpr std::array<std::string_view, 11> token_types = {
    "comment",  "string",   "number", "keyword",   "operator", "variable",
    "property", "function", "type",   "namespace", "parameter"};

/// Five numbers for each token, as the protocol packs them. What does not parse still gets the
/// types that its spelling tells.
std::vector<std::size_t> semantic_tokens_of(const File& file, PointFinder point_of);

}  // namespace ucg::lsp
