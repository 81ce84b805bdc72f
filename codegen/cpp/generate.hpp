#pragma once

#include <optional>
#include <string>
#include <vector>

#include "codegen/model/loadable.hpp"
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
  /// For split mode and the loader, whose source files have what the header does not show: what tells it from
  /// others of its name.
  std::string identity;
  /// Not empty if ucg::load() is to work with the header: the version that the library must have.
  std::string_view loader_version;
  /// May fail, before any text is written.
  std::function<void(const model::Unit&)> check_model;
};

/// What the source file for the loader must define, and must know of the C++ types.
struct LoaderLink {
  std::string program_name;
  model::ArmTable arms;
};

struct Generated {
  TextBuffer header;
  /// Empty unless in split mode.
  TextBuffer source;
  LoaderLink loader = {};
};

/// For a value that holds one, and is on its way into a header.
void warn_of_secret(Value value, const Path& path, Runtime& runtime);

Generated generate(Runtime& runtime, const Header& header, const Options& options = {});

}  // namespace ucg::cpp
