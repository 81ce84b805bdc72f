#pragma once

#include "grammar/constraints/runtime.hpp"

namespace ucg {

/// A JSON Schema 2020-12, as a value, that accepts at least the data that building accepts. `start`, unless
/// it is absent, has the defaults. With `partial` it is for a layer, which needs no field.
Value json_schema(const Constraint& constraint, Value start, bool partial, Runtime& runtime);

}  // namespace ucg
