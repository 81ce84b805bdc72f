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

/// Turns the positions of one file into points, and back.
class PointFinder {
 public:
  /// `has_mark` says that the editor's text starts with a byte-order mark, which the file's has lost.
  PointFinder(const SourceFile& file, bool has_mark)
      : file_(file),
        first_character_(has_mark ? 1 : 0),
        last_(file.position(0)),
        point_{0, first_character_} {}

  /// Measures from the last position that it was given, so that one long line costs linear time.
  Point operator()(Position position);
  /// A point past the end of its line, or of the file, means that end.
  Position position_of(Point point) const;

 private:
  const SourceFile& file_;
  std::size_t first_character_;
  Position last_;
  Point point_;
};

}  // namespace ucg::lsp
