#pragma once

#include <string>

#include "grammar/source/diagnostic.hpp"
#include "grammar/source/sources.hpp"

namespace ucg {

/// "path:line:column", or "ucg" for a place in no file.
std::string describe_place(const Sources& sources, Position position);

/// A diagnostic as a compiler prints one: heading, marked source line, notes, help.
std::string render(const Sources& sources, const Diagnostic& written, bool color = false);

}  // namespace ucg
