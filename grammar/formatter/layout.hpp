#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

namespace ucg::formatting {

/// A place where a line may end. The innermost group decides, and indents from the line it starts on.
enum class Break : std::uint8_t {
  space,    // a space, or a new line one level in
  tight,    // nothing, or a new line one level in
  aligned,  // as `space`, but not indented if the group starts its line
  fill,     // as `space`, but only if what follows does not fit
  closing,  // nothing, or a new line at the group's own level
};

/// Text in nested groups. A group stays on one line if it fits, and otherwise takes all its breaks.
/// This is Oppen's scheme; each choice is a subtraction of two offsets, so the whole is linear.
class Layout {
 public:
  /// `text` must outlive the layout.
  void text(std::string_view text);
  void space() { add(Part::space, 1); }
  void line(Break how);
  /// Written only if the group is broken.
  void trailing_comma() { add(Part::comma, 0); }
  void blank_line();
  void comment(std::string_view text, bool on_own_line);

  void open_group();
  void close_group();
  /// Lets the rest of the group run over several lines by itself, with the group unbroken.
  void hug_rest();
  void break_group();

  std::string render(unsigned indent) const;

 private:
  enum class Part : std::uint8_t { text, space, line, comma, blank, comment, own_comment, open, close };

  struct Piece {
    std::string_view text;
    /// Its column if everything stood on one line.
    std::uint32_t offset;
    /// Open: the index where the part that has to fit ends.
    std::uint32_t measured_end = 0;
    Part part;
    Break how = Break::space;
    /// Open: broken whatever its width.
    bool forced = false;
    /// Whether what stands before it can count on a line ending here.
    bool may_end_line = false;
  };

  struct OpenGroup {
    std::size_t piece;
    bool spans_lines = false;
  };

  class Renderer;

  Piece& add(Part part, std::size_t width, std::string_view text = {});
  bool is_hugging() const { return pieces_[open_.back().piece].measured_end != 0; }

  /// Not a vector, whose growth would double the memory that a huge file needs.
  std::deque<Piece> pieces_;
  std::vector<OpenGroup> open_;
  std::uint32_t offset_ = 0;
};

}  // namespace ucg::formatting
