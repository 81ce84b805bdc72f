// What `--help` gives.

#include "codegen/loader/loading.hpp"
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

std::string names_line(const settings::Listed& setting, const std::vector<std::string_view>& prefixes,
                       settings::Names& flags) {
  constexpr std::size_t flag_width = 38;
  const std::string name = spelt(setting.path, Spelling::flag);
  // Either may be taken: by `--help`, or by a setting whose own name starts with `no`.
  const bool has_both = name != "help" && !flags.find("no-" + name);
  std::string line = has_both && setting.is_switch() ? cat("--", name, ", --no-", name)
                                                     : cat("--", name, setting.is_group ? "=JSON" : "=VALUE");
  for (std::size_t i = 0; i < prefixes.size() && !setting.has_key; ++i)
    line = cat(padded(line, flag_width), "  ", prefixes[i], spelt(setting.path, Spelling::variable));
  return line;
}

}  // namespace

std::string Loading::help_text() {
  constexpr std::string_view indent = "      ";
  std::string out = cat("Usage: ", platform::file_name(program_), " [--SETTING=VALUE]...\n");
  if (const Symbol about = start_.constraint->definition()->documentation)
    add_lines(runtime_.symbols.text(about), "", out += '\n');
  out += "\nSettings:\n";
  const std::vector<settings::Listed> all = list_settings(top_, settings::Patterns::listed);
  for (const settings::Listed& setting : all) {
    const bool is_optional = setting.constraint->traits.may_be_absent;
    const std::vector<std::string> marks = setting.marks();
    if (setting.is_told_by_fields() && setting.documentation == 0 && !is_optional && marks.empty()) continue;
    out += cat("  ", setting.is_fixed ? setting.path : names_line(setting, prefixes_, flags_), "\n");
    add_lines(runtime_.symbols.text(setting.documentation), indent, out);
    std::string facts = setting.accepts();
    if (const std::string fallback = setting.default_text(); !setting.is_told_by_fields())
      facts += fallback.empty() ? "; no default" : "; default: " + fallback;
    for (const std::string& mark : marks) facts += "; " + mark;
    add_lines(facts, indent, out);
  }
  out += "  --help\n      Show this text.\n";
  if (std::any_of(all.begin(), all.end(), [](const settings::Listed& each) { return each.is_pattern; }))
    out += "\nN is the index of an item, from 0, and KEY is any name.\n";
  return runtime_.sources.secrets.masked(out);
}

}  // namespace ucg::loader
