#pragma once

#include "codegen/formats/formats.hpp"
#include "codegen/loader/include/ucg/boundary.hpp"

namespace ucg::loader {

/// What each of the library's two ways in does, with the formats that it has. Null if there is no memory.
const ucg_result* result_for(const ucg_request& request, FormatSet (*formats)()) noexcept;

}  // namespace ucg::loader
