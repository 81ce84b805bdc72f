#pragma once

// How the protocol names files and places in them.

#include <optional>
#include <string>

#include "grammar/source/sources.hpp"

namespace ucg::lsp {

/// Nothing unless it is a `file:` URI.
std::optional<std::string> path_of_uri(std::string_view uri);
std::string uri_of_path(std::string_view path);

/// Both count from zero, and `character` counts UTF-16 code units.
struct Point {
  std::size_t line;
  std::size_t character;
};

/// A point past the end of its line, or of the file, means that end.
Position position_of(const SourceFile& file, Point point);

/// Measures from the last position that it was given, so that one long line costs linear time.
class PointFinder {
 public:
  explicit PointFinder(const SourceFile& file) : file_(file), last_(file.position(0)) {}

  Point operator()(Position position);

 private:
  const SourceFile& file_;
  Position last_;
  Point point_{0, 0};
};

}  // namespace ucg::lsp
