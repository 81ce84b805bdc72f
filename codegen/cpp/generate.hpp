#pragma once

#include <optional>
#include <string>
#include <vector>

#include "codegen/model/exports.hpp"
#include "codegen/output/text_buffer.hpp"
#include "grammar/values/path.hpp"

namespace ucg::cpp {

/// What one generated header holds.
struct Header {
  model::Exports exports;
  /// Empty for the default, `cfg::<stem>`.
  std::string name_space;
  /// How another header includes this one.
  std::string include_path;
  /// The headers whose types this one uses instead of repeating them.
  std::vector<const Header*> dependencies;
};

struct Options {
  bool json = false;
  /// For split mode: how the source file includes the header.
  std::optional<std::string> split_include;
  /// For split mode, where the header may not depend on the values: what tells it from others of its name.
  std::string split_identity;
};

struct Generated {
  TextBuffer header;
  /// Empty unless in split mode.
  TextBuffer source;
};

/// For a value that holds one, and is on its way into a header.
void warn_of_secret(Value value, const Path& path, Runtime& runtime);

Generated generate(Runtime& runtime, const Header& header, const Options& options = {});

}  // namespace ucg::cpp
