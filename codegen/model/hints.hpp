#pragma once

// Private to this folder.

#include "codegen/model/declared.hpp"

namespace ucg::model {

/// The constraint whose type all the values of a place can take, from those that they have met; or null.
/// Every value but NULL fits it, except in the fields that an example leaves open.
const Constraint* common_hint(const Place& place, DeclaredTypes& declared, Runtime& runtime);

/// The constraint that it was built from. One that was built for a field that may be NULL is not itself
/// optional.
const Constraint* built_type(Value instance);

}  // namespace ucg::model
