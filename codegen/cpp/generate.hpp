#pragma once

#include <optional>
#include <string>
#include <vector>

#include "codegen/formats/text_buffer.hpp"
#include "grammar/eval/runtime.hpp"

namespace ucg::cpp {

inline constexpr std::string_view default_constant_name = "config";

/// A constant or, if the value is a constraint or a schema, a type.
struct Export {
  std::string_view name;
  Value value;
  Span span;
  Symbol documentation = 0;
  bool is_schema = false;
};

/// What one generated header holds.
struct Header {
  /// The file's name, without its folder.
  std::string source_name;
  const SourceFile* source = nullptr;
  std::vector<Export> exports;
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
};

struct Generated {
  TextBuffer header;
  /// Empty unless in split mode.
  TextBuffer source;
};

Generated generate(Runtime& runtime, const Header& header, const Options& options = {});

}  // namespace ucg::cpp
