#pragma once

// What the writers of all formats share.

#include "codegen/formats/formats.hpp"
#include "codegen/output/quoting.hpp"
#include "grammar/values/walk.hpp"

namespace ucg {

void require_kind(Kind kind, Value value, const Path& path, std::string_view format, const Runtime& runtime);

/// Fails if the tuple has a field, holding data, that is not among `known`.
void require_known_fields(Value tuple, const std::vector<std::string_view>& known, const Path& path,
                          const Runtime& runtime);

void warn_skipped(Value value, const Path& path, std::string_view format, Runtime& runtime);

}  // namespace ucg
