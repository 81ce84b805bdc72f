#pragma once

#include <optional>
#include <string>
#include <vector>

#include "codegen/cli/command.hpp"
#include "grammar/eval/host.hpp"
#include "grammar/eval/limits.hpp"

namespace ucg::cli {

enum class BuildSystem : std::uint8_t { none, cmake, bazel };

/// What the options of every command say.
struct Settings {
  /// Each -I, then UCG_IMPORT_PATH.
  std::vector<std::string> import_dirs;
  std::vector<std::string> roots;
  std::optional<std::vector<std::string>> declared_inputs;
  Host::Variables defines;
  Host::Variables variables;
  Limits limits;
  BuildSystem build_system = BuildSystem::none;
  bool hermetic = false;
  bool strict = true;
  bool warnings_are_errors = false;
  bool color = false;
};

/// Throws a UsageError for a value that makes no sense.
Settings settings_from(const Invocation& invocation);

}  // namespace ucg::cli
