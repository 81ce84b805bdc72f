#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/source/diagnostic.hpp"
#include "grammar/syntax/tree.hpp"

namespace ucg {

/// The integer or floating node for a number token. A malformed one is reported and invalid.
Node read_number(std::string_view token, Span span, Diagnostics& diagnostics);

/// The double nearest to decimal `text`, unless it is malformed or out of range.
std::optional<double> read_double(std::string_view text);

/// Where each byte of a decoded string came from.
struct StringSource {
  Position position;
  bool escaped;
};

/// The text of a string, plain or raw. `token` has its quotes.
std::string read_string(std::string_view token, Position start, Diagnostics& diagnostics,
                        std::vector<StringSource>* sources = nullptr);

/// `text` as a UCG string literal.
std::string string_literal(std::string_view text);

/// 16, 8 or 2 for a number that starts with `0x`, `0o` or `0b`, and otherwise 10.
int base_of(std::string_view number);
/// Drops each `_` that stands between two digits. Any other stays, to be rejected.
std::string without_separators(std::string_view token, bool hex);

}  // namespace ucg
