#pragma once

// Hashes that tell apart the things of one name in different headers.

#include "codegen/cpp/types.hpp"

namespace ucg::cpp {

/// A macro name that only the same text in the same namespace gets.
std::string guard_for(std::string_view name_space, std::initializer_list<std::string_view> texts);
/// The same for these types, with all that is inside them at any depth.
std::string guard_for(std::string_view name_space, const std::vector<const Type*>& types, Runtime& runtime);

/// The name of an inline namespace that only things with this guard are in. It keeps a linker from
/// taking them for those of another header.
inline std::string version_for(std::string_view guard) { return cat("v_", guard.substr(guard.size() - 12)); }

}  // namespace ucg::cpp
