// `include csv`: a tuple of strs for each row, or an instance of the constraint that it is given.

#include <unordered_map>

#include "codegen/formats/csv_header.hpp"
#include "codegen/formats/reading.hpp"
#include "codegen/formats/text_input.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/constraints/builder.hpp"
#include "grammar/constraints/describe.hpp"
#include "grammar/constraints/marks.hpp"
#include "grammar/constraints/violations.hpp"
#include "grammar/source/suggest.hpp"

namespace ucg {
namespace {

/// `Unit Price` and `unit_price` give the same.
std::string loosely(std::string_view name) {
  std::string letters;
  for (const char c : name) {
    if (!is_space(c) && c != '_' && c != '-') letters += to_lower(c);
  }
  return letters;
}

/// The fields of a row's constraint, in any of its arms.
class RowFields {
 public:
  struct Entry {
    Symbol name;
    Constraints arms;
    /// How many arms have no value for it but the one that is given.
    std::size_t arms_that_need_it = 0;
  };

  RowFields(const Constraint& row, Runtime& runtime) : arms(runtime.blueprints.of(row, Kind::tuple)) {
    if (arms.empty() || row.traits.is_refinement)
      fail({}, cat("the constraint of `csv` is for one row, which is a tuple, but this one is for ",
                   describe(row, runtime)));
    for (const Blueprint& arm : arms) {
      for (std::size_t i = 0; i < arm.fields.size(); ++i) {
        const std::string_view name = runtime.symbols.text((*arm.shape)[i].name);
        const auto [known, is_new] = exact_.try_emplace(name, entries.size());
        if (is_new) {
          names.push_back(name);
          loose_.emplace(loosely(name), entries.size());
          entries.push_back({(*arm.shape)[i].name, {}});
        }
        Entry& entry = entries[known->second];
        entry.arms.push_back(arm.fields[i].constraint);
        if (arm.fields[i].fallback == nullptr && !arm.fields[i].constraint->traits.may_be_absent)
          ++entry.arms_that_need_it;
      }
    }
  }

  /// Null if it names no field, or could name two.
  const Entry* find(std::string_view heading) const {
    if (const auto exact = exact_.find(without_blanks(heading)); exact != exact_.end())
      return &entries[exact->second];
    const std::string key = loosely(heading);
    return loose_.count(key) == 1 ? &entries[loose_.find(key)->second] : nullptr;
  }
  bool is_required(const Entry& entry) const { return entry.arms_that_need_it == arms.size(); }

  std::span<const Blueprint> arms;
  std::vector<Entry> entries;
  std::vector<std::string_view> names;

 private:
  std::unordered_map<std::string_view, std::size_t> exact_;
  std::unordered_multimap<std::string, std::size_t> loose_;
};

class CsvReader {
 public:
  CsvReader(const SourceFile& file, const Constraint* row, Runtime& runtime)
      : file_(file), row_(row), runtime_(runtime) {
    if (row != nullptr) fields_.emplace(*row, runtime);
  }

  Value read() {
    const auto is_field_name = [&](std::string_view text) { return fields_->find(text) != nullptr; };
    CsvStart start = find_header(file_, fields_ ? is_field_name : IsFieldName());
    separator_ = start.separator;
    take_header(start.header);
    for (const std::vector<Cell>& cells : start.above) warn_if_data(cells);
    LargeVector<Value> rows;
    for (std::vector<Cell> cells; faults_.size() <= max_errors && start.rows.next(cells);) {
      runtime_.heap.spend(1 + cells.size());
      if (named_ > 1 && std::ranges::equal(cells, start.header, {}, &Cell::text, &Cell::text)) {
        runtime_.diagnostics.add(warning(cells[0].span, "this row repeats the header, but is read as data")
                                     .with_help("take it out; or, if it is data, change a heading's case"));
      }
      recording_faults([&] { rows.push_back(read_row(cells)); });
    }
    if (marks_.comma != 0 && marks_.doubtful_point != 0) {
      faults_.push_back(
          error(Span::at(marks_.doubtful_point), "this point could set off thousands or decimals")
              .with_note(Span::at(marks_.comma), "the file has a decimal comma here")
              .with_help("write one decimal mark everywhere, and none between thousands"));
    }
    throw_faults();
    if (separator_ == ';' && marks_.doubtful_point != 0 && marks_.decimal_point == 0) {
      runtime_.diagnostics.add(
          warning(Span::at(marks_.doubtful_point),
                  "this point is read as a decimal point, but in a file with semicolons it often sets off "
                  "thousands")
              .with_help("write no mark between thousands; for decimals, write a comma, or a fourth digit"));
    }
    for (Column& column : columns_) {
      if (column.reader && !column.reader->warnings.empty())
        runtime_.diagnostics.add(std::move(column.reader->warnings[0]));
    }
    return runtime_.heap.list(rows, file_.position(0));
  }

