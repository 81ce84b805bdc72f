#pragma once

#include "codegen/loader/include/ucg/layers.hpp"
#include "codegen/loader/places.hpp"

namespace ucg::loader {

/// At the top of a JSON layer it is passed over.
inline constexpr std::string_view schema_key = "$schema";

/// The tuple in a file or a text, or an absent value if it changes nothing. From here on no message shows
/// what `constraint` may call a secret in it.
Value read_file_layer(const layer& source, const Constraint& constraint, Places& places);

}  // namespace ucg::loader
