#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ucg {

struct OutputFile {
  /// "-" is standard output.
  std::string path;
  std::string_view bytes;
  bool executable = false;
  /// Whether it is meant to replace a .ucg file.
  bool is_source = false;
};

/// Replaces each file whose bytes differ, atomically, and none until all are written in full.
/// Throws a Failure, also if an output is one of `inputs` or another output.
void write_outputs(const std::vector<OutputFile>& outputs, const std::vector<std::string>& inputs);

}  // namespace ucg