 private:
  struct Column {
    /// Zero if its heading is empty.
    Symbol name = 0;
    Span heading;
    const Constraint* constraint = nullptr;
    std::optional<TextReader> reader = {};
    bool is_required = false;
    /// Whether some arm has no such field, so that an empty cell says nothing.
    bool is_for_some_arms = false;
    Change change = {};
  };

  template <class Work>
  void recording_faults(Work work) {
    try {
      work();
    } catch (const Failure& failure) {
      if (runtime_.heap.is_exhausted() || failure.diagnostics.empty()) throw;
      faults_.insert(faults_.end(), failure.diagnostics.begin(), failure.diagnostics.end());
    }
  }

  /// For a row above the header, which sorting a sheet can put there.
  void warn_if_data(const std::vector<Cell>& cells) {
    // In a table of strs alone, any title would pass for a row.
    const auto is_typed_value = [&](const Cell& cell) {
      const auto index = static_cast<std::size_t>(&cell - cells.data());
      return index < width_ && columns_[index].constraint != nullptr &&
             !columns_[index].constraint->traits.allows(Kind::string) && !is_blank({cell});
    };
    if (std::ranges::none_of(cells, is_typed_value)) return;
    const DecimalMarks marks = marks_;
    recording_faults([&] { read_row(cells); });
    if (faults_.empty()) {
      runtime_.diagnostics.add(
          warning({cells[0].span.begin, cells.back().span.end},
                  "this row looks like data, but is above the header, and so is not read")
              .with_help("move it below the header, or take it out"));
    }
    faults_.clear();
    marks_ = marks;
  }

  void throw_faults() {
    if (!faults_.empty()) throw Failure(first_errors(std::move(faults_)));
  }

  Value text_of(const Cell& cell) {
    if (!cell.has_doubled_quotes) return Value::string(cell.text, cell.span.begin);
    std::string text;
    for (std::size_t i = 0; i < cell.text.size(); i += cell.text[i] == '"' ? 2U : 1U) text += cell.text[i];
    return runtime_.heap.string(text, cell.span.begin);
  }

  void take_header(const std::vector<Cell>& header) {
    std::unordered_map<Symbol, Span> taken;
    columns_.reserve(header.size());
    for (const Cell& cell : header) {
      runtime_.heap.charge(sizeof(Column));
      Column& column = columns_.emplace_back(Column{.heading = cell.span});
      const std::string_view heading = text_of(cell).as_string();
      if (without_blanks(heading).empty() || faults_.size() > max_errors) continue;
      column.name = runtime_.intern(heading);
      if (fields_) match(column, heading);
      if (const auto [first, is_new] = taken.emplace(column.name, cell.span); !is_new) {
        faults_.push_back(
            error(cell.span, cat("the column ", ticked(runtime_.symbols.text(column.name)), " is repeated"))
                .with_note(first->second, "it is first given here"));
        continue;
      }
      shape_ = runtime_.shapes.extend(shape_, named_++, {column.name});
      width_ = columns_.size();
    }
    // A misspelt column is one mistake, and not also a missing one.
    for (std::size_t i = 0; fields_ && faults_.empty() && i < fields_->entries.size(); ++i) {
      const RowFields::Entry& entry = fields_->entries[i];
      if (!fields_->is_required(entry) || taken.contains(entry.name)) continue;
      faults_.push_back(error({header[0].span.begin, header.back().span.end},
                              cat("this header has no column for ", ticked(fields_->names[i])))
                            .with_note(entry.arms[0]->span, "the constraint is here"));
    }
    throw_faults();
  }

