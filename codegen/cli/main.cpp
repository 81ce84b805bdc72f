#include <filesystem>

#include "codegen/cli/command.hpp"
#include "codegen/host/file_io.hpp"
#include "codegen/host/session.hpp"
#include "codegen/host/version.hpp"
#include "grammar/platform/allocator.hpp"
#include "grammar/platform/deep_stack.hpp"
#include "grammar/platform/paths.hpp"
#include "grammar/platform/process.hpp"

namespace ucg::cli {
namespace {

ExitCode dispatch(const std::vector<std::string>& words) {
  const Invocation invocation = parse_command_line(words);
  if (invocation.has("help") || invocation.has("version")) {
    print(invocation.has("help") ? help_text(invocation.command) : cat("ucg ", version, "\n"));
    return success;
  }
  ExitCode result = success;
  run_on_deep_stack([&] { result = invocation.command->run(invocation); });
  return result;
}

ExitCode run(const std::vector<std::string>& words) {
  try {
    return dispatch(words);
  } catch (const UsageError& wrong) {
    report(Failure({error({}, wrong.what()).with_help(wrong.help)}));
    return wrong_call;
  } catch (const Failure& failure) {
    report(failure);
  } catch (const std::bad_alloc&) {
    print_error(
        "ucg: error: the system has no more memory to give; --max-memory and --max-output bound what a file "
        "may use\n");
  } catch (const std::filesystem::filesystem_error& problem) {
    report(Failure({error({}, cat("cannot use the path `", platform::to_text(problem.path1()),
                                  "`: ", problem.code().message()))}));
  }
  return bad_input;
}

}  // namespace
}  // namespace ucg::cli

int main(int count, char** words) {
  ucg::platform::report_failed_writes();
  ucg::platform::tune_allocator();
  return ucg::cli::run(ucg::platform::process_arguments(count, words));
}
