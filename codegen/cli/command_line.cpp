#include <algorithm>
#include <boost/program_options/errors.hpp>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <boost/program_options/value_semantic.hpp>

#include "codegen/cli/command.hpp"
#include "grammar/source/diagnostic.hpp"
#include "grammar/source/suggest.hpp"

namespace ucg::cli {
namespace {

namespace po = boost::program_options;

const Option* find_option(std::span<const Option> options, std::string_view name) {
  const auto found =
      std::find_if(options.begin(), options.end(), [&](const Option& option) { return option.name == name; });
  return found != options.end() ? &*found : nullptr;
}

/// An option may come before its command, so the options of all commands are parsed at once.
std::vector<Option> every_option() {
  std::vector<Option> options(common_options().begin(), common_options().end());
  for (const Command* command : commands()) {
    for (const Option& option : command->options) {
      if (find_option(options, option.name) == nullptr) options.push_back(option);
    }
  }
  return options;
}

bool may_name(std::string_view word, const Option& option) {
  if (word.starts_with("--")) return word.substr(2).starts_with(option.name);
  return word.starts_with('-') && option.letter != 0 && word.find(option.letter) != std::string_view::npos;
}

std::vector<po::option> split_words(const std::vector<std::string>& words) {
  const std::vector<Option> options = every_option();
  po::options_description description;
  std::vector<std::string_view> names;
  for (const Option& option : options) {
    names.push_back(option.name);
    // Describing them all would take a third of a small run.
    if (std::ranges::none_of(words, [&](const std::string& word) { return may_name(word, option); }))
      continue;
    const std::string spelling =
        option.letter != 0 ? cat(option.name, ",", std::string(1, option.letter)) : std::string(option.name);
    if (option.value.empty()) {
      description.add_options()(spelling.c_str(), "");
    } else {
      description.add_options()(spelling.c_str(), po::value<std::string>());
    }
  }
  try {
    // An abbreviation that works today would break when a later option shares its start.
    constexpr int style = po::command_line_style::unix_style & ~po::command_line_style::allow_guessing;
    return po::command_line_parser(words).options(description).style(style).run().options;
  } catch (const po::unknown_option& unknown) {
    const std::string written = unknown.get_option_name();
    const std::string name = written.substr(0, written.find('='));
    const auto near =
        nearest(std::string_view(name).substr(std::min(name.find_first_not_of('-'), name.size())), names);
    throw UsageError(cat("unknown option ", ticked(name)), near ? cat("did you mean `--", *near, "`?") : "");
  } catch (const po::error& problem) {
    throw UsageError(problem.what());
  }
}

void require_fitting(const Invocation& invocation) {
  const Command& command = *invocation.command;
  const std::string usage =
      cat("write `ucg ", command.name, command.usage.empty() ? "" : " ", command.usage, "`");
  for (const auto& [name, values] : invocation.options) {
    const Option* option = find_option(command.options, name);
    if (option == nullptr) option = find_option(common_options(), name);
    if (option == nullptr)
      throw UsageError(cat("`ucg ", command.name, "` has no option `--", name, "`"), usage);
    if (values.size() > 1 && !option->repeats && !option->value.empty())
      throw UsageError(cat("`--", name, "` is given twice"));
  }
  if (invocation.arguments.size() < command.fewest_arguments)
    throw UsageError(cat("`ucg ", command.name, "` needs a file"), usage);
  if (invocation.arguments.size() > command.most_arguments) {
    throw UsageError(cat("unexpected argument ", ticked(invocation.arguments[command.most_arguments])),
                     usage);
  }
}

}  // namespace

Invocation parse_command_line(const std::vector<std::string>& words) {
  Invocation invocation;
  for (const po::option& word : split_words(words)) {
    const std::string value = word.value.empty() ? "" : word.value[0];
    if (word.position_key < 0) {
      invocation.options[word.string_key].push_back(value);
    } else if (invocation.command == nullptr) {
      invocation.command = &command_named(value);
    } else {
      invocation.arguments.push_back(value);
    }
  }
  if (invocation.has("help") || invocation.has("version")) return invocation;
  if (invocation.command == nullptr) throw UsageError("no command is given", "run `ucg help` to see them");
  require_fitting(invocation);
  return invocation;
}

}  // namespace ucg::cli
