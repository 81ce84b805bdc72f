#pragma once

#include "grammar/constraints/runtime.hpp"
#include "grammar/values/path.hpp"

namespace ucg {

/// Which form asked whether a value fits, since the advice differs.
enum class Check : std::uint8_t { annotation, building };

/// Adds why a value does not fit, until there is one more than max_errors. `site` asked for the check.
void add_violations(std::vector<Diagnostic>& found, Value value, const Constraint& constraint,
                    const Path& path, Span site, Check check, Runtime& runtime);
/// No more than max_errors of them, with a note if there were more.
std::vector<Diagnostic> first_errors(std::vector<Diagnostic> found);

/// What `::` does: keeps the value's secrets, fails unless it fits, and warns of what is deprecated.
void require_fit(Value value, const Constraint& constraint, std::string_view subject, Span site,
                 Runtime& runtime);

/// Whether a message at `place` does not show `site` as well.
bool is_far_from(Span place, Span site, const Store& store);

}  // namespace ucg
