#include "grammar/source/secrets.hpp"

#include <algorithm>

#include "grammar/base/unicode.hpp"

namespace ucg {

void Secrets::add(Position origin, std::string_view text) {
  origins_.insert(origin);
  if (text.empty() || !texts_.emplace(text).second) return;
  add_pieces(text);
  if (text.find('\n') == std::string_view::npos) return;
  // A message quotes one line of a file at a time.
  for (std::size_t end = 0; !text.empty(); text.remove_prefix(std::min(end + 1, text.size()))) {
    end = std::min(text.find('\n'), text.size());
    if (end >= shortest_searched) add_pieces(text.substr(0, end));
  }
}

void Secrets::add_pieces(std::string_view text) {
  constexpr std::size_t characters = 32;
  while (!text.empty()) {
    const std::size_t size = code_point_offset(text, 2 * characters) == text.size()
                                 ? text.size()
                                 : code_point_offset(text, characters);
    pieces_.emplace(text.substr(0, size));
    text.remove_prefix(size);
  }
}

void Secrets::add_source(Span span) {
  auto other = spans_.upper_bound(span.begin);
  if (other != spans_.begin() && std::prev(other)->second >= span.begin) --other;
  for (; other != spans_.end() && other->first <= span.end; other = spans_.erase(other))
    span = {std::min(span.begin, other->first), std::max(span.end, other->second)};
  spans_.emplace(span.begin, span.end);
}

template <class Found>
void Secrets::search(std::string_view text, std::size_t shortest, Found found) const {
  for (std::size_t at = 0; !pieces_.empty() && at + shortest <= text.size(); ++at) {
    const std::string_view rest = text.substr(at);
    // The longest secret that `rest` starts with is the last one that does not sort after it.
    std::string_view start = rest;
    while (start.size() >= shortest) {
      const auto after = pieces_.upper_bound(start);
      if (after == pieces_.begin()) break;
      const std::string& nearest = *std::prev(after);
      start = start.substr(
          0, static_cast<std::size_t>(
                 std::mismatch(start.begin(), start.end(), nearest.begin(), nearest.end()).first -
                 start.begin()));
      if (start.size() != nearest.size() || start.size() < shortest) continue;
      if (!found(at, start.size())) return;
      at += start.size() - 1;
      break;
    }
  }
}

bool Secrets::is_in(std::string_view text, std::size_t shortest) const {
  bool is_found = false;
  search(text, shortest, [&](std::size_t /*offset*/, std::size_t /*size*/) { return !(is_found = true); });
  return is_found;
}

std::string Secrets::masked(std::string text) const {
  std::string result;
  std::size_t copied = 0;
  search(text, shortest_searched, [&](std::size_t offset, std::size_t size) {
    if (offset > copied || copied == 0) result.append(text, copied, offset - copied).append(hidden_text);
    copied = offset + size;
    return true;
  });
  return copied == 0 ? text : result + text.substr(copied);
}

std::string Secrets::masked_source(std::string_view text, Position start) const {
  std::string result(text);
  search(text, shortest_searched, [&](std::size_t offset, std::size_t size) {
    result.replace(offset, size, size, '*');
    return true;
  });
  const Position end = start + static_cast<Position>(text.size());
  auto span = spans_.upper_bound(start);
  if (span != spans_.begin()) --span;
  for (; span != spans_.end() && span->first < end; ++span) {
    for (Position at = std::max(span->first, start); at < std::min(span->second, end); ++at)
      result[at - start] = '*';
  }
  return result;
}

}  // namespace ucg
