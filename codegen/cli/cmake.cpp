#include "codegen/cli/common_options.hpp"
#include "codegen/host/file_io.hpp"
#include "codegen/options/cmake_script.hpp"
#include "grammar/platform/files.hpp"

namespace ucg::cli {
namespace {

constexpr std::array<Option, 4> cmake_options = {{
    {"prefix", 0, "TEXT", "what the name of each variable starts with"},
    {"file", 0, "FILE", "JSON, YAML or TOML with values for the options, under the variables", true},
    {"variable", 0, "NAME=TEXT", "a CMake variable that may set an option", true},
    {"cache-entry", 0, "NAME=TEXT", "the same for a cache entry, which may also set a list or a tuple", true},
}};

ExitCode run_cmake(const Invocation& invocation) {
  const std::string prefix = invocation.value("prefix").value_or("");
  CMakeVariables variables{prefix, assignments(invocation, "variable", "--variable FW_TIMERS=OFF"),
                           assignments(invocation, "cache-entry", "--cache-entry FW_TIMERS=OFF"),
                           invocation.all("file")};
  for (Host::Variables* each : {&variables.plain, &variables.cached})
    std::erase_if(*each, [&](const auto& variable) { return !variable.first.starts_with(prefix); });
  const ToolSettings settings = settings_from(invocation);
  Session session(settings);
  std::string script;
  const ExitCode result = session.run([&] {
    File& file = session.load(invocation.arguments[0]);
    at_place(Span::at(file.tree.file->position(0)), [&] {
      if (invocation.arguments.size() == 2) {
        session.interpreter.require_assertions();
        return write_cmake_options(options_in(file, invocation.arguments[1], session.runtime), variables,
                                   script);
      }
      const auto output = session.interpreter.output(file);
      session.interpreter.require_assertions();
      write_cmake_values(output ? output->value : session.interpreter.data_bindings(file), prefix, script,
                         session.runtime);
    });
  });
  for (const std::string& input : session.host.inputs()) {
    if (const auto status = platform::status_of(input); status && status->is_regular)
      script += cat("_ucg_configure_again_for(", cmake_quoted(input), ")\n");
  }
  print(script);
  return result;
}

}  // namespace

constinit const Command cmake_command = {
    "cmake",
    "FILE [NAME]",
    "for build rules: print a file's values, or a constraint's options, as CMake code",
    cmake_options,
    1,
    2,
    run_cmake};

}  // namespace ucg::cli
