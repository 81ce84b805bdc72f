#pragma once

#include "codegen/host/tool_settings.hpp"

namespace ucg::lsp {

/// Speaks the Language Server Protocol on standard input and output until `exit` or the end of
/// the input. Gives whether the client asked for a shutdown first.
bool serve(const ToolSettings& settings);

}  // namespace ucg::lsp
