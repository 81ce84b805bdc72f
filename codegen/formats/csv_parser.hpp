#pragma once

// The rows of RFC 4180, with any separator.

#include <vector>

#include "grammar/source/sources.hpp"

namespace ucg {

struct Cell {
  /// Without its outer quotes. Inner ones are still doubled.
  std::string_view text;
  Span span;
  bool has_doubled_quotes = false;

  bool is_quoted() const { return span.end - span.begin > text.size(); }
};

/// Whether no cell has any text but blanks.
bool is_blank(const std::vector<Cell>& row);

class CsvParser {
 public:
  CsvParser(const SourceFile& file, std::size_t start, char separator)
      : file_(&file), at_(start), separator_(separator) {}

  /// Reads the next row, or gives false. Fails at a quote that is out of place. A blank row is passed over,
  /// unless it has quotes: `""` is how a row of one empty cell is written.
  bool next(std::vector<Cell>& row);

 private:
  void read_row(std::vector<Cell>& row);

  const SourceFile* file_;
  std::size_t at_;
  char separator_;
};

}  // namespace ucg
