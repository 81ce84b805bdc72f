#pragma once

// Writes the source file that builds a header's .ucg files into a program, for the loader.

#include "codegen/cpp/generate.hpp"
#include "codegen/host/file_host.hpp"

namespace ucg {

/// `reading` is all that the header's values took.
TextBuffer loader_source(const cpp::Header& header, const cpp::LoaderLink& link,
                         const FileHost::Reading& reading, const ToolSettings& settings);

}  // namespace ucg
