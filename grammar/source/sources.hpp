#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/source/diagnostic.hpp"
#include "grammar/source/secrets.hpp"

namespace ucg {

class SourceFile {
 public:
  SourceFile(std::string path, std::string text, Position start)
      : path_(std::move(path)), text_(std::move(text)), start_(start) {}

  /// The path that diagnostics show and that imports resolve from.
  const std::string& path() const { return path_; }
  /// The last part of the path.
  std::string_view name() const;
  /// Always followed by a NUL, which scanners use as a sentinel.
  std::string_view text() const { return text_; }
  std::string_view text(Span span) const { return text().substr(offset(span.begin), span.end - span.begin); }

  /// NUL at the end of the text.
  char byte_at(std::size_t offset) const { return text_[offset]; }

  Position position(std::size_t offset) const { return start_ + static_cast<Position>(offset); }
  std::size_t offset(Position position) const { return position - start_; }
  bool contains(Position position) const { return position >= start_ && offset(position) <= text_.size(); }

  /// Lines and columns count from one, and columns count characters.
  std::size_t line_of(Position position) const;
  std::size_t column_of(Position position) const;
  std::size_t line_count() const { return line_starts().size(); }
  Span line_span(std::size_t line) const;
  Position position_at(std::size_t line, std::size_t column) const;

  /// The offset of each line as an editor counts them: a lone CR ends one too.
  const std::vector<std::uint32_t>& editor_line_starts() const;

  /// Widens an empty span to the token that starts there.
  Span token_span(Span span) const;

  bool has_lines() const { return has_lines_; }
  bool may_be_quoted() const { return may_be_quoted_; }

 private:
  friend class Sources;

  const std::vector<std::uint32_t>& line_starts() const;

  std::string path_;
  std::string text_;
  Position start_;
  bool has_lines_ = true;
  bool may_be_quoted_ = true;
  mutable std::vector<std::uint32_t> line_starts_;
  mutable std::vector<std::uint32_t> editor_line_starts_;
};

/// Every text that a run has read.
class Sources {
 public:
  /// Takes a file's raw bytes, and normalises them as encoding.hpp says.
  const SourceFile& add(std::string path, std::string bytes);

  /// For the text of a variable or a flag, which stays as it is. A message gives its name, and no line of it.
  const SourceFile& add_labelled(std::string label, std::string text);
  /// For a file in which a secret could be anywhere.
  void never_quote(const SourceFile& file);
  const SourceFile* file_at(Position position) const;
  std::string_view text(Span span) const;
  /// The same, to be shown.
  std::string masked_text(Span span) const { return secrets.masked_source(text(span), span.begin); }
  /// With no secret in its words.
  Diagnostic masked(Diagnostic diagnostic) const;

  Secrets secrets;

 private:
  SourceFile& add_text(std::string path, std::string text);

  std::deque<SourceFile> files_;
  Position next_ = 1;
};

}  // namespace ucg
