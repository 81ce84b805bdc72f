#include "codegen/settings/distinct_names.hpp"

namespace ucg::settings {
namespace {

Span place_of(const Listed& setting) {
  return setting.constraint->span.known() ? setting.constraint->span
                                          : setting.runtime->heap.span_of(setting.start);
}

/// The names of one sort, such as "variable".
class Claims {
 public:
  explicit Claims(std::string_view noun) : noun_(noun) {}

  void add(const std::string& name, const Listed& setting) {
    const Listed& other = *owners_.try_emplace(name, &setting).first->second;
    if (&other == &setting) return;
    fail(error(place_of(setting), cat(ticked(other.path), " and ", ticked(setting.path),
                                      " would both be set by the ", noun_, " ", ticked(name)))
             .with_note(place_of(other), "the other one is here")
             .with_help("rename one of them, since each setting needs a name of its own"));
  }

  void add_paths(const Listed& setting, Spelling spelling, std::string_view prefix) {
    add(cat(prefix, spelt(setting.path, spelling)), setting);
    for (const std::string& path : setting.other_paths) add(cat(prefix, spelt(path, spelling)), setting);
  }

 private:
  std::string_view noun_;
  std::unordered_map<std::string, const Listed*> owners_;
};

}  // namespace

void require_distinct_names(const Setting& top) {
  const std::vector<Listed> all = list_settings(top, Patterns::listed);
  Claims variables("variable");
  Claims flags("flag");
  for (const Listed& setting : all) {
    variables.add_paths(setting, Spelling::variable, "…");
    if (top.constraint->traits.mentions(Marking::alias)) flags.add_paths(setting, Spelling::flag, "--");
    for (const form::Mark* alias : setting.aliases()) {
      if (!is_whole_name(*alias)) continue;
      const std::string_view name = alias->operand.as_string();
      const Span place = top.runtime->heap.span_of(alias->operand);
      if (setting.is_pattern) {
        fail(error(place, cat(ticked(name), " would stand for every ", ticked(setting.path)))
                 .with_help(
                     "a flag or a variable can be the alias only of a setting outside lists and dicts"));
      }
      if (name == "--help") fail(place, "`--help` shows the help, and so cannot be an alias");
      name[0] == '$' ? variables.add(std::string(name.substr(1)), setting)
                     : flags.add(spelt_name(name, Spelling::flag), setting);
    }
  }
}

void require_distinct_cache_entries(const std::vector<Listed>& entries, std::string_view prefix) {
  Claims names("cache entry");
  for (const Listed& setting : entries) names.add_paths(setting, Spelling::cache_entry, prefix);
}

}  // namespace ucg::settings
