#include "codegen/cli/common_options.hpp"
#include "codegen/formats/formats.hpp"
#include "grammar/base/unicode.hpp"

namespace ucg::cli {
namespace {

constexpr std::array<Option, 6> eval_options = {{
    {"expression", 'e', "TEXT", "evaluate this instead of a file, and print its last expression"},
    {"format", 0, "NAME", "the format to print (json); `ucg converters` lists them"},
    {"macro-prefix", 0, "TEXT",
     "for the format `macros`: what each name starts with; it puts them in capitals"},
    {"output", 'o', "FILE", "write to this file instead of printing"},
    depfile_option,
    depfile_target_option,
}};

ExitCode run_eval(const Invocation& invocation) {
  const auto text = invocation.value("expression");
  if (text.has_value() != invocation.arguments.empty()) {
    throw UsageError("`ucg eval` takes either a file or `-e`",
                     "write `ucg eval app.ucg` or `ucg eval -e '1 + 1'`");
  }
  if (invocation.has("depfile") && !invocation.has("output"))
    throw UsageError("`--depfile` needs `--output`");
  const Format& format = format_from(invocation);
  const std::string prefix = invocation.value("macro-prefix").value_or("");
  if (!prefix.empty() && (format.name != "macros" || is_digit(prefix[0]) ||
                          !std::all_of(prefix.begin(), prefix.end(), is_identifier_char)))
    throw UsageError("`--macro-prefix` takes the start of a C name, and needs `--format macros`",
                     "write `--format macros --macro-prefix FW_`");
  const ToolSettings settings = settings_from(invocation);
  Session session(settings);
  return session.run([&] {
    File& file = text ? session.interpreter.run_text("<expression>", *text, ParseMode::snippet)
                      : session.load(invocation.arguments[0]);
    const auto output = session.interpreter.output(file);
    session.interpreter.require_assertions();
    const bool shows_last = text && file.last_value;
    const Span place = shows_last ? file.tree.last_child(file.tree.root).span
                       : output   ? output->span
                                  : Span::at(file.tree.file->position(0));
    std::optional<TextBuffer> encoded;
    at_place(place, [&] {
      const Value value = shows_last ? *file.last_value
                          : output   ? output->value
                                     : session.interpreter.data_bindings(file);
      encoded = encode(format, value, session.runtime, file.tree.file->name(), prefix);
    });
    session.write({{invocation.value("output").value_or("-"), encoded->text(), format.executable}},
                  depfile_from(invocation));
  });
}

}  // namespace

constinit const Command eval_command = {
    "eval", "FILE | -e TEXT", "print the `out` value, or else the data bindings", eval_options, 0,
    1,      run_eval};

}  // namespace ucg::cli
