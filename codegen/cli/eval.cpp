#include "codegen/cli/common_options.hpp"
#include "codegen/formats/formats.hpp"
#include "grammar/base/unicode.hpp"

namespace ucg::cli {
namespace {

constexpr std::array<Option, 9> eval_options = {{
    {"expression", 'e', "TEXT", "evaluate this instead of a file, and print its last expression"},
    {"format", 0, "NAME", "the format to print (json); `ucg converters` lists them"},
    {"macro-prefix", 0, "TEXT", "for the format `macros`: what each name starts with"},
    {"macro-case", 0, "CASE", "after that prefix, put names in capitals (upper), or `keep` them"},
    {"macro-bools", 0, "STYLE", "a false bool is 0 (numbers), or with `ifdef` has no macro"},
    {"macro-types", 0, "", "give an int the suffix of its width and sign"},
    {"output", 'o', "FILE", "write to this file instead of printing"},
    depfile_option,
    depfile_target_option,
}};

MacroStyle macro_style_from(const Invocation& invocation, const Format& format) {
  const std::string prefix = invocation.value("macro-prefix").value_or("");
  if (!prefix.empty() && (format.name != "macros" || is_digit(prefix[0]) ||
                          !std::all_of(prefix.begin(), prefix.end(), is_identifier_char)))
    throw UsageError("`--macro-prefix` takes the start of a C name, and needs `--format macros`",
                     "write `--format macros --macro-prefix FW_`");
  for (const std::string_view option : {"macro-case", "macro-bools", "macro-types"}) {
    if (format.name != "macros" && invocation.has(option))
      throw UsageError(cat("`--", option, "` needs `--format macros`"));
  }
  return {prefix, choice_from(invocation, "macro-case", {"upper", "keep"}) == 1,
          choice_from(invocation, "macro-bools", {"numbers", "ifdef"}) == 1, invocation.has("macro-types")};
}

ExitCode run_eval(const Invocation& invocation) {
  const auto text = invocation.value("expression");
  if (text.has_value() != invocation.arguments.empty()) {
    throw UsageError("`ucg eval` takes either a file or `-e`",
                     "write `ucg eval app.ucg` or `ucg eval -e '1 + 1'`");
  }
  if (invocation.has("depfile") && !invocation.has("output"))
    throw UsageError("`--depfile` needs `--output`");
  const Format& format = format_from(invocation);
  const MacroStyle macros = macro_style_from(invocation, format);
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
      encoded = encode(format, value, session.runtime, file.tree.file->name(), macros);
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
