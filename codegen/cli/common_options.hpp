#pragma once

#include "codegen/cli/command.hpp"
#include "codegen/formats/formats.hpp"
#include "codegen/host/session.hpp"

namespace ucg::cli {

/// What the options of every command say. Throws a UsageError for a value that makes no sense.
ToolSettings settings_from(const Invocation& invocation);

inline constexpr Option depfile_option = {"depfile", 0, "FILE",
                                          "write a Make rule that lists every file that was read"};
inline constexpr Option depfile_target_option = {"depfile-target", 0, "PATH",
                                                 "what that rule is for (the output)"};

/// The index of the option's value among `words`; 0 if it is not given.
std::size_t choice_from(const Invocation& invocation, std::string_view option,
                        const std::vector<std::string_view>& words);

/// What `--format` names.
const Format& format_from(const Invocation& invocation);

std::optional<Depfile> depfile_from(const Invocation& invocation);

/// The values of an option that takes `NAME=VALUE`.
Host::Variables assignments(const Invocation& invocation, std::string_view option, std::string_view example);

}  // namespace ucg::cli
