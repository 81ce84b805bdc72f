#pragma once

// A setting has a name by its path, and one by each alias. No name may stand for two settings.

#include "codegen/settings/setting.hpp"

namespace ucg::settings {

/// For the flags and the variables of a load.
void require_distinct_names(const Setting& top);
void require_distinct_cache_entries(const std::vector<Listed>& entries, std::string_view prefix);

}  // namespace ucg::settings
