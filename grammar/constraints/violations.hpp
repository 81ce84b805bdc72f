#pragma once

#include "grammar/constraints/runtime.hpp"

namespace ucg {

/// Why a value does not fit, up to max_errors times. `subject` starts each path; `site` asked for the check.
std::vector<Diagnostic> violations(Value value, const Constraint& constraint, std::string_view subject,
                                   Span site, Runtime& runtime);

/// Fails with those, unless the value fits.
inline void require_fit(Value value, const Constraint& constraint, std::string_view subject, Span site,
                        Runtime& runtime) {
  at_place(site, [&] {
    if (!runtime.checker.fits(value, constraint))
      throw Failure(violations(value, constraint, subject, site, runtime));
  });
}

}  // namespace ucg
