#pragma once

#include <optional>
#include <string>

#include "grammar/syntax/builder.hpp"

namespace ucg::syntax {

/// Why a statement did not parse. The builder is left as it was at that moment.
struct Mismatch {
  const char* where;
  /// In words for users. Empty when the statement is nested too deeply.
  std::string expected;
};

/// Parses one statement into the builder, and moves `at` past it.
std::optional<Mismatch> parse_statement(Builder& builder, const char*& at);

/// The builder's HoleParser. A mismatch surfaces from the enclosing parse_statement.
const char* parse_hole(Builder& builder, std::string_view text);

}  // namespace ucg::syntax
