#pragma once

#include "grammar/source/diagnostic.hpp"
#include "grammar/syntax/grammar.hpp"

namespace ucg::syntax {

/// Turns "the grammar wanted X here" into the mistake that somebody most likely made.
/// `statement` is where the statement that failed begins.
Diagnostic explain(const Mismatch& mismatch, Builder& builder, Position statement);

/// Whether `text` starts with a keyword that can only start a statement.
bool starts_statement(std::string_view text);

}  // namespace ucg::syntax
