#pragma once

#include "codegen/lsp/navigator.hpp"

namespace ucg::lsp {

/// Arms, any of which may apply.
using Arms = std::vector<const Constraint*>;

/// A field as its record declares it, with any default: `:: u16 = 5432` or `= str`.
std::string declaration_of(const form::Record& record, std::size_t index, const Sources& sources);

/// Finds the values and constraints of expressions. One serves one request.
class Inspector {
 public:
  explicit Inspector(Analysis& analysis);

  /// Absent if it fails, or depends on an argument.
  Value value_of(Syntax expression);
  Value value_of(const Definition& definition);
  /// What an expression's value is known to fit.
  Arms constraints_on(Syntax expression);
  /// What the expression at the end of the trail has to fit.
  Arms expected_at(std::span<const Syntax> trail);
  /// What the field of that name has to fit, in the tuple or copy at the end of the trail.
  Arms expected_of_field(std::span<const Syntax> trail, Symbol name);
  /// What the fields that are set in the tuple or copy at the end of the trail belong to.
  Arms expected_of_entries(std::span<const Syntax> trail);
  /// What the first `count` names of the path at the end of the trail lead to.
  Arms expected_along(std::span<const Syntax> trail_to_path, std::size_t count);
  Value value_along(std::span<const Syntax> trail_to_path, std::size_t count);
  /// The tuple that a copy changes, or a module's parameters.
  Value base_of(std::span<const Syntax> trail_to_copy);
  Arms annotated(Syntax annotation);

  Navigator navigator;

 private:
  Value evaluate(Syntax expression, std::string_view before);
  bool add_free_names(Syntax part, Span whole, Bindings& bindings);
  /// The value as it lies in its top-level binding or output, where it has its C++ type.
  Value value_in_place(std::span<const Syntax> trail);
  Arms field_constraints(Syntax tuple, Symbol name);

  Analysis& analysis_;
};

}  // namespace ucg::lsp
