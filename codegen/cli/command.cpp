#include "codegen/cli/command.hpp"

#include <array>

#include "grammar/source/diagnostic.hpp"
#include "grammar/source/suggest.hpp"

namespace ucg::cli {
namespace {

constexpr std::array all_commands = {
    &gen_command,        &eval_command,      &check_command, &build_command, &test_command,
    &load_command,       &schema_command,    &fmt_command,   &repl_command,  &lsp_command,
    &converters_command, &importers_command, &env_command,   &cmake_command, &help_command,
};

constexpr std::array<Option, 18> all_common_options = {{
    {"import-dir", 'I', "DIR", "look here too for imports and includes", true},
    {"define", 'D', "NAME=EXPR", "set defines.NAME to a UCG expression, or to ON or OFF", true},
    {"define-str", 0, "NAME=TEXT", "set defines.NAME to this very text", true},
    {"env", 0, "NAME=VALUE", "set env.NAME", true},
    {"hermetic", 0, "", "see nothing of the process environment"},
    {"no-strict", 0, "", "an unset variable is NULL, with a warning"},
    {"werror", 0, "", "fail on a warning"},
    {"color", 0, "WHEN", "auto, always or never"},
    {"max-memory", 0, "SIZE", "the limit on values (1G)"},
    {"max-steps", 0, "COUNT", "the limit on evaluation (200000000)"},
    {"max-output", 0, "SIZE", "the limit on one output (256M)"},
    {"root", 0, "DIR", "for build rules: treat these folders as one tree", true},
    {"declared-inputs", 0, "FILE", "for build rules: read only the files listed here, one a line"},
    {"define-variable", 0, "NAME=TEXT", "for build rules: set defines.NAME to a CMake variable's text", true},
    {"unset-entry", 0, "NAME=ENTRY", "for build rules: defines.NAME is only the default of this cache entry",
     true},
    {"build-system", 0, "NAME", "for build rules: word advice for cmake or bazel"},
    {"help", 'h', "", "show help"},
    {"version", 'V', "", "show the version"},
}};

}  // namespace

std::span<const Command* const> commands() { return all_commands; }
std::span<const Option> common_options() { return all_common_options; }

const Command& command_named(std::string_view name) {
  std::vector<std::string_view> names;
  for (const Command* command : commands()) {
    if (command->name == name) return *command;
    names.push_back(command->name);
  }
  throw UsageError(cat("unknown command ", ticked(name)),
                   name.ends_with(".ucg") ? cat("to see its value, run `ucg eval ", name, "`")
                                          : suggestion(name, names, "the commands are"));
}

}  // namespace ucg::cli
