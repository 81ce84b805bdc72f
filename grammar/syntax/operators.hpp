#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

#include "grammar/base/unicode.hpp"

namespace ucg {

// clang-format off
enum class Operator : std::uint8_t {
  none, either, both, otherwise, logical_or, logical_and,
  equal, not_equal, less_equal, less, greater_equal, greater, matches, not_matches,
  in, is, add, subtract, multiply, divide, remainder, modulo, range,
};

/// Loosest first. `not` sits between conjunction and comparison.
enum class Precedence : std::uint8_t {
  none, alternatives, intersection, fallback, disjunction, conjunction, comparison, membership, sum, product,
  range,
};
// clang-format on

struct OperatorInfo {
  std::string_view spelling;
  Precedence precedence;
};

/// Indexed by Operator.
inline constexpr std::array<OperatorInfo, 23> operator_table = {{
    {"", Precedence::none},         {"|", Precedence::alternatives}, {"&", Precedence::intersection},
    {"?:", Precedence::fallback},   {"||", Precedence::disjunction}, {"&&", Precedence::conjunction},
    {"==", Precedence::comparison}, {"!=", Precedence::comparison},  {"<=", Precedence::comparison},
    {"<", Precedence::comparison},  {">=", Precedence::comparison},  {">", Precedence::comparison},
    {"~", Precedence::comparison},  {"!~", Precedence::comparison},  {"in", Precedence::membership},
    {"is", Precedence::membership}, {"+", Precedence::sum},          {"-", Precedence::sum},
    {"*", Precedence::product},     {"/", Precedence::product},      {"%%", Precedence::product},
    {"%", Precedence::product},     {":", Precedence::range},
}};

constexpr std::string_view spelling(Operator op) {
  return operator_table[static_cast<std::size_t>(op)].spelling;
}
constexpr Precedence precedence(Operator op) {
  return operator_table[static_cast<std::size_t>(op)].precedence;
}

/// Words that cannot name a binding, though each may name a field.
inline constexpr std::array<std::string_view, 27> reserved_words = {
    "let",     "import",  "as",     "in",   "is",   "not",    "fail",   "select", "func",
    "macro",   "module",  "env",    "self", "map",  "filter", "reduce", "out",    "constraint",
    "convert", "include", "assert", "if",   "else", "true",   "false",  "NULL",   "TRACE"};

constexpr bool is_reserved(std::string_view word) { return is_one_of(word, reserved_words); }

constexpr bool is_logic(Operator op) { return op == Operator::logical_and || op == Operator::logical_or; }
constexpr bool joins_constraints(Operator op) { return op == Operator::either || op == Operator::both; }

}  // namespace ucg
