#include "codegen/formats/csv_header.hpp"

#include <algorithm>

#include "grammar/base/unicode.hpp"

namespace ucg {
namespace {

void require_text(const SourceFile& file) {
  const std::string_view text = file.text();
  const auto refuse = [&](std::size_t at, const char* message) {
    fail(error({file.position(at), file.position(at + 1)}, message).with_help("save it as \"CSV UTF-8\""));
  };
  if (text.starts_with("PK\3\4") || text.starts_with("\xD0\xCF\x11\xE0"))
    refuse(0, "this is a workbook, not a CSV file");
  if (const std::size_t at = text.substr(0, 4).find('\0'); at != std::string_view::npos)
    refuse(at, "this file has NUL bytes, as UTF-16 with no byte-order mark does");
  if (const auto at = find_invalid_utf8(text))
    refuse(*at, "this is not UTF-8; the file may be in a legacy code page");
}

/// How the start of a file reads with one separator.
struct Trial {
  CsvStart start;
  /// How many cells of the header name a field; with no fields, how many it has.
  std::size_t score = 0;
  /// Whether the rows after it have as many cells.
  bool is_even = true;
  std::optional<Failure> failure = {};
};

Trial try_separator(const SourceFile& file, std::size_t offset, char separator,
                    const IsFieldName& is_field_name) {
  constexpr std::size_t most_rows_tried = 100;
  CsvParser rows(file, offset, separator);
  Trial trial{{rows, {}, separator}};
  std::vector<std::vector<Cell>> seen;
  try {
    for (std::vector<Cell> row; seen.size() < most_rows_tried && rows.next(row);) {
      if (is_blank(row)) continue;
      const auto names_a_field = [&](const Cell& cell) { return !is_field_name || is_field_name(cell.text); };
      const auto score = static_cast<std::size_t>(std::count_if(row.begin(), row.end(), names_a_field));
      if (seen.empty() || (is_field_name && score > trial.score)) {
        trial.start.header = row;
        trial.start.rows = rows;
        trial.start.above = seen;
        trial.score = score;
        trial.is_even = true;
      }
      trial.is_even = trial.is_even && row.size() == trial.start.header.size();
      seen.push_back(row);
    }
  } catch (const Failure& failure) {
    trial.failure = failure;
    trial.is_even = false;
  }
  return trial;
}

/// The rows above the header are a title. If an earlier header is among them, they are data, and would be
/// lost.
void require_one_header(const CsvStart& start, const IsFieldName& is_field_name) {
  const auto place_of = [](const std::vector<Cell>& row) {
    return Span{row[0].span.begin, row.back().span.end};
  };
  for (std::size_t i = 0; i + 1 < start.above.size(); ++i) {
    const std::vector<Cell>& row = start.above[i];
    const auto filled = std::ranges::count_if(row, [](const Cell& cell) { return !is_blank({cell}); });
    const auto names = std::ranges::count_if(row, [&](const Cell& cell) { return is_field_name(cell.text); });
    if (2 * names <= filled || start.above[i + 1].size() < static_cast<std::size_t>(filled) ||
        (filled == 1 && start.header.size() > 2))
      continue;
    fail(error(place_of(start.header), "this is a second header, and the rows above it would be lost")
             .with_note(place_of(row), "the first is here")
             .with_help("give the file one header, with every column"));
  }
}

}  // namespace

CsvStart find_header(const SourceFile& file, const IsFieldName& is_field_name) {
  require_text(file);
  const std::string_view text = file.text();
  std::string_view separators = ",;\t";
  std::size_t offset = 0;
  if (text.size() > 4 && text.starts_with("sep=") && static_cast<unsigned char>(text[4]) < 0x80 &&
      text[4] != '"' && text[4] != '\n' &&
      text.find_first_not_of(text[4], 4) >= std::min(text.find('\n'), text.size())) {
    separators = text.substr(4, 1);
    offset = std::min(text.find('\n'), text.size());
  }
  std::vector<Trial> trials;
  for (const char separator : separators)
    trials.push_back(try_separator(file, offset, separator, is_field_name));
  // The header says most. Where two separators read it equally well, the rows decide.
  const auto rank = [&](const Trial& trial) {
    const bool splits = trial.start.header.size() > 1;
    return std::tuple(is_field_name ? trial.score : 0, splits, splits && trial.is_even,
                      !trial.start.header.empty());
  };
  std::stable_sort(trials.begin(), trials.end(),
                   [&](const Trial& a, const Trial& b) { return rank(a) > rank(b); });
  const Trial& best = trials[0];
  // A row of separators alone is blank.
  if (text.find_first_not_of(cat(separators, " \n"), offset) == std::string_view::npos ||
      (best.start.header.empty() && !best.failure))
    fail(error(Span::at(file.position(0)), "this CSV file is empty")
             .with_help("its first row names the columns"));
  if (best.start.header.empty()) throw Failure(*best.failure);
  if (trials.size() > 1 && best.start.header.size() > 1 && rank(trials[1]) == rank(best) &&
      (!is_field_name || best.score > 0)) {
    const auto name = [](const Trial& trial) {
      return trial.start.separator == '\t' ? "a tab" : ticked(std::string(1, trial.start.separator));
    };
    fail(error(best.start.header[0].span,
               cat("the separator of this file could be ", name(best), " or ", name(trials[1])))
             .with_help("say which, in a first line such as `sep=;`"));
  }
  if (is_field_name) require_one_header(best.start, is_field_name);
  return best.start;
}

}  // namespace ucg
