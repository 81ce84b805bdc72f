#pragma once

#include <map>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "codegen/host/exit_code.hpp"

namespace ucg::cli {

/// The command line is wrong. `help` says what to write instead.
struct UsageError : std::runtime_error {
  explicit UsageError(const std::string& message, std::string advice = {})
      : std::runtime_error(message), help(std::move(advice)) {}
  std::string help;
};

struct Option {
  std::string_view name;
  /// Zero if it has no one-letter form. A letter means the same option in every command.
  char letter;
  /// What help calls its value. Empty if it takes none.
  std::string_view value;
  std::string_view summary;
  bool repeats = false;
};

struct Command;

/// A parsed command line.
struct Invocation {
  const Command* command = nullptr;
  std::vector<std::string> arguments;
  std::map<std::string, std::vector<std::string>, std::less<>> options;

  bool has(std::string_view name) const { return options.contains(name); }
  std::vector<std::string> all(std::string_view name) const {
    return has(name) ? options.find(name)->second : std::vector<std::string>();
  }
  std::optional<std::string> value(std::string_view name) const {
    return has(name) ? std::optional(options.find(name)->second.back()) : std::nullopt;
  }
};

struct Command {
  std::string_view name;
  /// What follows the name in the usage line.
  std::string_view usage;
  std::string_view summary;
  std::span<const Option> options;
  std::size_t fewest_arguments;
  std::size_t most_arguments;
  ExitCode (*run)(const Invocation&);
};

inline constexpr std::size_t any_number = ~std::size_t{0};

// Each is defined in the file of its name.
extern const Command gen_command;
extern const Command eval_command;
extern const Command check_command;
extern const Command build_command;
extern const Command test_command;
extern const Command load_command;
extern const Command schema_command;
extern const Command fmt_command;
extern const Command repl_command;
extern const Command lsp_command;
extern const Command help_command;
extern const Command converters_command;
extern const Command importers_command;
extern const Command env_command;
extern const Command cmake_command;

std::span<const Command* const> commands();
/// Throws a UsageError if there is none of that name.
const Command& command_named(std::string_view name);
/// The options that every command takes.
std::span<const Option> common_options();

/// Throws a UsageError. With `--help` or `--version` there need be no command.
Invocation parse_command_line(const std::vector<std::string>& words);

/// The help for one command, or for the tool.
std::string help_text(const Command* command);

}  // namespace ucg::cli
