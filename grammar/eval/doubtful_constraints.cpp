#include "grammar/eval/doubtful_constraints.hpp"

#include <unordered_set>

#include "grammar/base/unicode.hpp"
#include "grammar/values/print.hpp"

namespace ucg::eval {
namespace {

bool accepts_whole_kind(const Constraint& constraint) {
  const auto* type = constraint.resolved().as<form::OfKind>();
  return type != nullptr && type->width == nullptr;
}

std::string exactly(Value literal, const Runtime& runtime) {
  const std::string text = preview(literal, runtime, 20);
  return ticked(literal.is(Kind::string) ? cat("enum([", text, "])") : cat("in ", text, "..", text));
}

}  // namespace

void warn_if_swallowing(const Constraints& arms, std::size_t index, Value literal, Span place,
                        Runtime& runtime) {
  const Kind kind = literal.kind();
  const Constraint& arm = *arms[index];
  const auto is_swallowed = [&](const Constraint* other) {
    return other != &arm && other->traits.allows(kind) && !other->traits.allows(Kind::tuple) &&
           !accepts_whole_kind(*other);
  };
  if (kind == Kind::boolean || runtime.diagnostics.warned_at(place) ||
      std::none_of(arms.begin(), arms.end(), is_swallowed))
    return;
  runtime.diagnostics.add(
      warning(place, cat("this arm accepts every ", kind_name(kind), ", not only ",
                         preview(literal, runtime, 20), ", so the arm beside it checks nothing"))
          .with_help(cat("for just that value, write ", exactly(literal, runtime), "; for every ",
                         kind_name(kind), ", write ", ticked(kind_name(kind)))));
}

void warn_of_list_parts(const Node& node, const Constraints& parts, const Frame& frame, Runtime& runtime) {
  if (runtime.diagnostics.warned_at(node.span)) return;
  std::unordered_set<std::string_view> spellings;
  std::unordered_set<Kind> example_kinds;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const std::string_view spelling = frame.source(frame.child(node, i));
    const auto* like = parts[i]->resolved().as<form::Like>();
    if (!spellings.insert(spelling).second) {
      const std::string item = on_one_line(abbreviate(spelling, 20));
      return runtime.diagnostics.add(
          warning(node.span, "this is a list of any length; repeating an item does not set one")
              .with_help(cat("write ", ticked(cat("array(", item, ", ", std::to_string(parts.size()), ")")),
                             " for just that many, or ", ticked(cat("[", item, "]")), " for any number")));
    }
    if (like != nullptr && like->example.is_primitive() &&
        !example_kinds.insert(like->example.kind()).second) {
      const std::string_view kind = kind_name(like->example.kind());
      return runtime.diagnostics.add(
          warning(node.span, cat("this accepts a list of every ", kind, ", not only of these"))
              .with_help(cat("for just these, put `|` between them: `[a | b]`; for every ", kind, ", write ",
                             ticked(cat("[", kind, "]")))));
    }
  }
}

void warn_if_nothing_fits(const Constraint& both, Runtime& runtime) {
  const auto sides = both.parts();
  const auto any_side = [&](auto test) {
    return std::any_of(sides.begin(), sides.end(),
                       [&](const Constraint* side) { return test(side->traits); });
  };
  if (both.traits.kinds != 0 || any_side([](const Traits& side) { return side.kinds == 0; })) return;
  std::string_view mend = "write `|` for either";
  if (any_side([](const Traits& side) { return side.kind == Kind::func; })) {
    mend = "to test the value with a func, write `where(f)`";
  } else if (any_side([](const Traits& side) {
               return side.allows(Kind::floating) && !side.allows(Kind::integer);
             }) &&
             any_side([](const Traits& side) {
               return side.allows(Kind::integer) && !side.allows(Kind::floating);
             })) {
    mend = "a range has the type of its ends: `in 0.0..10.0` is of floats, and `in 0..10` of ints";
  }
  runtime.diagnostics.add(
      warning(both.span, "nothing fits this constraint, because its sides are of different types")
          .with_help(cat(mend, ". To refuse everything on purpose, write `where(func (x) => false)`")));
}

}  // namespace ucg::eval
