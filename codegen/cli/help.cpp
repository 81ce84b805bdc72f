#include "codegen/cli/command.hpp"
#include "codegen/host/file_io.hpp"
#include "grammar/source/diagnostic.hpp"

namespace ucg::cli {
namespace {

std::string row(std::string_view left, std::size_t width, std::string_view right) {
  return cat("  ", left, std::string(std::max(width, left.size() + 2) - left.size(), ' '), right, "\n");
}

std::string option_rows(std::span<const Option> options) {
  std::string text;
  for (const Option& option : options) {
    const std::string letter = option.letter != 0 ? std::string{'-', option.letter, ',', ' '} : "    ";
    text += row(cat(letter, "--", option.name, option.value.empty() ? "" : " ", option.value), 28,
                option.summary);
  }
  return text;
}

ExitCode run_help(const Invocation& invocation) {
  print(help_text(invocation.arguments.empty() ? nullptr : &command_named(invocation.arguments[0])));
  return success;
}

}  // namespace

std::string help_text(const Command* command) {
  std::string text;
  if (command != nullptr) {
    text = cat("ucg ", command->name, ": ", command->summary, "\n\nUsage: ucg ", command->name,
               command->usage.empty() ? "" : " ", command->usage, "\n");
    if (!command->options.empty()) text += "\nOptions:\n" + option_rows(command->options);
  } else {
    text =
        "ucg: configuration, checked at build time and compiled into C++\n\nUsage: ucg COMMAND [OPTION]... "
        "[ARGUMENT]...\n\nCommands:\n";
    for (const Command* each : commands()) text += row(each->name, 12, each->summary);
  }
  return cat(text, "\nOptions of every command:\n", option_rows(common_options()),
             "\nA file called `-` is standard input. The exit status is 0, 1 for a fault in the input\n"
             "or a failed write, or 2 for a wrong call.\n");
}

constinit const Command help_command = {"help", "[COMMAND]", "show help", {}, 0, 1, run_help};

}  // namespace ucg::cli
