#include "grammar/formatter/layout.hpp"

#include <algorithm>
#include <utility>

#include "grammar/base/unicode.hpp"

namespace ucg::formatting {
namespace {

constexpr std::size_t line_width = 100;
/// Without a deepest level, the output could be a thousand times the size of the input.
constexpr unsigned deepest_level = 32;

}  // namespace

Layout::Piece& Layout::add(Part part, std::size_t width, std::string_view text) {
  pieces_.push_back({.text = text, .offset = offset_, .part = part});
  offset_ += static_cast<std::uint32_t>(width);
  return pieces_.back();
}

void Layout::text(std::string_view text) {
  const std::string_view first_line = text.substr(0, text.find('\n'));
  add(Part::text, count_code_points(first_line), text);
  if (first_line.size() == text.size()) return;
  add(Part::text, 0).may_end_line = true;
  break_group();
}

void Layout::line(Break how) {
  Piece& piece = add(Part::line, how == Break::tight || how == Break::closing ? 0 : 1);
  piece.how = how;
  piece.may_end_line = open_.empty() || !is_hugging();
}

void Layout::blank_line() {
  add(Part::blank, 0);
  break_group();
}

void Layout::comment(std::string_view text, bool on_own_line) {
  add(on_own_line ? Part::own_comment : Part::comment, 0, text).may_end_line = true;
  break_group();
}

void Layout::open_group() {
  open_.push_back({pieces_.size()});
  add(Part::open, 0);
}

void Layout::hug_rest() {
  pieces_[open_.back().piece].measured_end = static_cast<std::uint32_t>(pieces_.size());
}

void Layout::close_group() {
  if (!is_hugging()) hug_rest();
  add(Part::close, 0);
  const bool spans_lines = open_.back().spans_lines;
  open_.pop_back();
  if (!spans_lines || open_.empty()) return;
  open_.back().spans_lines = true;
  if (!is_hugging()) break_group();
}

void Layout::break_group() {
  if (open_.empty()) return;
  open_.back().spans_lines = true;
  pieces_[open_.back().piece].forced = true;
}

/// Blanks and line ends wait until some text follows, so a comment can still join the line before.
class Layout::Renderer {
 public:
  Renderer(const Layout& layout, unsigned indent)
      : pieces_(layout.pieces_), indent_(indent), stops_(pieces_.size() + 1, layout.offset_) {
    for (std::size_t i = pieces_.size(); i-- > 0;) {
      const Piece& piece = pieces_[i];
      stops_[i] = piece.may_end_line ? piece.offset : stops_[i + 1] + (piece.part == Part::comma ? 1 : 0);
    }
  }

  std::string run() && {
    for (std::size_t i = 0; i < pieces_.size(); ++i) {
      const Piece& piece = pieces_[i];
      switch (piece.part) {
        case Part::text: write(piece.text); break;
        case Part::space: wants_space_ = true; break;
        case Part::line: line(i); break;
        case Part::comma: write(groups_.back().broken ? "," : ""); break;
        case Part::blank: line_ends_ = 2; break;
        case Part::comment:
        case Part::own_comment: comment(piece); break;
        case Part::open: open(i); break;
        case Part::close: groups_.pop_back(); break;
      }
    }
    if (!out_.empty()) out_ += '\n';
    return std::move(out_);
  }

 private:
  struct Group {
    bool broken;
    bool starts_line;
    unsigned outer_level;
    unsigned inner_level;
  };

  /// Whether the pieces from `begin` fit, as far as the first possible line end from `end` on.
  bool fits(std::size_t begin, std::size_t end) const {
    const std::size_t column = line_ends_ > 0 ? level_ * indent_ : column_ + (wants_space_ ? 1 : 0);
    return column + (stops_[end] - pieces_[begin].offset) <= line_width;
  }

  void open(std::size_t index) {
    const Piece& piece = pieces_[index];
    const bool broken = index >= flat_until_ && (piece.forced || !fits(index, piece.measured_end));
    if (!broken) flat_until_ = std::max<std::size_t>(flat_until_, piece.measured_end);
    groups_.push_back({broken, line_ends_ > 0, level_, level_ + 1});
  }

  void line(std::size_t index) {
    const Group& group = groups_.back();
    const Break how = pieces_[index].how;
    if (!group.broken || (how == Break::fill && fits(index, index + 1))) {
      wants_space_ = how != Break::tight && how != Break::closing;
    } else {
      const bool outer = how == Break::closing || (how == Break::aligned && group.starts_line);
      end_line(outer ? group.outer_level : group.inner_level);
    }
  }

  void end_line(unsigned level) {
    line_ends_ = std::max(line_ends_, 1U);
    level_ = std::min(level, deepest_level);
  }

  void comment(const Piece& piece) {
    // One that interrupts a line makes the rest a continuation.
    if (line_ends_ == 0) end_line(std::max(level_, groups_.back().inner_level + (is_in_item() ? 1 : 0)));
    if (piece.part == Part::own_comment || line_has_comment_ || out_.empty()) {
      write(piece.text);
      end_line(level_);
    } else {
      out_ += ' ';
      out_ += piece.text;
    }
    line_has_comment_ = true;
  }

  bool is_in_item() const { return level_ == groups_.back().inner_level; }

  void write(std::string_view text) {
    if (text.empty()) return;
    if (line_ends_ > 0) {
      if (!out_.empty()) out_.append(line_ends_, '\n');
      column_ = level_ * indent_;
      out_.append(column_, ' ');
    } else if (wants_space_) {
      out_ += ' ';
      ++column_;
    }
    line_ends_ = 0;
    wants_space_ = line_has_comment_ = false;
    out_ += text;
    const std::size_t last_line = text.rfind('\n') + 1;
    column_ = (last_line == 0 ? column_ : 0) + count_code_points(text.substr(last_line));
  }

  const std::deque<Piece>& pieces_;
  unsigned indent_;
  /// For each piece, the offset of the next possible line end.
  std::vector<std::uint32_t> stops_;
  /// The first stands for the file.
  std::vector<Group> groups_{{true, true, 0, 0}};
  std::size_t flat_until_ = 0;

  std::string out_;
  std::size_t column_ = 0;
  /// Of the line being written or, if a line end is waiting, of the next.
  unsigned level_ = 0;
  unsigned line_ends_ = 1;
  bool wants_space_ = false;
  bool line_has_comment_ = false;
};

std::string Layout::render(unsigned indent) const { return Renderer(*this, indent).run(); }

}  // namespace ucg::formatting
