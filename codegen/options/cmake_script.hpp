#pragma once

// A constraint as the options of a build, and what `ucg cmake` prints: code for the functions in
// cmake-module.

#include "codegen/settings/setting.hpp"
#include "grammar/eval/interpreter.hpp"

namespace ucg {

/// The top of the settings of that constraint. Fails unless the file has one of that name, for a tuple.
settings::Setting options_in(const File& file, std::string_view name, Runtime& runtime);

/// Data as the UCG expression for a define.
std::string expression_for(Value value, Runtime& runtime);

/// A quoted argument that gives these very bytes.
std::string cmake_quoted(std::string_view text);

/// Appends a `set(<prefix>_<path> … PARENT_SCOPE)` for each scalar and each list of them.
void write_cmake_values(Value value, std::string_view prefix, std::string& script, Runtime& runtime);

/// What the user has set, by its whole name.
struct CMakeVariables {
  std::string prefix;
  /// A project may have a variable `FW_SOURCES` of its own, so these set only an option that has an entry.
  Host::Variables plain;
  Host::Variables cached;
  /// JSON, YAML or TOML, laid in this order under them.
  std::vector<std::string> files;
};

/// Builds the options, and appends a call of `_ucg_option` for each cache entry. It does that even if
/// building fails, and then throws.
void write_cmake_options(const settings::Setting& options, const CMakeVariables& variables,
                         std::string& script);

}  // namespace ucg
