#pragma once

// A pattern is a regular expression in RE2's syntax, as a tree.
//
// ucg reads that syntax itself because RE2 cannot be part of the loader: Debian's static RE2 does not link
// into a shared library, and a shared one would clash with the RE2 of the program. A test holds this folder
// to the real RE2.

#include <cstdint>
#include <string>

#include "grammar/regex/character_set.hpp"

namespace ucg::regex {

/// What may be true between two bytes of a text. Each is a bit.
enum Boundary : std::uint8_t {
  text_start = 1,
  text_end = 2,
  line_start = 4,
  line_end = 8,
  word_edge = 16,
  no_word_edge = 32,
  inside_character = 64,
};

struct Term {
  enum class Sort : std::uint8_t { sequence, choice, repeat, group, character, any_byte, boundary };
  static constexpr std::uint32_t no_end = ~std::uint32_t{0};

  Sort sort;
  /// The index of a character's set, the number of a group from 0, or a Boundary.
  std::uint32_t operand = 0;
  /// Indexes of other terms. A repeat and a group have one.
  std::vector<std::uint32_t> parts = {};
  std::uint32_t least = 0;
  std::uint32_t most = 0;
  bool is_lazy = false;
  bool may_be_empty = false;
  /// How often its innermost part is written out, once each count such as `{3}` is.
  std::uint32_t copies = 1;
};

struct Pattern {
  /// The last is the whole.
  std::vector<Term> terms;
  std::vector<CharacterSet> sets;
  std::uint32_t group_count = 0;
};

/// Throws an UnplacedFailure that says what is wrong with it.
Pattern parse_pattern(std::string_view text);

}  // namespace ucg::regex