  void match(Column& column, std::string_view heading) {
    const auto open = std::find_if(fields_->arms.begin(), fields_->arms.end(),
                                   [](const Blueprint& arm) { return arm.open; });
    if (const RowFields::Entry* entry = fields_->find(heading)) {
      column.name = entry->name;
      column.constraint = entry->arms.size() == 1
                              ? entry->arms[0]
                              : runtime_.constraints.any_of(entry->arms, entry->arms[0]->span);
      column.is_required = fields_->is_required(*entry);
      column.is_for_some_arms = entry->arms.size() < fields_->arms.size();
    } else if (open != fields_->arms.end()) {
      column.constraint =
          open->rest != nullptr ? open->rest : runtime_.constraints.type(type_named("str"), column.heading);
    } else {
      faults_.push_back(error(column.heading, cat("unknown column ", ticked(heading)))
                            .with_note(fields_->arms[0].span,
                                       "the constraint is here; end it in `..` to allow other columns")
                            .with_help(suggestion(heading, fields_->names, "the fields are")));
      return;
    }
    column.reader.emplace(*column.constraint, runtime_, separator_ == ',' ? nullptr : &marks_);
    column.reader->is_for_cells = true;
    column.change.field.name = column.name;
    column.change.key = column.heading;
    has_secrets_ = has_secrets_ || column.constraint->traits.mentions(Marking::secret);
  }

  /// A message about any cell quotes its whole line. In a row of the wrong length, any cell may be the
  /// secret.
  void conceal(const std::vector<Cell>& cells) {
    for (std::size_t i = 0; i < cells.size(); ++i) {
      const bool is_secret =
          cells.size() != columns_.size() ||
          (columns_[i].constraint != nullptr && columns_[i].constraint->traits.mentions(Marking::secret));
      if (is_secret) runtime_.sources.secrets.add_source(cells[i].span);
    }
  }

  void require_shape(const std::vector<Cell>& cells) const {
    if (cells.size() < width_) {
      fail(error({cells[0].span.begin, cells.back().span.end},
                 cat("this row is short: it has ", counted(cells.size(), "cell"), ", and the header has ",
                     std::to_string(width_)))
               .with_help(
                   "write the separator for an empty cell too, and put a cell with a line break in quotes"));
    }
    for (std::size_t i = named_ == width_ ? width_ : 0; i < cells.size(); ++i) {
      if ((i < width_ && columns_[i].name != 0) || without_blanks(cells[i].text).empty()) continue;
      fail(error(cells[i].span, i < width_ ? "this cell is in a column that has no name"
                                           : "this row has more cells than the header")
               .with_help(i < width_ ? "name the column in the header"
                                     : "put a cell that holds the separator in quotes"));
    }
  }

  Value read_row(const std::vector<Cell>& cells) {
    if (has_secrets_) conceal(cells);
    require_shape(cells);
    if (row_ != nullptr) return build_row(cells);
    Value* const items = runtime_.heap.allocate_tuple(shape_, named_);
    for (std::size_t i = 0, next = 0; i < width_; ++i) {
      if (columns_[i].name != 0) items[next++] = text_of(cells[i]);
    }
    return Value::tuple({items, named_}, cells[0].span.begin);
  }

  Value build_row(const std::vector<Cell>& cells) {
    const std::size_t faults_before = faults_.size();
    Change* changes = nullptr;
    Change** end = &changes;
    for (std::size_t i = 0; i < width_; ++i) {
      Column& column = columns_[i];
      if (column.name == 0 || (column.is_for_some_arms && cells[i].text.empty())) continue;
      const Path path(runtime_.symbols.text(column.name));
      recording_faults([&] {
        column.change.value = column.reader->read(text_of(cells[i]), path);
        if (column.change.value.is(Kind::absent) && column.is_required) {
          fail(error(cells[i].span, cat("this cell is empty, but ", path.describe(), " must be ",
                                        describe(*column.constraint, runtime_)))
                   .with_note(column.constraint->span, "the constraint is here"));
        }
        if (column.change.value.is(Kind::absent)) return;
        column.change.site = cells[i].span;
        end = &(*end = &column.change)->next;
      });
    }
    *end = nullptr;
    if (faults_.size() > faults_before) return Value::absent();
    return build(*row_, {changes, {cells[0].span.begin, cells.back().span.end}, {}}, runtime_);
  }

  const SourceFile& file_;
  const Constraint* row_;
  Runtime& runtime_;
  std::optional<RowFields> fields_;
  char separator_ = ',';
  DecimalMarks marks_;
  std::vector<Column> columns_;
  Shape* shape_ = runtime_.shapes.empty();
  /// How many columns have a name, and how many there are up to the last of those.
  std::size_t named_ = 0;
  std::size_t width_ = 0;
  bool has_secrets_ = false;
  std::vector<Diagnostic> faults_;
};

}  // namespace

Value read_csv(Decoding& decoding) {
  return CsvReader(decoding.runtime.sources.add(decoding.path, std::move(decoding.bytes)), decoding.row,
                   decoding.runtime)
      .read();
}

}  // namespace ucg
