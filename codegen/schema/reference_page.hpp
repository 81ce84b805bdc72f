#pragma once

#include "codegen/loader/places.hpp"
#include "codegen/model/loadable.hpp"

namespace ucg {

/// Markdown, with a row for each setting and then the rules. With a prefix it names the variables too.
std::string reference_page(const model::Loadable& start, const std::optional<std::string>& prefix,
                           Runtime& runtime);

}  // namespace ucg
