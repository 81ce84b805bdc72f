#include "codegen/cli/command.hpp"
#include "codegen/host/file_io.hpp"

namespace ucg::cli {
namespace {

ExitCode list_variables(const Invocation& /*invocation*/) {
  print(
      "UCG_IMPORT_PATH  folders, between colons, to look in for imports and includes after each -I\n"
      "NO_COLOR         unless empty, turns off the colour that --color=auto would give\n"
      "XDG_STATE_HOME   where the REPL keeps its history; by default .local/state in HOME\n"
      "\nA file reads any other variable as env.NAME. With --hermetic none is read.\n");
  return success;
}

}  // namespace

constinit const Command env_command = {
    "env", "", "list the environment variables that ucg reads", {}, 0, 0, list_variables};

}  // namespace ucg::cli
