#pragma once

#include <optional>

#include "grammar/source/diagnostic.hpp"
#include "grammar/source/sources.hpp"

namespace ucg {

/// The error for the character at `position`, if it is one that a word processor, a web page or a
/// wrong encoding puts in a file and that its author cannot see to be wrong.
std::optional<Diagnostic> stray_character(const SourceFile& file, Position position);

}  // namespace ucg
