#pragma once

// Reads text, such as a cell of a table, as a constraint asks. Nothing is guessed from the text alone.

#include <memory>

#include "grammar/constraints/runtime.hpp"
#include "grammar/values/path.hpp"

namespace ucg {

/// For a source in which `1,5` is a float: where it has been seen to write its numbers each way.
struct DecimalMarks {
  Position comma = 0;
  /// Only one such as `1.234`, whose point could set off thousands.
  Position doubtful_point = 0;
  /// One such as `1.5`, whose point could not.
  Position decimal_point = 0;
};

class TextReader {
 public:
  /// Without `marks`, a float has a point.
  TextReader(const Constraint& constraint, Runtime& runtime, DecimalMarks* marks = nullptr);

  /// What the str `text` stands for, or an absent value if it counts as not given. It fails at the
  /// text's origin if no arm can read it. Whether the result fits is for building to say.
  Value read(Value text, const Path& path);
  bool counts_as_not_given(Value text) const;

  /// Of text that was read as the manual says, but was likely meant in another way. The caller reports them.
  std::vector<Diagnostic> warnings;
  /// A spreadsheet pads its numbers with zeros, and writes its bools as 1 and 0, so neither warns in a cell.
  bool is_for_cells = false;

 private:
  enum class Form : std::uint8_t { boolean, integer, floating, quantity, word, list, tuple, text };

  bool has(Form form) const { return std::find(forms_.begin(), forms_.end(), form) != forms_.end(); }
  void add_forms(const Constraint& part, std::vector<const Constraint*>& seen);
  /// Each gives an absent value for text that is not of its form.
  Value read_as(Form form, Value text, std::string_view trimmed, const Path& path);
  Value read_floating(std::string_view text, Position origin, const Path& path);
  void note_point(std::string_view number, Position origin);
  void warn_of_other_reading(Value value, Value text, std::string_view trimmed, const Path& path);
  Value read_word(Value text, std::string_view trimmed) const;
  Value read_items(std::string_view text, Position origin, const Path& path);
  [[noreturn]] void fail_unread(Value text, std::string_view trimmed, const Path& path) const;

  const Constraint& constraint_;
  Runtime& runtime_;
  DecimalMarks* marks_;
  /// In the order of the arms, but with text last.
  std::vector<Form> forms_;
  std::vector<std::string_view> words_;
  const Measure* measure_ = nullptr;
  const Constraint* item_ = nullptr;
  std::unique_ptr<TextReader> item_reader_;
  bool takes_any_text_ = false;
};

std::string_view without_blanks(std::string_view text);

/// Text has no NULL, so the word for it is one only where it could not be a str.
bool means_null(std::string_view text, const Constraint& constraint, Runtime& runtime);

}  // namespace ucg
