#pragma once

// The settings of a constraint, described for an editor and for a reader.

#include "codegen/settings/setting.hpp"

namespace ucg {

/// A JSON Schema 2020-12, as a value, that accepts at least the data that building accepts. With `is_partial`
/// it is for a layer, which needs only the fields that nothing else can give: those of the items in its
/// lists.
Value json_schema(const settings::Setting& top, bool is_partial);

/// Markdown, with a row for each setting and then the rules. With a prefix it names the variables too.
std::string reference_page(const Definition& definition, const settings::Setting& top,
                           const std::optional<std::string>& prefix);

}  // namespace ucg
