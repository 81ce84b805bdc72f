#include "codegen/cli/common_options.hpp"
#include "codegen/cli/expected_error.hpp"
#include "codegen/cli/source_paths.hpp"
#include "codegen/host/file_io.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/syntax/literals.hpp"

namespace ucg::cli {
namespace {

constexpr std::array<Option, 2> test_options = {{
    recursive_option,
    {"error", 0, "TEXT", "pass only if each file fails with an error that says this"},
}};

void print_assertions(Session& session) {
  std::string lines;
  std::size_t number = 0;
  for (const Assertion& assertion : session.interpreter.assertions()) {
    lines +=
        cat(std::to_string(++number), assertion.ok ? " - OK: " : " - NOT OK: ", assertion.description, "\n");
  }
  print(lines);
}

void require_success(Session& session, const std::string& path) {
  try {
    session.interpreter.output(session.load(path));
  } catch (const Failure&) {
    print_assertions(session);
    throw;
  }
  print_assertions(session);
  session.interpreter.require_assertions();
}

void require_error(Session& session, const std::string& path, const std::string& text, bool warnings_count) {
  Runtime& runtime = session.runtime;
  try {
    session.interpreter.output(session.load(path));
    session.interpreter.require_assertions();
  } catch (const Failure& failure) {
    runtime.diagnostics.add(failure);
  }
  bool has_failed = false;
  for (const Diagnostic& diagnostic : runtime.diagnostics.all()) {
    if (diagnostic.severity != Severity::error && !warnings_count) continue;
    has_failed = true;
    if (!says(diagnostic, text, runtime.sources, session.host.inputs())) continue;
    print(cat("1 - OK: fails with: ", on_one_line(runtime.sources.masked(diagnostic).message), "\n"));
    runtime.diagnostics.take();
    return;
  }
  const std::string expected = cat(ticked(path), " should fail with ", string_literal(text));
  if (!has_failed) fail({}, cat(expected, ", but it has no error"));
  fail(
      error({}, cat(expected, ", but no error says that"))
          .with_help("the text must come after `error:`, and hold more than a file's name or quoted source"));
}

ExitCode run_test(const Invocation& invocation) {
  const ToolSettings settings = settings_from(invocation);
  const auto expected = invocation.value("error");
  if (expected && expected->empty())
    throw UsageError("`--error` is given no text",
                     "write words of the message, as in `--error 'must be a u16'`");
  ExitCode worst = success;
  for (const SourcePath& source : required_source_paths(invocation, "_test.ucg")) {
    Session session(settings);
    const ExitCode result = session.run([&] {
      if (expected) {
        require_error(session, source.path, *expected, settings.warnings_are_errors);
      } else {
        require_success(session, source.path);
      }
    });
    if (result == wrong_call) return result;
    print(cat(source.path, result == success ? " - PASS\n" : " - FAIL\n"));
    worst = std::max(worst, result);
  }
  return worst;
}

}  // namespace

constinit const Command test_command = {"test",
                                        "[-r] [--error TEXT] [PATH...]",
                                        "run the asserts of *_test.ucg files, and report each",
                                        test_options,
                                        0,
                                        any_number,
                                        run_test};

}  // namespace ucg::cli
