#include "codegen/host/session.hpp"

#include "codegen/host/depfile.hpp"
#include "codegen/host/file_io.hpp"
#include "grammar/source/render.hpp"

namespace ucg {

Session::Session(const ToolSettings& settings, bool run_asserts)
    : runtime(settings.limits),
      host(settings),
      interpreter(runtime, host, {.strict = settings.strict, .run_asserts = run_asserts}),
      settings_(settings) {}

ExitCode Session::run(const std::function<void()>& work) {
  ExitCode on_failure = wrong_call;
  try {
    for (const auto& [name, expression] : settings_.defines) interpreter.define(name, expression);
    for (const auto& [define, entry] : settings_.unset_entries) interpreter.note_unset_entry(define, entry);
    on_failure = bad_input;
    work();
    fail_on_warnings();
  } catch (const Failure& failure) {
    runtime.diagnostics.add(failure);
    print_diagnostics();
    return on_failure;
  }
  print_diagnostics();
  return success;
}

File& Session::load(const std::string& path) {
  if (path == "-") return interpreter.run_text("<stdin>", read_file(path), ParseMode::file);
  return interpreter.run_file(FileHost::named(path));
}

void Session::write(std::vector<OutputFile> outputs, const std::optional<Depfile>& depfile) {
  fail_on_warnings();
  print_diagnostics();
  std::string rule;
  if (depfile) {
    rule = depfile_text(depfile->target.value_or(outputs.back().path), host.inputs());
    // First, so that a run that is cut short leaves no new output with an old list of its inputs.
    outputs.insert(outputs.begin(), {depfile->path, rule});
  }
  write_outputs(outputs, host.inputs());
}

void Session::fail_on_warnings() const {
  if (settings_.warnings_are_errors && !runtime.diagnostics.all().empty()) throw Failure({});
}

void Session::print_diagnostics() {
  std::size_t warnings = 0;
  for (Diagnostic& diagnostic : runtime.diagnostics.take()) {
    if (diagnostic.severity == Severity::warning) {
      if (++warnings > most_warnings) continue;
      if (warnings == most_warnings) diagnostic.notes.push_back({{}, "further warnings are not shown"});
      if (settings_.warnings_are_errors) {
        diagnostic.severity = Severity::error;
        diagnostic.message += " [--werror]";
      }
    }
    print_error(render(runtime.sources, diagnostic, settings_.color));
  }
}

void report(const Failure& failure) {
  for (const Diagnostic& diagnostic : failure.diagnostics) print_error(render(Sources(), diagnostic));
}

}  // namespace ucg
