// The commands that list what the tool has.

#include "codegen/cli/command.hpp"
#include "codegen/cli/file_io.hpp"
#include "codegen/formats/formats.hpp"

namespace ucg::cli {
namespace {

std::string padded(std::string_view text, std::size_t width) {
  return cat(text, std::string(width - text.size(), ' '));
}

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

ExitCode list_importers(const Invocation& /*invocation*/) {
  for (const IncludeKind& kind : include_kinds()) print(cat(padded(kind.name, 12), kind.summary, "\n"));
  return success;
}

ExitCode list_variables(const Invocation& /*invocation*/) {
  print(
      "UCG_IMPORT_PATH  folders, between colons, to look in for imports and includes after each -I\n"
      "NO_COLOR         unless empty, turns off the colour that --color=auto would give\n"
      "XDG_STATE_HOME   where the REPL keeps its history; by default .local/state in HOME\n"
      "\nA file reads any other variable as env.NAME. With --hermetic none is read.\n");
  return success;
}

}  // namespace

constinit const Command converters_command = {"converters",   "[NAME]", "list the output formats", {}, 0, 1,
                                              list_converters};
constinit const Command importers_command = {
    "importers", "", "list the kinds of file that `include` reads", {}, 0, 0, list_importers};
constinit const Command env_command = {
    "env", "", "list the environment variables that ucg reads", {}, 0, 0, list_variables};

}  // namespace ucg::cli
