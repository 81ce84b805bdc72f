#pragma once

// A program is a pattern as instructions, which are run on a text one byte at a time. Every way through the
// program is followed at once, and two ways that come to one instruction become one. So no pattern takes more
// time than its size times that of the text.

#include <span>

#include "grammar/regex/pattern.hpp"

namespace ucg::regex {

struct Instruction {
  enum class Code : std::uint8_t {
    character,  // takes the first byte of a character that is in the set `operand`
    tail,       // takes the other bytes of that character, if it has any
    any_byte,
    boundary,  // goes on only at the Boundary `operand`
    save,      // notes the place, in the slot `operand`
    fork,      // goes on at `next`, and failing that at `operand`
    match,
  };

  Code code;
  std::uint32_t next = 0;
  std::uint32_t operand = 0;
};

/// A place in a text, with all that an instruction can ask of it.
struct Cursor {
  Cursor(std::string_view text, std::size_t offset);

  unsigned boundaries = 0;
  /// The character that starts here; or else it is past the last that there is.
  char32_t character = last_character + 1;
};

class Program {
 public:
  /// Without `saves_groups` it can only tell whether a text matches.
  Program(std::string_view pattern, bool saves_groups);

  const Instruction& operator[](std::uint32_t index) const { return code_[index]; }
  std::size_t size() const { return code_.size(); }
  std::size_t bytes() const;

  /// Where a way at that instruction is after the byte at the cursor, if it can take that.
  std::optional<std::uint32_t> after_byte(std::uint32_t index, const Cursor& cursor) const;
  /// Whether the way goes on to `next` with no byte taken.
  bool passes(std::uint32_t index, const Cursor& cursor) const;

  std::uint32_t start = 0;
  /// Whether a match can start only where the text does.
  bool is_anchored = false;
  /// Group `n` starts at the slot `2 * n`, and ends at the next.
  std::uint32_t group_count = 0;

 private:
  class Writer;

  std::vector<Instruction> code_;
  std::vector<CharacterSet> sets_;
};

}  // namespace ucg::regex
