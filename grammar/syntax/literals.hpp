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

/// Decodes what stands between a string's quotes, which starts at `start`.
std::string read_string(std::string_view body, Position start, Diagnostics& diagnostics,
                        std::vector<StringSource>* sources = nullptr);

/// `text` as a UCG string literal.
std::string string_literal(std::string_view text);

}  // namespace ucg
