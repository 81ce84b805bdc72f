#pragma once

// Runs a program on texts.
//
// To tell whether a text matches, all that matters at each byte is which instructions the ways have come to.
// That set is a state. The searcher remembers which state each ASCII byte led to, so that once it has seen a
// few texts, most bytes take one look-up.

#include <map>
#include <memory>

#include "grammar/regex/program.hpp"

namespace ucg::regex {

class Searcher {
 public:
  Searcher(std::string_view pattern, bool saves_groups);
  ~Searcher();

  /// Whether some part of the text matches.
  bool search(std::string_view text);
  /// About the most memory that its states have taken.
  std::size_t peak_bytes() const { return peak_bytes_; }

  using Groups = std::vector<std::optional<std::string_view>>;
  /// Of the match that starts first, and that a backtracking search would find there. A group that took no
  /// part in it is empty.
  std::optional<Groups> groups(std::string_view text) const;

  const Program program;

 private:
  class Spreader;
  /// Its instructions in order, and then what sort of byte came last, since `\b` and `^` ask that.
  using State = std::vector<std::uint32_t>;
  static constexpr std::uint16_t unknown = 0;
  static constexpr std::uint16_t matched = 1;
  static constexpr std::uint16_t failed = 2;
  static constexpr std::uint16_t first_state = 3;
  /// A row has a column for each ASCII byte, and these two.
  static constexpr std::size_t at_end = 128;
  static constexpr std::size_t at_tail = 129;
  static constexpr std::size_t row_size = 130;

  std::uint16_t number_of(State state);
  std::uint16_t step(std::uint16_t from, std::string_view text, std::size_t offset);
  void forget_states();

  std::unique_ptr<Spreader> spreader_;
  std::map<State, std::uint16_t> numbers_;
  /// These two start at `first_state`.
  std::vector<const State*> states_;
  std::vector<std::uint16_t> rows_;
  std::size_t state_bytes_ = 0;
  std::size_t peak_bytes_ = 0;
};

}  // namespace ucg::regex
