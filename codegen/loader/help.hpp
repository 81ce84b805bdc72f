#pragma once

#include "codegen/loader/layer.hpp"
#include "codegen/settings/names.hpp"

namespace ucg::loader {

/// What `--help` gives, or `--help=db` for that `group`. Fails, with no place, if there is no such group.
std::string help_text(const settings::Setting& top, const Definition& definition, const Layers& layers,
                      std::string_view group);

}  // namespace ucg::loader
