#pragma once

#include "codegen/cli/command.hpp"
#include "codegen/host/session.hpp"

namespace ucg::cli {

/// What the options of every command say. Throws a UsageError for a value that makes no sense.
Settings settings_from(const Invocation& invocation);

inline constexpr Option depfile_option = {"depfile", 0, "FILE",
                                          "write a Make rule that lists every file that was read"};
inline constexpr Option depfile_target_option = {"depfile-target", 0, "PATH",
                                                 "what that rule is for (the output)"};

std::optional<Depfile> depfile_from(const Invocation& invocation);

/// The values of an option that takes `NAME=VALUE`.
Host::Variables assignments(const Invocation& invocation, std::string_view option, std::string_view example);

}  // namespace ucg::cli
