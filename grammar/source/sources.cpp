#include "grammar/source/sources.hpp"

#include <algorithm>

#include "grammar/base/raw_string.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/platform/paths.hpp"
#include "grammar/source/diagnostic.hpp"
#include "grammar/source/encoding.hpp"

namespace ucg {

const std::vector<std::uint32_t>& SourceFile::line_starts() const {
  if (line_starts_.empty()) {
    line_starts_.push_back(0);
    for (auto at = text_.find('\n'); at != std::string::npos; at = text_.find('\n', at + 1)) {
      line_starts_.push_back(static_cast<std::uint32_t>(at + 1));
    }
  }
  return line_starts_;
}

const std::vector<std::uint32_t>& SourceFile::editor_line_starts() const {
  if (editor_line_starts_.empty()) {
    editor_line_starts_.push_back(0);
    for (std::uint32_t at = 0; at < text_.size(); ++at) {
      if (text_[at] == '\n' || text_[at] == '\r') editor_line_starts_.push_back(at + 1);
    }
  }
  return editor_line_starts_;
}

std::size_t SourceFile::line_of(Position position) const {
  const auto& starts = line_starts();
  return static_cast<std::size_t>(std::upper_bound(starts.begin(), starts.end(), offset(position)) -
                                  starts.begin());
}

std::size_t SourceFile::column_of(Position position) const {
  return 1 + count_code_points(text({line_span(line_of(position)).begin, position}));
}

Span SourceFile::line_span(std::size_t line) const {
  const auto& starts = line_starts();
  line = std::clamp<std::size_t>(line, 1, starts.size());
  return {position(starts[line - 1]), position(line < starts.size() ? starts[line] - 1 : text_.size())};
}

Position SourceFile::position_at(std::size_t line, std::size_t column) const {
  const Span span = line_span(line);
  return span.begin + static_cast<Position>(code_point_offset(text(span), column > 0 ? column - 1 : 0));
}

Span SourceFile::token_span(Span span) const {
  if (span.end > span.begin) return span;
  std::size_t at = offset(span.begin);
  if (text().substr(at).starts_with(raw_quotes))
    return {span.begin, position(at + std::min(raw_string_size(text().substr(at)), text_.size() - at))};
  if (text_[at] == '"') {
    for (++at; at < text_.size() && text_[at] != '"' && text_[at] != '\n'; ++at) {
      if (text_[at] == '\\') ++at;
    }
    return {span.begin, position(std::min(at + 1, text_.size()))};
  }
  while (is_symbol_char(text_[at]) || (text_[at] == '.' && is_symbol_char(text_[at + 1]))) ++at;
  return {span.begin, position(at)};
}

const SourceFile& Sources::add(std::string path, std::string bytes) {
  return add_text(std::move(path), normalize_text(std::move(bytes)));
}

const SourceFile& Sources::add_labelled(std::string label, std::string text) {
  SourceFile& file = add_text(std::move(label), std::move(text));
  file.has_lines_ = file.may_be_quoted_ = false;
  return file;
}

void Sources::never_quote(const SourceFile& file) {
  const auto own =
      std::find_if(files_.rbegin(), files_.rend(), [&](const SourceFile& each) { return &each == &file; });
  own->may_be_quoted_ = false;
}

SourceFile& Sources::add_text(std::string path, std::string text) {
  if (next_ + text.size() + 1 >= (std::size_t{1} << position_bits)) {
    fail({}, cat("cannot load ", ticked(path), ": the files of one run pass the limit of 512 MiB"));
  }
  const Position start = next_;
  next_ += static_cast<Position>(text.size() + 1);
  return files_.emplace_back(std::move(path), std::move(text), start);
}

const SourceFile* Sources::file_at(Position position) const {
  const auto after = std::partition_point(
      files_.begin(), files_.end(), [&](const SourceFile& file) { return file.position(0) <= position; });
  return after != files_.begin() && std::prev(after)->contains(position) ? &*std::prev(after) : nullptr;
}

Diagnostic Sources::masked(Diagnostic diagnostic) const {
  for (std::string* words : {&diagnostic.message, &diagnostic.help, &diagnostic.path})
    *words = secrets.masked(*words);
  for (Note& note : diagnostic.notes) note.message = secrets.masked(note.message);
  return diagnostic;
}

std::string_view Sources::text(Span span) const {
  const SourceFile* file = file_at(span.begin);
  return file != nullptr ? file->text(span) : std::string_view();
}

std::string_view SourceFile::name() const { return platform::file_name(path_); }

}  // namespace ucg
