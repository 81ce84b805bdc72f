#pragma once

// Reads JSON, YAML or TOML, and gives it to an overlay as one layer. A load does that, and so does CMake with
// the FILES of its options.

#include "codegen/loader/layer.hpp"
#include "codegen/settings/overlay.hpp"

namespace ucg::loader {

/// Whether its name ends in that of a format.
bool has_known_extension(std::string_view path);

/// Each method throws a Failure for what it cannot read.
class DataFiles {
 public:
  DataFiles(const settings::Setting& top, settings::Overlay& overlay)
      : top_(top), runtime_(*top.runtime), overlay_(overlay) {}

  void add_file(Layer& layer, const std::string& path, bool is_optional);
  void add_data(const Layer& layer, const std::string& name, std::string bytes);
  [[noreturn]] void fail_to_read(std::string_view name, const Trouble& trouble);

 private:
  Span place_named(std::string_view name);

  const settings::Setting& top_;
  Runtime& runtime_;
  settings::Overlay& overlay_;
};

}  // namespace ucg::loader
