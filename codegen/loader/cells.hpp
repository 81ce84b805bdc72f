#pragma once

// Lays a bound value out flat, and has the program's <ucg/fill.hpp> move that into its struct.

#include "codegen/loader/include/ucg/boundary.hpp"
#include "codegen/model/binding.hpp"
#include "codegen/model/loadable.hpp"

namespace ucg::loader {

/// The row of a generator's ArmTable for each Choice.
using ArmRows = std::unordered_map<const model::Schema*, const std::vector<std::size_t>*>;

using MakeStruct = decltype(ucg_request::make_struct);

/// The struct, and all that its views point to, lie in `memory`. Null if it is not a struct for this value.
const void* struct_for(const model::Bound& value, const ArmRows& arms, MakeStruct make, Arena& memory,
                       Runtime& runtime);

}  // namespace ucg::loader
