#pragma once

// What `ucg cmake` prints: CMake code for the functions in cmake-module.

#include "codegen/options/option_list.hpp"

namespace ucg {

/// A quoted argument that gives these very bytes.
std::string cmake_quoted(std::string_view text);

/// Appends a `set(<prefix>_<path> … PARENT_SCOPE)` for each scalar and each list of them.
void write_cmake_values(Value value, std::string_view prefix, std::string& script, Runtime& runtime);

/// Builds the options from the text of the variables that the user has set, and appends a call of
/// `_ucg_option` for each cache entry. It does that even if building fails, and then throws.
void write_cmake_options(const Constraint& constraint, std::string_view prefix,
                         const Host::Variables& variables, std::string& script, Runtime& runtime);

}  // namespace ucg
