#include "grammar/formatter/cursor.hpp"

#include <algorithm>
#include <utility>

#include "grammar/base/unicode.hpp"

namespace ucg::formatting {

std::string_view without_trailing_blanks(std::string_view text) {
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

std::size_t Cursor::next_mark() const {
  std::size_t next = at_;
  while (next < source_.size() && is_space(source_[next])) ++next;
  return next;
}

bool Cursor::at_line_end() const {
  std::size_t next = at_;
  while (next < source_.size() && source_[next] != '\n' && (is_space(source_[next]) || source_[next] == ','))
    ++next;
  return source_.substr(next).starts_with('\n') || source_.substr(next).starts_with("//");
}

void Cursor::copy_comment(bool on_own_line) {
  const std::size_t end = std::min(source_.find('\n', at_), source_.size());
  layout_.comment(without_trailing_blanks(source_.substr(at_, end - at_)), on_own_line);
  at_ = end;
  number_ = {};
}

void Cursor::comments() {
  while (at_comment()) {
    const std::size_t start = std::exchange(at_, next_mark());
    copy_comment(source_.substr(start, at_ - start).find('\n') != std::string_view::npos);
  }
  at_ = next_mark();
}

void Cursor::gap(Rank rank, char separator) {
  bool keeps_blank = rank == Rank::between || rank == Rank::last;
  bool starts_line = at_ == 0;
  bool line_is_empty = false;
  bool line_has_marks = false;
  bool saw_blank = false;
  bool saw_comment = false;
  bool last_stood_alone = false;
  while (at_ < source_.size()) {
    const char c = source_[at_];
    if (c == '\n') {
      saw_blank = saw_blank || line_is_empty;
      starts_line = line_is_empty = true;
      line_has_marks = false;
    } else if (c == '/') {
      if (saw_blank && keeps_blank) layout_.blank_line();
      last_stood_alone = starts_line || saw_comment;
      copy_comment(last_stood_alone);
      keeps_blank = keeps_blank || last_stood_alone;
      // A comment that documents nothing must not come to stand right above a field or a binding.
      saw_blank = last_stood_alone && line_has_marks;
      saw_comment = true;
      line_is_empty = false;
      continue;
    } else if (c != ' ' && c != '\t') {
      if (!is_space(c) && c != std::exchange(separator, ' ')) break;
      line_is_empty = line_is_empty && is_space(c);
      line_has_marks = true;
      saw_blank = saw_blank || last_stood_alone;
    }
    ++at_;
  }
  if (saw_blank && keeps_blank && (rank == Rank::first || rank == Rank::between)) layout_.blank_line();
  number_ = {};
}

void Cursor::token(std::size_t size) {
  comments();
  const std::string_view text = source_.substr(at_, size);
  // `1 .0` and `1. ..2` would run together.
  if (!number_.empty() && text.starts_with('.') && (text != ".." || number_.ends_with('.'))) layout_.space();
  layout_.text(text);
  at_ += text.size();
  number_ = {};
}

void Cursor::number(std::size_t size) {
  token(size);
  number_ = source_.substr(at_ - size, size);
}

void Cursor::field_name() {
  comments();
  const char* const start = source_.data() + at_;
  std::size_t size = 1;
  if (*start == '"') {
    while (start[size] != '"') size += start[size] == '\\' ? 2 : 1;
    ++size;
  } else {
    while (is_symbol_char(start[size])) ++size;
  }
  token(size);
}

}  // namespace ucg::formatting
