#include "codegen/cli/common_options.hpp"

#include <algorithm>
#include <charconv>
#include <cstdlib>

#include "codegen/host/file_io.hpp"
#include "grammar/base/overflow.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/platform/paths.hpp"
#include "grammar/platform/process.hpp"
#include "grammar/platform/terminal.hpp"
#include "grammar/source/diagnostic.hpp"
#include "grammar/syntax/literals.hpp"

namespace ucg::cli {
namespace {

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> parts;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find(separator), text.size());
    if (end > 0) parts.emplace_back(text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return parts;
}

/// A number with an optional K, M or G, which multiply by `thousand`.
void read_limit(const Invocation& invocation, std::string_view option, std::uint64_t thousand,
                std::uint64_t& limit) {
  const auto text = invocation.value(option);
  if (!text) return;
  const auto [end, status] = std::from_chars(text->data(), text->data() + text->size(), limit);
  const std::string_view unit = end;
  const std::size_t power = unit.empty() ? 0 : std::string_view("KMG").find(to_upper(unit[0])) + 1;
  const std::string_view rest = unit.substr(power > 0 ? 1 : 0);
  bool valid = status == std::errc() && limit > 0 &&
               (rest.empty() || (thousand == 1024 && (rest == "B" || rest == "iB")));
  for (std::size_t i = 0; i < power; ++i) valid = valid && !multiply_overflows(limit, thousand, limit);
  if (!valid)
    throw UsageError(cat("`--", option, "` takes a positive number below 2^64, but is given ", ticked(*text)),
                     "write `4096`, `64K`, `500M` or `2G`");
}

}  // namespace

std::size_t choice_from(const Invocation& invocation, std::string_view option,
                        const std::vector<std::string_view>& words) {
  const std::string word = invocation.value(option).value_or(std::string(words[0]));
  const auto found = std::find(words.begin(), words.end(), word);
  if (found == words.end())
    throw UsageError(cat("`--", option, "` cannot be ", ticked(word)),
                     cat("the choices are ", listed(words)));
  return static_cast<std::size_t>(found - words.begin());
}

Host::Variables assignments(const Invocation& invocation, std::string_view option, std::string_view example) {
  Host::Variables pairs;
  for (const std::string& text : invocation.all(option)) {
    const std::size_t equals = text.find('=');
    if (equals == 0 || equals == std::string::npos || find_invalid_utf8(text.substr(0, equals))) {
      throw UsageError(cat("`--", option, "` takes a name, `=` and a value, but is given ", ticked(text)),
                       cat("write `", example, "`"));
    }
    pairs.emplace_back(text.substr(0, equals), text.substr(equals + 1));
  }
  return pairs;
}

ToolSettings settings_from(const Invocation& invocation) {
  ToolSettings settings;
  settings.hermetic = invocation.has("hermetic");
  const auto variable = [&](const char* name) {
    return settings.hermetic ? std::string() : platform::process_variable(name);
  };
  settings.import_dirs = invocation.all("import-dir");
  for (std::string& folder : split(variable("UCG_IMPORT_PATH"), platform::path_list_separator))
    settings.import_dirs.push_back(std::move(folder));
  settings.roots = invocation.all("root");
  if (const auto list = invocation.value("declared-inputs"))
    settings.declared_inputs = split(read_file(*list), '\n');
  for (const auto& [name, text] : assignments(invocation, "define-variable", "--define-variable HAVE_POLL=1"))
    settings.defines.emplace_back(name, cat(variable_text_mark, text));
  for (auto& define : assignments(invocation, "define", "-D port=8080"))
    settings.defines.push_back(std::move(define));
  for (const auto& [name, text] : assignments(invocation, "define-str", "--define-str version=1.10"))
    settings.defines.emplace_back(name, string_literal(text));
  settings.unset_entries = assignments(invocation, "unset-entry", "--unset-entry heap=FW_HEAP");
  // One that is defined again has been set after all.
  std::erase_if(settings.unset_entries, [&](const auto& entry) {
    return std::ranges::count(settings.defines, entry.first, &Host::Variables::value_type::first) != 1;
  });
  settings.variables = assignments(invocation, "env", "--env STAGE=prod");
  read_limit(invocation, "max-memory", 1024, settings.limits.memory);
  read_limit(invocation, "max-steps", 1000, settings.limits.steps);
  read_limit(invocation, "max-output", 1024, settings.limits.output);
  settings.build_system =
      static_cast<BuildSystem>(choice_from(invocation, "build-system", {"none", "cmake", "bazel"}));
  settings.strict = !invocation.has("no-strict");
  settings.warnings_are_errors = invocation.has("werror");
  const std::size_t color = choice_from(invocation, "color", {"auto", "always", "never"});
  settings.color = color == 1 || (color == 0 && platform::is_terminal(platform::Stream::error) &&
                                  variable("NO_COLOR").empty() && variable("TERM") != "dumb");
  return settings;
}

const Format& format_from(const Invocation& invocation) {
  try {
    return format_named(invocation.value("format").value_or("json"));
  } catch (const Failure& unknown) {
    throw UsageError(unknown.what(), unknown.diagnostics[0].help);
  }
}

std::optional<Depfile> depfile_from(const Invocation& invocation) {
  const auto path = invocation.value(depfile_option.name);
  return path ? std::optional(Depfile{*path, invocation.value(depfile_target_option.name)}) : std::nullopt;
}

}  // namespace ucg::cli
