#pragma once

// What the readers of JSON, YAML and TOML share.

#include "codegen/formats/formats.hpp"
#include "grammar/values/tuple_builder.hpp"

namespace ucg {

struct ReadField {
  Symbol name;
  Position key;
  Value value;
};

/// Fails at the second of two equal keys.
Value tuple_from(std::span<const ReadField> fields, Position origin, Runtime& runtime);

[[noreturn]] void fail_repeated_key(std::string_view name, Position first, Position second);

/// `digits` may start with a sign. Fails if they do not fit.
Value read_integer(std::string_view digits, int base, Position origin);
Value read_float(std::string_view digits, Position origin);

/// JSON that is part of another text, and starts at `origin` in it.
Value read_json_text(std::string_view text, Position origin, Runtime& runtime);

/// Names what is wrong at a place where a parser gave up, if it is a character that editors and
/// word processors slip in. Otherwise the error has `message`.
Diagnostic syntax_error(const SourceFile& file, Position position, std::string_view message);

/// A file's text with a stand-in for each byte that is not UTF-8, for the parsers that reject such
/// a byte even in a comment, where it does no harm.
class RepairedText {
 public:
  explicit RepairedText(const SourceFile& file);

  /// Puts another character in the place of the first.
  void replace_first(char c) { (repaired_.empty() ? repaired_ = file_.text() : repaired_)[0] = c; }

  std::string_view text() const { return repaired_.empty() ? file_.text() : repaired_; }
  /// Fails if `decoded`, a string or key that starts at `origin`, had such a byte.
  void require_intact(std::string_view decoded, Position origin) const;

 private:
  const SourceFile& file_;
  std::string repaired_;
};

/// Turns counts of characters into positions. It is fast when each is near the last.
class CharacterCursor {
 public:
  explicit CharacterCursor(const SourceFile& file);

  /// The character `index` places after `start`.
  Position seek(Position start, std::size_t index);

 private:
  const SourceFile& file_;
  bool is_ascii_;
  Position start_ = 0;
  std::size_t index_ = 0;
  std::size_t offset_ = 0;
};

}  // namespace ucg
