#include "codegen/cli/common_options.hpp"
#include "codegen/cli/source_paths.hpp"
#include "codegen/host/file_io.hpp"

namespace ucg::cli {
namespace {

constexpr std::array test_options = {recursive_option};

void print_assertions(Session& session) {
  std::string lines;
  std::size_t number = 0;
  for (const Assertion& assertion : session.interpreter.assertions()) {
    lines +=
        cat(std::to_string(++number), assertion.ok ? " - OK: " : " - NOT OK: ", assertion.description, "\n");
  }
  print(lines);
}

ExitCode run_test(const Invocation& invocation) {
  const Settings settings = settings_from(invocation);
  ExitCode worst = success;
  for (const SourcePath& source : required_source_paths(invocation, "_test.ucg")) {
    Session session(settings);
    const ExitCode result = session.run([&] {
      try {
        session.interpreter.output(session.load(source.path));
      } catch (const Failure&) {
        print_assertions(session);
        throw;
      }
      print_assertions(session);
      session.interpreter.require_assertions();
    });
    if (result == wrong_call) return result;
    print(cat(source.path, result == success ? " - PASS\n" : " - FAIL\n"));
    worst = std::max(worst, result);
  }
  return worst;
}

}  // namespace

constinit const Command test_command = {
    "test",     "[-r] [PATH...]", "run the asserts of *_test.ucg files, and report each", test_options, 0,
    any_number, run_test};

}  // namespace ucg::cli
