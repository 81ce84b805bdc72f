// Variables, flags and `set`: names of settings, each with text.

#include "codegen/loader/loading.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/values/arithmetic.hpp"

namespace ucg::loader {
namespace {

using settings::Route;
using settings::Target;

/// For a service `orders-db`, Kubernetes sets ORDERS_DB_PORT=tcp://10.0.0.1:5432 in every container.
bool is_service_link(std::string_view name, std::string_view text, const Setting& setting) {
  const bool has_scheme =
      text.starts_with("tcp://") || text.starts_with("udp://") || text.starts_with("sctp://");
  return has_scheme && name.ends_with("_PORT") && setting.reading().traits.allows(Kind::integer) &&
         !setting.runtime->checker.surely_fits(Value::string(text, 0), setting.reading());
}

std::string did_you_mean(std::string_view name) { return cat("did you mean ", ticked(name), "?"); }

}  // namespace

void Loading::add_variables(std::string_view prefix) {
  prefixes_.push_back(prefix);
  overlay_.add_layer(Route::variables);
  const Host::Variables variables = variables_();
  // Of two with one name, the later counts. In this order, a tuple's variable comes before those of its
  // fields.
  std::map<std::string_view, std::string_view> ours;
  for (const auto& [name, text] : variables) {
    if (name.starts_with(prefix)) ours[name] = text;
  }
  for (const auto& [name, text] : ours) {
    const std::string_view rest = name.substr(prefix.size());
    const std::string unknown = "no setting has this variable, so it is not read";
    if (auto target = variable_names_.find(rest); target && is_service_link(name, text, target->setting)) {
      warn(name, "this is the address that Kubernetes gives for a service of that name, so it is not read",
           "set `enableServiceLinks: false` in the pod, or give the variable a number");
    } else if (target) {
      add_text(std::move(*target), std::string(name), text);
    } else if (const auto meant = variable_names_.near_miss(rest)) {
      warn(name, unknown, did_you_mean(cat(prefix, *meant)) + " If it is for something else, rename it");
    } else if (const auto dict = variable_names_.dict_around(rest)) {
      warn(name, unknown,
           cat("a name cannot tell how a new key is written; give it as JSON in ",
               ticked(cat(prefix, *dict))));
    }
  }
}

void Loading::add_arguments(const layer& arguments) {
  program_ = arguments.name;
  overlay_.add_layer(Route::flags);
  for (std::span<const std::string> words = arguments.words; !words.empty();) {
    const std::string& word = words[0];
    std::size_t used = 1;
    if (word == "--") {
      // Another parser has to know that no flags follow.
      remaining_.insert(remaining_.end(), words.begin() + (arguments.keeps_unknown_flags ? 0 : 1),
                        words.end());
      break;
    }
    if (word == "--help" || (word == "-h" && !arguments.keeps_unknown_flags)) {
      asks_for_help_ = true;
    } else if (word.starts_with("--")) {
      used = add_flag(words, arguments.keeps_unknown_flags);
    } else if (word.size() > 1 && word[0] == '-' && is_letter(word[1]) && !arguments.keeps_unknown_flags) {
      // What follows the letter could be a secret.
      const std::string name = word.substr(1, word.find('=') - 1);
      const auto target = flags_.find(name);
      refuse(target ? "-" + name : word.substr(0, 2), "unknown flag",
             target && !target->setting.is_fixed ? did_you_mean("--" + name) : "`--help` lists the flags");
    } else {
      remaining_.push_back(word);
    }
    words = words.subspan(used);
  }
}

std::size_t Loading::add_flag(std::span<const std::string> words, bool keeps_unknown) {
  const std::string& word = words[0];
  const std::string name = word.substr(2, path_size(std::string_view(word).substr(2)));
  const std::string label = "--" + name;
  const bool has_value = label.size() < word.size();
  if (auto target = flags_.find(name)) {
    if (!has_value) return add_bare_flag(std::move(*target), words);
    add_text(std::move(*target), label, std::string_view(word).substr(label.size() + 1));
  } else if (auto negated = name.starts_with("no-") || name.starts_with("no_") ? flags_.find(name.substr(3))
                                                                               : std::nullopt) {
    add_negated(std::move(*negated), label, has_value);
  } else if (keeps_unknown) {
    remaining_.push_back(word);
    if (const auto meant = flags_.near_miss(name))
      warn("--" + flags_.safe_to_show(name), "no setting has this flag",
           did_you_mean("--" + *meant) + " If it is the program's own, rename it");
  } else if (faults_.size() <= max_errors) {
    const std::string shown = flags_.safe_to_show(name);
    const auto meant = flags_.nearest(name);
    refuse("--" + shown, "unknown flag",
           shown.ends_with("…") && !(has_value && meant) ? "write `=` between a flag and its value"
           : meant                                       ? did_you_mean("--" + *meant)
                                                         : "`--help` lists the flags");
  }
  return 1;
}

std::size_t Loading::add_bare_flag(Target target, std::span<const std::string> words) {
  const std::string& label = words[0];
  const Traits& traits = target.setting.constraint->traits;
  const bool has_next = words.size() > 1 && !words[1].starts_with("--");
  const bool is_switch = target.setting.is_switch();
  if (has_next && (!is_switch || words[1] == "true" || words[1] == "false" ||
                   (traits.may_be_absent && (words[1] == "null" || words[1] == "NULL")))) {
    add_text(std::move(target), label, words[1]);
    return 2;
  }
  // A fixed one is refused whatever its value.
  if (is_switch || target.setting.is_fixed) {
    if (has_next && !truth_of_word(words[1]).value_or(true))
      warn(label, "this sets true, and the word after it is not its value",
           cat("write ", ticked(label + "=false"), "; or, for true, ", ticked(label + "=true")));
    overlay_.give(std::move(target), Value::boolean(true, place_named(label).begin));
    return 1;
  }
  const std::string shown = "--" + flags_.safe_to_show(label.substr(2));
  refuse(shown, "this flag needs a value", cat("write ", ticked(shown + "=…")));
  // A secret may start with dashes, and would be shown as an unknown flag.
  return traits.mentions_secret && words.size() > 1 && words[1] != "--help" ? 2 : 1;
}

void Loading::add_negated(Target target, const std::string& label, bool has_value) {
  const bool takes_false = target.setting.reading().traits.allows(Kind::boolean);
  if (!target.setting.is_fixed &&
      (has_value || (!takes_false && !target.setting.constraint->traits.may_be_absent))) {
    return refuse(label, "`--no-` takes no value, and is for a bool or for a setting that may be NULL",
                  cat("write ", ticked(cat("--", label.substr(5), "=…"))));
  }
  const Position origin = place_named(label).begin;
  overlay_.give(std::move(target), takes_false ? Value::boolean(false, origin) : Value::null(origin));
}

void Loading::add_set(const layer& setting) {
  overlay_.add_layer(Route::set);
  if (auto target = flags_.find(setting.name))
    return add_text(std::move(*target), cat("<set ", setting.name, ">"), setting.content);
  if (faults_.size() > max_errors) return;
  const std::string shown = flags_.safe_to_show(setting.name);
  // It may be one that only a flag has, such as `no-verbose`.
  const auto meant = flags_.find(flags_.nearest(setting.name).value_or(""));
  refuse(cat("<set ", shown, ">"), cat("unknown setting ", ticked(shown)),
         meant ? did_you_mean(path_of(meant->steps, runtime_.symbols)) : "");
  faults_.back().path = shown;
}

void Loading::add_text(Target target, std::string label, std::string_view text) {
  if (text.size() > settings::largest_layer)
    return refuse(label, "this is larger than the limit of 8 MiB", "");
  if (find_invalid_utf8(text)) return refuse(label, "this is not valid UTF-8", "");
  const SourceFile& source = runtime_.sources.add_labelled(std::move(label), std::string(text));
  overlay_.give(std::move(target), Value::string(source.text(), source.position(0)));
}

Span Loading::place_named(std::string_view label) {
  return Span::at(runtime_.sources.add_labelled(abbreviate(label, 200), "").position(0));
}

void Loading::warn(std::string_view label, std::string message, std::string advice) {
  runtime_.diagnostics.add(warning(place_named(label), std::move(message)).with_help(std::move(advice)));
}

void Loading::refuse(std::string_view label, std::string message, std::string advice) {
  faults_.push_back(error(place_named(label), std::move(message)).with_help(std::move(advice)));
}

}  // namespace ucg::loader
