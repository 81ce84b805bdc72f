#include "codegen/loader/help.hpp"

#include "codegen/loader/setting_list.hpp"
#include "grammar/platform/paths.hpp"

namespace ucg::loader {
namespace {

void add_lines(std::string_view text, std::string_view indent, std::string& out) {
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    out += cat(line.empty() ? "" : indent, line, "\n");
    text.remove_prefix(std::min(line.size() + 1, text.size()));
  }
}

std::string names_line(const Setting& setting, const std::vector<std::string_view>& prefixes, Names& names,
                       Runtime& runtime) {
  constexpr std::size_t flag_width = 38;
  const std::string name = spelt(setting.path, Spelling::flag);
  // Either may be taken: by `--help`, or by a setting whose own name starts with `no`.
  const bool has_both = name != "help" && !names.find("no-" + name, Spelling::flag);
  std::string line = has_both && is_switch(*setting.constraint, setting.start, runtime)
                         ? cat("--", name, ", --no-", name)
                         : cat("--", name, setting.is_group ? "=JSON" : "=VALUE");
  for (std::size_t i = 0; i < prefixes.size() && !setting.has_key; ++i)
    line = cat(padded(line, flag_width), "  ", prefixes[i], spelt(setting.path, Spelling::variable));
  return line;
}

}  // namespace

std::string help_text(const model::Loadable& start, std::string_view program,
                      const std::vector<std::string_view>& prefixes, Places& places) {
  constexpr std::string_view indent = "      ";
  Runtime& runtime = places.runtime;
  std::string out = cat("Usage: ", platform::file_name(program), " [--SETTING=VALUE]...\n");
  if (const Symbol about = start.constraint->definition()->documentation)
    add_lines(runtime.symbols.text(about), "", out += '\n');
  out += "\nSettings:\n";
  Names names(start, places);
  const std::vector<Setting> settings = settings_of(start, places);
  for (const Setting& setting : settings) {
    const bool is_optional = setting.constraint->traits.may_be_absent;
    const std::vector<std::string> marks = marks_of(setting);
    if (setting.is_group && setting.documentation == 0 && !is_optional && marks.empty()) continue;
    out += cat("  ", setting.is_fixed ? setting.path : names_line(setting, prefixes, names, runtime), "\n");
    add_lines(runtime.symbols.text(setting.documentation), indent, out);
    std::string facts = constraint_text(setting, places);
    if (const std::string fallback = default_text(setting, runtime); !setting.is_group || fallback == "NULL")
      facts += fallback.empty() ? "; no default" : "; default: " + fallback;
    for (const std::string& mark : marks) facts += "; " + mark;
    add_lines(facts, indent, out);
  }
  out += "  --help\n      Show this text.\n";
  if (std::any_of(settings.begin(), settings.end(), [](const Setting& each) { return each.is_pattern; }))
    out += "\nN is the index of an item, from 0, and KEY is any name.\n";
  return runtime.sources.secrets.masked(out);
}

}  // namespace ucg::loader
