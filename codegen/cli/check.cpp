#include "codegen/cli/common_options.hpp"
#include "codegen/cli/source_paths.hpp"
#include "codegen/formats/formats.hpp"

namespace ucg::cli {
namespace {

constexpr std::array check_options = {recursive_option};

ExitCode run_check(const Invocation& invocation) {
  const Settings settings = settings_from(invocation);
  ExitCode worst = success;
  for (const SourcePath& source : required_source_paths(invocation)) {
    Session session(settings);
    worst = std::max(worst, session.run([&] {
      File& file = session.load(source.path);
      const auto output = session.interpreter.output(file);
      session.interpreter.require_assertions();
      if (!output) return;
      at_place(output->span, [&] {
        encode(format_named(output->format), output->value, session.runtime, file.tree.file->name());
      });
    }));
    if (worst == wrong_call) break;
  }
  return worst;
}

}  // namespace

constinit const Command check_command = {
    "check",    "[-r] PATH...", "evaluate and run the asserts, and write nothing", check_options, 1,
    any_number, run_check};

}  // namespace ucg::cli
