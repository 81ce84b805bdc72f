#pragma once

// Keeps the secrets in an operator's file out of messages, which quote its lines. Building hides only those
// that reach a `secret`; a file may also have one that a later layer replaces, one under a wrong key, or one
// in text that does not parse.

#include "codegen/settings/file_keys.hpp"

namespace ucg::loader {

/// For a file that was read, whose keys start at `first_key` in the runtime's, with the reader's warnings.
/// `others` are the parts of it that are not for this program.
void conceal_in_layer(const settings::OwnKeys& own, std::span<const Value> others,
                      const settings::Setting& top, const SourceFile& file, std::size_t first_key,
                      std::span<Diagnostic> warnings);

/// For one that was not: no line of it is quoted, and the faults lose what they repeat of it, but for
/// the `known_names` symbols that there were before.
void conceal_unread_layer(const SourceFile& file, std::size_t known_names, std::span<Diagnostic> faults,
                          std::span<Diagnostic> warnings, Runtime& runtime);

}  // namespace ucg::loader
