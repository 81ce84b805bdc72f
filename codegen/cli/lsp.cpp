#include "codegen/cli/common_options.hpp"
#include "codegen/lsp/server.hpp"

namespace ucg::cli {
namespace {

constexpr std::array<Option, 2> lsp_options = {{
    {"stdio", 0, "", "does nothing; some editors pass it"},
    {"clientProcessId", 0, "PID", "the same"},
}};

ExitCode run_lsp(const Invocation& invocation) {
  ToolSettings settings = settings_from(invocation);
  // A build does not see the editor's environment either, and a hover could show its secrets.
  settings.hermetic = true;
  // Files are evaluated at every pause in typing, so a runaway has to stop sooner than in a build.
  if (!invocation.has("max-steps")) settings.limits.steps /= 10;
  if (!invocation.has("max-memory")) settings.limits.memory /= 4;
  if (!invocation.has("max-output")) settings.limits.output /= 4;
  return lsp::serve(settings) ? success : bad_input;
}

}  // namespace

constinit const Command lsp_command = {
    "lsp", "", "run the language server, for an editor", lsp_options, 0, 0, run_lsp};

}  // namespace ucg::cli
