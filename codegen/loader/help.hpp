#pragma once

#include "codegen/loader/places.hpp"
#include "codegen/model/loadable.hpp"

namespace ucg::loader {

/// What `--help` gives. `prefixes` are those of the layers of variables.
std::string help_text(const model::Loadable& start, std::string_view program,
                      const std::vector<std::string_view>& prefixes, Places& places);

}  // namespace ucg::loader
