#pragma once

// Which layer a fault is to be shown at, when it is not in a value that a layer gave: a rule is broken, a
// computed default does not fit, or a fixed field has changed. It is the latest layer that gave something
// which the faulty part depends on, through any number of computed defaults.

#include "grammar/constraints/runtime.hpp"
#include "grammar/values/path.hpp"

namespace ucg {

/// `instance` may lack some of its values. Each gives an unknown span if no layer is behind it.
Span blame(Value instance, std::span<const Step> path, Runtime& runtime);
Span blame(Value instance, const Formula& formula, Runtime& runtime);

/// Whether the formula reads something that a layer, or a define, has given later than the value at `given`.
bool has_later_input(Value instance, const Formula& formula, Position given, Runtime& runtime);

/// Moves a fault that stands in a .ucg file to `cause`, if that is known, and keeps the old place as a note.
void move_to_layer(Diagnostic& fault, Span cause, const Runtime& runtime);

}  // namespace ucg
