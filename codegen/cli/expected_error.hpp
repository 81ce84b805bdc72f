#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "grammar/source/sources.hpp"

namespace ucg::cli {

/// Whether a diagnostic says `text`, as `ucg test --error` asks. `paths` are the files that the run has read.
///
/// Only the message counts, and not its place, source line, notes or help. A message may itself quote the
/// source or a file's name, as in "cannot find `port.ucg`". That does not say "port", or else a test of ports
/// would pass whenever its import was missing. It does say "cannot find `port.ucg`".
bool says(const Diagnostic& diagnostic, std::string_view text, const Sources& sources,
          const std::vector<std::string>& paths);

}  // namespace ucg::cli
