#include "codegen/loader/unknown_names.hpp"

#include "grammar/base/unicode.hpp"
#include "grammar/source/suggest.hpp"

namespace ucg::loader {
namespace {

/// A setting's path, with the steps that `name` has in place of its `N` and `KEY`.
std::string filled_in(const Setting& setting, std::string_view name, char separator) {
  std::string path;
  for (std::string_view rest = setting.path; !rest.empty();) {
    const std::string_view step = rest.substr(0, rest.find('.'));
    const std::string_view given = name.substr(std::min(path.size(), name.size()));
    const bool is_open = setting.is_pattern && (step == "N" || step == "KEY");
    path += is_open ? given.substr(0, given.find(separator)) : step;
    rest.remove_prefix(step.size());
    if (!rest.empty()) path += '.';
    rest.remove_prefix(rest.empty() ? 0 : 1);
  }
  return path;
}

std::string in_small_letters(std::string_view text) {
  std::string small(text);
  std::transform(small.begin(), small.end(), small.begin(), to_lower);
  return small;
}

}  // namespace

std::optional<std::string> UnknownNames::near_miss(std::string_view name, Spelling spelling) {
  const std::string small = in_small_letters(name);
  for (const Setting& setting : settings()) {
    runtime_.heap.spend(32);
    std::string meant = spelt(filled_in(setting, name, spelling == Spelling::flag ? '.' : '_'), spelling);
    if ((small == in_small_letters(meant) || is_near_miss(small, in_small_letters(meant))) &&
        names_.find(meant, spelling))
      return meant;
  }
  return std::nullopt;
}

std::optional<std::string> UnknownNames::dict_around(std::string_view variable) {
  for (const Setting& setting : settings()) {
    if (!setting.constraint->traits.allows(Kind::tuple) || !places_.of(*setting.constraint).is_dict) continue;
    std::string name = spelt(filled_in(setting, variable, '_'), Spelling::variable);
    if (variable.starts_with(name + "_")) return name;
  }
  return std::nullopt;
}

std::string UnknownNames::safe_to_show(std::string_view name) {
  constexpr std::size_t longest = 100;
  std::size_t size = std::min({name.find_first_of(" \t\n:,\"'"), name.size(), longest});
  const std::string flag = spelt(name.substr(0, size), Spelling::flag);
  for (const Setting& setting : settings()) {
    const std::string own =
        setting.is_secret && !setting.is_group ? spelt(filled_in(setting, name, '.'), Spelling::flag) : "";
    if (!own.empty() && flag.starts_with(own)) size = std::min(size, own.size());
  }
  return cat(name.substr(0, size), size < name.size() ? "…" : "");
}

std::optional<std::string> UnknownNames::nearest_flag(std::string_view name) {
  std::vector<std::string> flags;
  std::optional<std::string> same_end;
  for (const Setting& setting : settings()) {
    flags.push_back(spelt(filled_in(setting, name, '.'), Spelling::flag));
    if (!same_end && !setting.is_pattern && flags.back().ends_with(cat(".", spelt(name, Spelling::flag))))
      same_end = flags.back();
    if (is_switch(*setting.constraint, setting.start, runtime_)) flags.push_back("no-" + flags.back());
  }
  const auto near = nearest(name, {flags.begin(), flags.end()});
  return near ? std::optional<std::string>(*near) : same_end;
}

const std::vector<Setting>& UnknownNames::settings() {
  if (!settings_) settings_ = settings_of(start_, places_);
  return *settings_;
}

}  // namespace ucg::loader
