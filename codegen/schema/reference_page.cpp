#include "codegen/schema/descriptions.hpp"
#include "grammar/base/unicode.hpp"

namespace ucg {
namespace {

/// Text that stays text in a table's cell. What a comment has in backticks stays code.
std::string as_prose(std::string_view text) {
  const bool has_pairs =
      std::count(text.begin(), text.end(), '`') % 2 == 0 && text.find("``") == std::string_view::npos;
  std::string out;
  bool in_code = false;
  for (const char c : text) {
    in_code = in_code != (c == '`' && has_pairs);
    const bool is_markup =
        std::string_view("\\*_[]<>&#~$").find(c) != std::string_view::npos || (c == '`' && !has_pairs);
    if (c == '|' || (is_markup && !in_code)) out += '\\';
    out += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
  }
  return out;
}

std::string as_code(std::string_view text, bool in_table = true) {
  std::string fence = "`";
  while (text.find(fence) != std::string_view::npos) fence += '`';
  std::string inside;
  for (const char c : text) {
    if (c == '|' && in_table) inside += '\\';
    inside += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
  }
  const std::string_view gap = fence.size() > 1 ? " " : "";
  return text.empty() ? "" : cat(fence, gap, inside, gap, fence);
}

std::string row_for(const settings::Listed& setting, const std::optional<std::string>& prefix) {
  std::string row = cat("| ", as_code(setting.path), " | ");
  if (prefix)
    row += cat(setting.has_key || !setting.is_open_to_layers()
                   ? ""
                   : as_code(*prefix + spelt(setting.path, Spelling::variable)),
               " | ");
  std::string accepts = setting.accepts();
  for (const std::string& mark : setting.marks()) accepts += "; " + mark;
  const std::string fallback = setting.default_text();
  return cat(row, as_prose(accepts), " | ",
             setting.is_told_by_fields() ? ""
             : fallback.empty()          ? "required"
                                         : as_code(fallback),
             " | ", as_prose(setting.runtime->symbols.text(setting.documentation)), " |\n");
}

void add_rules(std::string_view path, const Constraint& constraint, Runtime& runtime, std::string& out) {
  std::vector<const Formula*> shown;
  for (const Blueprint& arm : runtime.blueprints.of(constraint, Kind::tuple)) {
    for (const Formula* rule : arm.rules) {
      if (std::find(shown.begin(), shown.end(), rule) != shown.end()) continue;
      shown.push_back(rule);
      out += cat("- ", path.empty() ? "" : cat("In ", as_code(path, false), ": "),
                 as_code(on_one_line(runtime.sources.masked_text(rule->span)), false), "\n");
    }
  }
}

}  // namespace

std::string reference_page(const Definition& definition, const settings::Setting& top,
                           const std::optional<std::string>& prefix) {
  Runtime& runtime = *top.runtime;
  std::string out = cat("# ", as_prose(runtime.symbols.text(definition.name)), "\n\n");
  if (definition.documentation != 0) out += as_prose(runtime.symbols.text(definition.documentation)) + "\n\n";
  out += cat("| setting | ", prefix ? "variable | " : "", "accepts | default | about |\n| --- | ",
             prefix ? "--- | " : "", "--- | --- | --- |\n");
  std::string rules;
  add_rules("", *top.constraint, runtime, rules);
  for (const settings::Listed& setting : list_settings(top, settings::Patterns::listed)) {
    out += row_for(setting, prefix);
    add_rules(setting.path, *setting.constraint, runtime, rules);
    const Insides& insides = setting.insides();
    if (insides.item != nullptr) add_rules(setting.path + ".N", *insides.item, runtime, rules);
    if (insides.is_dict) add_rules(setting.path + ".KEY", *insides.further, runtime, rules);
  }
  return runtime.sources.secrets.masked(rules.empty() ? out : cat(out, "\n## Rules\n\n", rules));
}

}  // namespace ucg
