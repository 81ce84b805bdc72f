#include "codegen/loader/arguments.hpp"

#include "grammar/base/unicode.hpp"
#include "grammar/source/suggest.hpp"
#include "grammar/values/arithmetic.hpp"

namespace ucg::loader {

using settings::Target;

std::vector<std::string_view> flags_of(const Layer& file_flag) {
  std::vector<std::string_view> flags;
  for (std::string_view rest = file_flag.name; !rest.empty();) {
    flags.push_back(rest.substr(0, rest.find_first_of(", ")));
    rest.remove_prefix(std::min(rest.find_first_not_of(", ", flags.back().size()), rest.size()));
  }
  return flags;
}

CommandLine::CommandLine(const Layer& arguments, std::span<const Layer* const> file_flags,
                         settings::Names& names)
    : file_flags_(file_flags), names_(names), keeps_unknown_(arguments.keeps_unknown_flags) {
  for (Words words = arguments.words; !words.empty();) {
    const std::string& word = words[0];
    if (word == "--") {
      // Another parser has to know that no flags follow.
      remaining.insert(remaining.end(), words.begin() + (keeps_unknown_ ? 0 : 1), words.end());
      break;
    }
    const bool is_flag = word.size() > 1 && word[0] == '-';
    if (!is_flag) remaining.push_back(word);
    words = words.subspan(!is_flag ? 1 : word[1] == '-' ? read_long(words) : read_short(words));
  }
}

const Layer* CommandLine::file_flag_named(std::string_view flag) const {
  const auto has_it = [&](const Layer* each) { return std::ranges::count(flags_of(*each), flag) > 0; };
  const auto found = std::ranges::find_if(file_flags_, has_it);
  return found != file_flags_.end() ? *found : nullptr;
}

std::optional<Target> CommandLine::find_long(std::string_view name) {
  auto target = names_.find_whole(cat("--", name));
  return target ? target : names_.find(name);
}

std::size_t CommandLine::read_long(Words words) {
  const std::string& word = words[0];
  const std::string name = word.substr(2, path_size(std::string_view(word).substr(2)));
  const std::string label = "--" + name;
  std::optional<std::string_view> value;
  if (label.size() < word.size()) value = std::string_view(word).substr(label.size() + 1);
  if (const Layer* layer = file_flag_named(label)) return read_file_flag(*layer, label, value, words);
  auto target = word != "--help" ? find_long(name) : std::nullopt;
  if (target && !value) return read_bare(std::move(*target), words);
  if (target) {
    flags.push_back({label, std::move(target), Value::string(*value, 0)});
  } else if (name == "help" && (!value || !keeps_unknown_ || names_.find(*value))) {
    help_for = value.value_or("");
  } else if (auto negated = name.starts_with("no-") || name.starts_with("no_") ? find_long(name.substr(3))
                                                                               : std::nullopt) {
    read_negated(std::move(*negated), label, value.has_value());
  } else {
    read_unknown(word, name, value.has_value());
  }
  return 1;
}

/// As getopt reads them: `-vq` is two flags, and the value of `-p` is the rest of its word, or else the next.
std::size_t CommandLine::read_short(Words words) {
  const std::string_view word = words[0];
  for (std::size_t at = 1; at < word.size(); ++at) {
    const std::string label = cat("-", word.substr(at, 1));
    std::optional<std::string_view> rest;
    if (at + 1 < word.size()) rest = word.substr(at + 1);
    if (const Layer* layer = file_flag_named(label)) return read_file_flag(*layer, label, rest, words);
    auto target = names_.find_whole(label);
    if (target && target->setting.is_switch()) {
      flags.push_back({label, std::move(target), Value::boolean(true, 0)});
      continue;
    }
    // A script has left the value out, most likely, and the next flag may have a secret.
    const bool has_next =
        words.size() > 1 && !(words[1].starts_with("--") &&
                              find_long(std::string_view(words[1]).substr(2, words[1].find('=') - 2)));
    if (target && (rest || has_next)) {
      flags.push_back(
          {label, std::move(target), Value::string(rest ? *rest : std::string_view(words[1]), 0)});
      return rest ? 1 : 2;
    }
    if (target) {
      refuse(label, "this flag needs a value", cat("write ", ticked(label + " …")));
    } else if (keeps_unknown_ || (at == 1 && !is_letter(word[1]))) {
      remaining.push_back(cat("-", word.substr(at)));
    } else if (label == "-h" && !rest) {
      help_for = "";
    } else {
      // What follows the letter could be a secret.
      const std::string_view name = word.substr(1, word.find('=') - 1);
      const auto meant = find_long(name);
      refuse(meant ? cat("-", name) : label, "unknown flag",
             meant && meant->setting.is_open_to_layers() ? cat("did you mean ", ticked(cat("--", name)), "?")
                                                         : "`--help` lists the flags");
    }
    break;
  }
  return 1;
}

std::size_t CommandLine::read_file_flag(const Layer& layer, const std::string& label,
                                        std::optional<std::string_view> path, Words words) {
  const bool takes_next = !path && words.size() > 1 && !words[1].starts_with("--");
  if (takes_next) path = words[1];
  if (path && !path->empty()) {
    files.emplace_back(&layer, *path);
  } else {
    refuse(label, "this flag needs a file", cat("write ", ticked(label + " FILE")));
  }
  return takes_next ? 2 : 1;
}

std::size_t CommandLine::read_bare(Target target, Words words) {
  const std::string& label = words[0];
  const Traits& traits = target.setting.constraint->traits;
  const bool has_next = words.size() > 1 && !words[1].starts_with("--");
  const bool is_switch = target.setting.is_switch();
  if (has_next && (!is_switch || words[1] == "true" || words[1] == "false" ||
                   (traits.may_be_absent && (words[1] == "null" || words[1] == "NULL")))) {
    flags.push_back({label, std::move(target), Value::string(words[1], 0)});
    return 2;
  }
  // A fixed or a derived one is refused whatever its value.
  if (is_switch || !target.setting.is_open_to_layers()) {
    if (has_next && !truth_of_word(words[1]).value_or(true))
      warn(label, "this sets true, and the word after it is not its value",
           cat("write ", ticked(label + "=false"), "; or, for true, ", ticked(label + "=true")));
    flags.push_back({label, std::move(target), Value::boolean(true, 0)});
    return 1;
  }
  const std::string shown = "--" + names_.safe_to_show(label.substr(2));
  refuse(shown, "this flag needs a value", cat("write ", ticked(shown + "=…")));
  // A secret may start with dashes, and would be shown as an unknown flag.
  return traits.mentions(Marking::secret) && words.size() > 1 && words[1] != "--help" ? 2 : 1;
}

void CommandLine::read_negated(Target target, const std::string& label, bool has_value) {
  const bool takes_false = target.setting.reading().traits.allows(Kind::boolean);
  if (target.setting.is_open_to_layers() &&
      (has_value || (!takes_false && !target.setting.constraint->traits.may_be_absent))) {
    return refuse(label, "`--no-` takes no value, and is for a bool or for a setting that may be NULL",
                  cat("write ", ticked(cat("--", label.substr(5), "=…"))));
  }
  flags.push_back({label, std::move(target), takes_false ? Value::boolean(false, 0) : Value::null(0)});
}

void CommandLine::read_unknown(const std::string& word, const std::string& name, bool has_value) {
  const auto did_you_mean = [](const std::string& flag) {
    return cat("did you mean ", ticked("--" + flag), "?");
  };
  if (keeps_unknown_) {
    remaining.push_back(word);
    if (const auto meant = names_.near_miss(name))
      warn("--" + names_.safe_to_show(name), "no setting has this flag",
           did_you_mean(*meant) + " If it is the program's own, rename it");
  } else if (error_count_ <= max_errors) {
    const std::string shown = names_.safe_to_show(name);
    auto meant = names_.nearest(name);
    for (const Layer* each : file_flags_) {
      if (const auto near = nearest("--" + name, flags_of(*each)); near && near->starts_with("--") && !meant)
        meant = near->substr(2);
    }
    refuse("--" + shown, "unknown flag",
           shown.ends_with("…") && !(has_value && meant) ? "write `=` between a flag and its value"
           : meant                                       ? did_you_mean(*meant)
                                                         : "`--help` lists the flags");
  }
}

void CommandLine::warn(std::string label, std::string message, std::string advice) {
  flags.push_back(
      {std::move(label), std::nullopt, {}, warning({}, std::move(message)).with_help(std::move(advice))});
}

void CommandLine::refuse(std::string label, std::string message, std::string advice) {
  ++error_count_;
  flags.push_back(
      {std::move(label), std::nullopt, {}, error({}, std::move(message)).with_help(std::move(advice))});
}

}  // namespace ucg::loader
