#pragma once

#include "codegen/lsp/analysis.hpp"

namespace ucg::lsp {

/// The diagnostics for an editor to show: each has a span in the document itself and its advice
/// in its message, and its notes are those that lead to a file.
std::vector<Diagnostic> problems_of(const Analysis& analysis);

}  // namespace ucg::lsp
