#pragma once

#include "codegen/lsp/navigator.hpp"
#include "codegen/settings/setting.hpp"

namespace ucg::lsp {

/// What an expression is known to be, or has to be, from each side that says anything of it.
using Expected = std::vector<settings::Setting>;

/// A field as it is declared, with the default that holds there: `:: u16 = 5432` or `= str`.
std::string declaration_of(const settings::Setting& field);

/// Finds the values and constraints of expressions. One serves one request.
class Inspector {
 public:
  explicit Inspector(Analysis& analysis);

  /// Absent if it fails, or depends on an argument.
  Value value_of(Syntax expression);
  Value value_of(const Definition& definition);
  /// What an expression's value is known to fit.
  Expected constraints_on(Syntax expression);
  /// What the expression at the end of the trail has to fit.
  Expected expected_at(std::span<const Syntax> trail);
  /// What the field of that name has to fit, in the tuple or copy at the end of the trail.
  Expected expected_of_field(std::span<const Syntax> trail, Symbol name);
  /// What the fields that are set in the tuple or copy at the end of the trail belong to.
  Expected expected_of_entries(std::span<const Syntax> trail);
  /// What the first `count` names of the path at the end of the trail lead to.
  Expected expected_along(std::span<const Syntax> trail_to_path, std::size_t count);
  Value value_along(std::span<const Syntax> trail_to_path, std::size_t count);
  /// The tuple that a copy changes, or a module's parameters.
  Value base_of(std::span<const Syntax> trail_to_copy);
  Expected annotated(Syntax annotation);

  Navigator navigator;

 private:
  Value evaluate(Syntax expression, std::string_view before);
  bool add_free_names(Syntax part, Span whole, Bindings& bindings);
  /// The value as it lies in its top-level binding or output, where it has its C++ type.
  Value value_in_place(std::span<const Syntax> trail);
  Expected field_constraints(Syntax tuple, Symbol name);

  /// `constraint` may be null.
  void expect(const Constraint* constraint, Expected& expected);

  Analysis& analysis_;
};

}  // namespace ucg::lsp
