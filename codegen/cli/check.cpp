#include "codegen/cli/common_options.hpp"
#include "codegen/cli/source_paths.hpp"
#include "codegen/host/check_file.hpp"
#include "codegen/options/cmake_script.hpp"
#include "codegen/options/vary.hpp"

namespace ucg::cli {
namespace {

constexpr std::array<Option, 3> check_options = {{
    recursive_option,
    {"vary", 0, "FILE:NAME", "check under every setting of the options that this constraint declares"},
    {"list", 0, "", "with that: print, as JSON, a few allowed settings that have every pair of values"},
}};

ExitCode check_varied(const std::string& source, const std::string& options, bool lists,
                      const ToolSettings& settings) {
  const std::size_t colon = options.rfind(':');
  if (colon == std::string::npos || colon == 0 || colon + 1 == options.size() || source == "-")
    throw UsageError("`--vary` takes a file, `:` and a constraint's name, and checks files",
                     "write `ucg check app.ucg --vary options.ucg:Options`");
  Variation variation{settings,
                      FileHost::named(source),
                      FileHost::named(options.substr(0, colon)),
                      options.substr(colon + 1),
                      {},
                      lists};
  Session session(settings);
  const ExitCode result = session.run([&] {
    session.host.read(variation.source);
    const File& file = session.interpreter.run_file(variation.options_file);
    variation.axes =
        Axes::of(options_in(file, variation.options_name, session.runtime), settings.defines, lists);
    // Each combination finds them again.
    session.runtime.diagnostics.take();
  });
  return result == success ? check_every_combination(variation) : result;
}

ExitCode check_once(const std::string& source, const ToolSettings& settings) {
  Session session(settings);
  return session.run([&] { check_file(session.load(source), session.interpreter, session.runtime); });
}

ExitCode run_check(const Invocation& invocation) {
  const ToolSettings settings = settings_from(invocation);
  const auto options = invocation.value("vary");
  ExitCode worst = success;
  const bool lists = invocation.has("list");
  const std::vector<SourcePath> sources = required_source_paths(invocation);
  if (lists && (!options || sources.size() != 1))
    throw UsageError("`--list` needs `--vary`, and one file",
                     "write `ucg check app.ucg --vary options.ucg:Options --list`");
  for (const SourcePath& source : sources) {
    worst = std::max(worst, options ? check_varied(source.path, *options, lists, settings)
                                    : check_once(source.path, settings));
    if (worst == wrong_call) break;
  }
  return worst;
}

}  // namespace

constinit const Command check_command = {
    "check",    "[-r] PATH...", "evaluate and run the asserts, and write nothing", check_options, 1,
    any_number, run_check};

}  // namespace ucg::cli
