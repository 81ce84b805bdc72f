#pragma once

// Finds a table's separator and its header.

#include <functional>

#include "codegen/formats/csv_parser.hpp"

namespace ucg {

struct CsvStart {
  /// It goes on after the header.
  CsvParser rows;
  std::vector<Cell> header;
  char separator;
  /// The rows above the header, which are taken for a title.
  std::vector<std::vector<Cell>> above = {};
};

/// Whether a cell's text names a field. With none, the header is the first row.
using IsFieldName = std::function<bool(std::string_view)>;

/// Fails unless the file is text, with a header and one likely separator.
CsvStart find_header(const SourceFile& file, const IsFieldName& is_field_name);

}  // namespace ucg
