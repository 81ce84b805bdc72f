#pragma once

// Writes the source file that builds a header's .ucg files into a program, for the loader.

#include "codegen/cpp/generate.hpp"
#include "codegen/host/session.hpp"

namespace ucg {

/// `reading` is all that the header's values took.
TextBuffer loader_source(const cpp::Header& header, const cpp::LoaderLink& link, const Session& session,
                         const ToolSettings& settings);

}  // namespace ucg
