#pragma once

#include <optional>
#include <string>

#include "codegen/cpp/generate.hpp"

namespace ucg::cpp {

/// The C++ type of the export or field in `header` that has this name and holds this very value.
/// Throws a Failure if the header cannot be generated.
std::optional<std::string> type_name_in(const Header& header, std::string_view name, Value value,
                                        Runtime& runtime);

}  // namespace ucg::cpp
