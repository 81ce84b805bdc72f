#include "codegen/formats/csv_parser.hpp"

#include <boost/spirit/home/x3.hpp>

#include "codegen/formats/text_input.hpp"

namespace ucg {

namespace x3 = boost::spirit::x3;

void CsvParser::read_row(std::vector<Cell>& row) {
  const char* const start = file_->text().data();
  const char* const end = start + file_->text().size();
  const auto position = [&](const char* at) { return file_->position(static_cast<std::size_t>(at - start)); };
  const auto add_cell = [&](bool is_quoted) {
    return [&, is_quoted](auto& context) {
      const auto& range = x3::_attr(context);
      std::string_view text(range.begin(), range.size());
      if (is_quoted) text = text.substr(1, text.size() - 2);
      row.push_back({text,
                     {position(range.begin()), position(range.end())},
                     is_quoted && text.find('"') != std::string_view::npos});
    };
  };
  using x3::lit;
  const auto any = x3::standard::char_;
  const auto quoted = x3::raw[lit('"') >> *((any - '"') | lit("\"\"")) >> lit('"')][add_cell(true)];
  // A quote further in, as in `5" disk`, is text.
  const auto plain = x3::raw[!(*lit(' ') >> '"') >> *(any - lit(separator_) - '\n')][add_cell(false)];

  const char* at = start + at_;
  row.clear();
  const bool is_whole = x3::parse(at, end, (quoted | plain) % lit(separator_) >> (lit('\n') | x3::eoi));
  if (is_whole) {
    at_ = static_cast<std::size_t>(at - start);
    return;
  }
  std::size_t stop = row.empty() ? at_ : file_->offset(row.back().span.end);
  if (!row.empty() && file_->byte_at(stop++) != separator_) {
    fail(
        error({row.back().span.end, row.back().span.end + 1}, "this text follows the closing quote of a cell")
            .with_note({row.back().span.begin, row.back().span.begin + 1}, "the cell opens here")
            .with_help(R"(a quote inside a quoted cell is written twice: `""`)"));
  }
  const Span place{file_->position(stop), file_->position(stop + 1)};
  if (file_->byte_at(stop) == '"')
    fail(error(place, "this quote is never closed").with_help("end the cell with `\"`"));
  fail(error(place, "this blank stands before a quote, which then may or may not open the cell")
           .with_help("remove the blank"));
}

bool is_blank(const std::vector<Cell>& row) {
  return std::ranges::all_of(row, [](const Cell& cell) { return without_blanks(cell.text).empty(); });
}

bool CsvParser::next(std::vector<Cell>& row) {
  while (at_ < file_->text().size()) {
    read_row(row);
    if (!is_blank(row) || std::ranges::any_of(row, &Cell::is_quoted)) return true;
  }
  return false;
}

}  // namespace ucg
