#include "codegen/schema/reference_page.hpp"

#include "codegen/loader/setting_list.hpp"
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

std::string row_for(const loader::Setting& setting, const std::optional<std::string>& prefix,
                    loader::Places& places) {
  std::string row = cat("| ", as_code(setting.path), " | ");
  if (prefix) {
    const bool has_variable = !setting.has_key && !setting.is_fixed;
    row += cat(has_variable ? as_code(*prefix + spelt(setting.path, loader::Spelling::variable)) : "", " | ");
  }
  std::string accepts = loader::constraint_text(setting, places);
  for (const std::string& mark : marks_of(setting)) accepts += "; " + mark;
  const std::string fallback = default_text(setting, places.runtime);
  return cat(row, as_prose(accepts), " | ",
             setting.is_group && fallback != "NULL" ? ""
             : fallback.empty()                     ? "required"
                                                    : as_code(fallback),
             " | ", as_prose(places.runtime.symbols.text(setting.documentation)), " |\n");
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

std::string reference_page(const model::Loadable& start, const std::optional<std::string>& prefix,
                           Runtime& runtime) {
  const Definition& definition = *start.constraint->definition();
  std::string out = cat("# ", as_prose(runtime.symbols.text(definition.name)), "\n\n");
  if (definition.documentation != 0) out += as_prose(runtime.symbols.text(definition.documentation)) + "\n\n";
  out += cat("| setting | ", prefix ? "variable | " : "", "accepts | default | about |\n| --- | ",
             prefix ? "--- | " : "", "--- | --- | --- |\n");
  loader::Places places(runtime);
  std::string rules;
  add_rules("", *start.constraint, runtime, rules);
  for (const loader::Setting& setting : settings_of(start, places)) {
    out += row_for(setting, prefix, places);
    add_rules(setting.path, *setting.constraint, runtime, rules);
    const loader::Place& place = places.of(*setting.constraint);
    if (place.item != nullptr) add_rules(setting.path + ".N", *place.item, runtime, rules);
    if (place.is_dict) add_rules(setting.path + ".KEY", *place.further, runtime, rules);
  }
  return runtime.sources.secrets.masked(rules.empty() ? out : cat(out, "\n## Rules\n\n", rules));
}

}  // namespace ucg
