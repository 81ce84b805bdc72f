#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>

#include "grammar/source/span.hpp"

namespace ucg {

inline constexpr std::string_view hidden_text = "<hidden>";

/// What no message or report may show: the values that a `secret` has met, and where they are written.
class Secrets {
 public:
  /// A shorter text is part of too many words.
  static constexpr std::size_t shortest_searched = 4;

  bool empty() const { return origins_.empty() && spans_.empty(); }

  /// `text` is the value as text, if it has one.
  void add(Position origin, std::string_view text);
  /// A list or a tuple that stands where a secret belongs. Even its keys may be parts of that.
  void add_misshapen(Position origin) { misshapen_.insert(origin); }
  bool is_misshapen(Position origin) const { return misshapen_.contains(origin); }
  /// A stretch of source that spells one.
  void add_source(Span span);

  bool has_origin(Position origin) const { return origins_.contains(origin); }
  bool has_text(std::string_view text) const { return texts_.contains(text); }
  /// Whether a secret of `shortest` bytes or more is part of the text.
  bool is_in(std::string_view text, std::size_t shortest = shortest_searched) const;

  /// The text with `<hidden>` for each secret that is long enough to be told from other words.
  std::string masked(std::string text) const;
  /// Source text that starts at `start`, with a `*` for each byte of a secret.
  std::string masked_source(std::string_view text, Position start) const;

 private:
  void add_pieces(std::string_view text);
  /// Calls `found(offset, size)` for the secrets in the text, from the left, until it gives false.
  template <class Found>
  void search(std::string_view text, std::size_t shortest, Found found) const;

  std::set<Position> origins_;
  std::set<Position> misshapen_;
  std::set<std::string, std::less<>> texts_;
  /// The same, with long ones cut up, so that a search takes linear time and finds one that was cut short.
  std::set<std::string, std::less<>> pieces_;
  /// The end of each, by its start. No two overlap.
  std::map<Position, Position> spans_;
};

}  // namespace ucg
