#include <charconv>

#include "codegen/cli/common_options.hpp"
#include "codegen/cli/source_paths.hpp"
#include "codegen/host/file_io.hpp"
#include "codegen/host/output_files.hpp"
#include "grammar/formatter/formatter.hpp"
#include "grammar/platform/files.hpp"
#include "grammar/source/render.hpp"

namespace ucg::cli {
namespace {

constexpr std::array<Option, 4> fmt_options = {{
    recursive_option,
    {"write", 'w', "", "rewrite each file instead of printing it"},
    {"indent", 'i', "N", "the spaces in one level of indentation (4)"},
    {"check", 0, "", "list the files that would change, and fail if there are any"},
}};

unsigned chosen_indent(const Invocation& invocation) {
  const auto text = invocation.value("indent");
  if (!text) return default_indent;
  unsigned indent = 0;
  const char* const end = text->data() + text->size();
  if (std::from_chars(text->data(), end, indent).ptr != end || indent == 0 || indent > widest_indent) {
    throw UsageError(cat("`--indent` takes a number from 1 to ", std::to_string(widest_indent),
                         ", but is given ", ticked(*text)));
  }
  return indent;
}

ExitCode format_file(const std::string& path, const Invocation& invocation, unsigned indent,
                     Sources& sources) {
  const std::string bytes = read_file(path);
  const std::string name = path == "-" ? "<stdin>" : path;
  const std::string text = format_source(sources.add(name, bytes), sources, indent);
  if (invocation.has("check")) {
    if (text == bytes) return success;
    print(cat(name, "\n"));
    return bad_input;
  }
  if (!invocation.has("write")) {
    print(text);
  } else if (text != bytes) {
    // Replacing it would succeed, but somebody has made it read-only for a reason.
    attempt_io("write", path, [&] { platform::require_writable(path); });
    write_outputs({{.path = path, .bytes = text, .is_source = true}}, {});
  }
  return success;
}

ExitCode run_fmt(const Invocation& invocation) {
  const ToolSettings settings = settings_from(invocation);
  const unsigned indent = chosen_indent(invocation);
  if (invocation.has("write") && invocation.has("check"))
    throw UsageError("`--write` and `--check` do not go together");
  const std::vector<SourcePath> files = required_source_paths(invocation);
  for (const SourcePath& file : files) {
    if (!invocation.has("write") || file.path.ends_with(".ucg")) continue;
    throw UsageError(cat("`--write` rewrites only `.ucg` files, but is given ", ticked(file.path)),
                     "leave it out, to print the result");
  }
  ExitCode worst = success;
  for (const SourcePath& file : files) {
    Sources sources;
    try {
      worst = std::max(worst, format_file(file.path, invocation, indent, sources));
    } catch (const Failure& failure) {
      for (const Diagnostic& each : failure.diagnostics) print_error(render(sources, each, settings.color));
      worst = bad_input;
    }
  }
  return worst;
}

}  // namespace

constinit const Command fmt_command = {"fmt",
                                       "[-r] [-w | --check] [-i N] [PATH...]",
                                       "lay files out in the one style",
                                       fmt_options,
                                       0,
                                       any_number,
                                       run_fmt};

}  // namespace ucg::cli
