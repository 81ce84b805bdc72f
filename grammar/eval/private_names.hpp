#pragma once

#include "grammar/resolve/resolve.hpp"
#include "grammar/values/store.hpp"

namespace ucg {

/// The bindings of a file or a module, as the outside sees them.
Value without_private_names(Value bindings, Store& store);

}  // namespace ucg
