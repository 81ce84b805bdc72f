#include "codegen/cli/command.hpp"
#include "codegen/cpp/code_formats.hpp"
#include "codegen/host/file_io.hpp"

namespace ucg::cli {
namespace {

ExitCode list_converters(const Invocation& invocation) {
  std::span<const Format> shown = formats();
  try {
    if (!invocation.arguments.empty()) shown = {&format_named(invocation.arguments[0]), 1};
  } catch (const Failure& unknown) {
    throw UsageError(unknown.what(), unknown.diagnostics[0].help);
  }
  for (const Format& format : shown)
    print(cat(padded(format.name, 12), padded(format.extension, 10), format.summary, "\n"));
  return success;
}

}  // namespace

constinit const Command converters_command = {"converters",   "[NAME]", "list the output formats", {}, 0, 1,
                                              list_converters};

}  // namespace ucg::cli
