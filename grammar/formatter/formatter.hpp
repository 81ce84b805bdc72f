#pragma once

#include <string>

#include "grammar/source/sources.hpp"

namespace ucg {

inline constexpr unsigned default_indent = 4;
inline constexpr unsigned widest_indent = 16;

/// The file's text in the canonical style. Throws a Failure for syntax errors, and also if the
/// result, which it adds to `sources`, does not parse to the same tree, comments and documentation.
std::string format_source(const SourceFile& file, Sources& sources, unsigned indent = default_indent);

}  // namespace ucg
