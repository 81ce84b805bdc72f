#pragma once

// Warns of constraints that very likely do not mean what they seem to.

#include "grammar/constraints/runtime.hpp"
#include "grammar/eval/file.hpp"

namespace ucg::eval {

/// `0`, `0.0` and `""`, which as arms may stand for their type.
inline bool is_blank(Value value) {
  return value.is(Kind::string) ? value.size() == 0 : value.is_number() && value.identity() == 0;
}

/// `arms[index]` is written as `literal`, but accepts everything of that type.
void warn_if_swallowing(const Constraints& arms, std::size_t index, Value literal, Span place,
                        Runtime& runtime);
/// `parts` are the lowered children of the list constraint `node`.
void warn_of_list_parts(const Node& node, const Constraints& parts, const Frame& frame, Runtime& runtime);
/// For the result of `&`.
void warn_if_nothing_fits(const Constraint& both, Runtime& runtime);

}  // namespace ucg::eval
