#pragma once

#include <optional>
#include <string>
#include <vector>

#include "grammar/eval/host.hpp"
#include "grammar/values/limits.hpp"

namespace ucg {

enum class BuildSystem : std::uint8_t { none, cmake, bazel };

/// What one run may read, and how it reports.
struct ToolSettings {
  /// Each -I, then UCG_IMPORT_PATH.
  std::vector<std::string> import_dirs;
  std::vector<std::string> roots;
  std::optional<std::vector<std::string>> declared_inputs;
  Host::Variables defines;
  /// By define: the cache entry that it passes on, if nobody has set that.
  Host::Variables unset_entries;
  Host::Variables variables;
  Limits limits;
  BuildSystem build_system = BuildSystem::none;
  bool hermetic = false;
  bool strict = true;
  bool warnings_are_errors = false;
  bool color = false;
};

}  // namespace ucg
