#include "grammar/eval/misplaced_marks.hpp"

namespace ucg::eval {

void require_marks_in_place(const Constraint& made) {
  const Traits& traits = made.traits;
  if (traits.all_marks < Traits::bit_of(Marking::derived)) return;
  const auto refuse = [&](const char* problem, const char* help) {
    fail(error(made.span, problem).with_help(help));
  };
  const bool has_items = made.is<form::List>() || made.is<form::Dict>();
  if (has_items && made.parts()[0]->traits.is_dependent())
    refuse("`derived` and `when` are for a field, and not for an item",
           "put the mark on the whole, as in `[str] & derived`");
  if (traits.has(Marking::verbatim) && !traits.allows(Kind::string))
    refuse("`verbatim` is for a str or an enum", "put it on the str itself, as in `[str & verbatim]`");
  const bool has_words = (traits.literal_kinds >> static_cast<unsigned>(Kind::string) & 1U) != 0;
  if (traits.has(Marking::ifdef) && !traits.allows(Kind::boolean) && !has_words)
    refuse("`ifdef` is for a bool or an enum", "any other macro is left undefined when its value is NULL");
  const auto is_plain_str = [](const Constraint* arm) {
    return arm->traits.allows(Kind::string) && !arm->traits.has(Marking::verbatim);
  };
  if (made.is<form::AnyOf>() && traits.has(Marking::verbatim) &&
      std::ranges::any_of(made.parts(), is_plain_str))
    refuse("`verbatim` is on only some of these strs",
           R"(put the choice in parentheses: `("A" | "B") & verbatim`)");
}

void require_marks_in_place(const Constraint& field, bool has_default) {
  // A mark by itself may be for a field that another side of `&` gives a default.
  if (field.traits.has(Marking::derived) && !has_default && !field.traits.is_refinement) {
    fail(error(field.span, "a `derived` field is always its default, and this one has none")
             .with_help("write one, as in `twice :: int & derived = self.n * 2`"));
  }
}

}  // namespace ucg::eval
