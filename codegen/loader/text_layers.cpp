#include "codegen/loader/text_layers.hpp"

#include "codegen/loader/layer_limits.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/values/arithmetic.hpp"

namespace ucg::loader {
namespace {

bool starts_with_steps(std::span<const Step> whole, std::span<const Step> start) {
  return start.size() <= whole.size() && std::equal(start.begin(), start.end(), whole.begin());
}

}  // namespace

void TextLayers::apply_variables(std::string_view prefix, const Host::Variables& variables) {
  // Of two with one name, the later counts.
  std::map<std::string_view, std::string_view> ours;
  for (const auto& [name, text] : variables) {
    if (name.starts_with(prefix)) ours[name] = text;
  }
  // In this order, a tuple's variable comes before those of its fields.
  for (const auto& [name, text] : ours) {
    const std::string_view rest = name.substr(prefix.size());
    if (auto target = names_.find(rest, Spelling::variable)) {
      add(std::move(*target), std::string(name), text);
      continue;
    }
    std::string help;
    if (const auto meant = unknown_.near_miss(rest, Spelling::variable)) {
      help = cat("did you mean ", ticked(cat(prefix, *meant)), "? If it is for something else, rename it");
    } else if (const auto dict = unknown_.dict_around(rest)) {
      help =
          cat("a name cannot tell how a new key is written; give it as JSON in ", ticked(cat(prefix, *dict)));
    }
    if (!help.empty())
      warn(std::string(name), "no setting has this variable, so it is not read", std::move(help));
  }
  apply_added();
}

void TextLayers::apply_arguments(const layer& arguments) {
  for (std::span<const std::string> words = arguments.words; !words.empty();) {
    const std::string& word = words[0];
    std::size_t used = 1;
    if (word == "--") {
      // Another parser has to know that no flags follow.
      remaining.insert(remaining.end(), words.begin() + (arguments.keeps_unknown_flags ? 0 : 1), words.end());
      break;
    }
    if (word == "--help" || (word == "-h" && !arguments.keeps_unknown_flags)) {
      asks_for_help = true;
    } else if (word.starts_with("--")) {
      used = add_flag(words, arguments.keeps_unknown_flags);
    } else if (word.size() > 1 && word[0] == '-' && is_letter(word[1]) && !arguments.keeps_unknown_flags) {
      // What follows the letter could be a secret.
      const std::string name = word.substr(1, word.find('=') - 1);
      const bool is_setting = names_.find(name, Spelling::flag).has_value();
      refuse(is_setting ? "-" + name : word.substr(0, 2), "unknown flag",
             is_setting ? cat("did you mean ", ticked("--" + name), "?") : "`--help` lists the flags");
    } else {
      remaining.push_back(word);
    }
    words = words.subspan(used);
  }
  apply_added();
}

std::size_t TextLayers::add_flag(std::span<const std::string> words, bool keeps_unknown) {
  const std::string& word = words[0];
  const std::size_t equals = word.find('=');
  const std::string label = word.substr(0, equals);
  const std::string name = without_brackets(label.substr(2));
  if (auto target = names_.find(name, Spelling::flag)) {
    if (equals == std::string::npos) return add_bare_flag(std::move(*target), words);
    add(std::move(*target), label, std::string_view(word).substr(equals + 1));
  } else if (auto negated = name.starts_with("no-") || name.starts_with("no_")
                                ? names_.find(name.substr(3), Spelling::flag)
                                : std::nullopt) {
    add_negated(std::move(*negated), label, equals != std::string::npos);
  } else if (keeps_unknown) {
    remaining.push_back(word);
    if (const auto meant = unknown_.near_miss(name, Spelling::flag))
      warn("--" + unknown_.safe_to_show(name), "no setting has this flag",
           cat("did you mean ", ticked("--" + *meant), "? If it is the program's own, rename it"));
  } else if (faults_.size() <= max_errors) {
    const std::string shown = unknown_.safe_to_show(name);
    const auto meant = unknown_.nearest_flag(name);
    refuse("--" + shown, "unknown flag",
           shown != name ? "write `=` between a flag and its value"
           : meant       ? cat("did you mean ", ticked("--" + *meant), "?")
                         : "`--help` lists the flags");
  }
  return 1;
}

std::size_t TextLayers::add_bare_flag(Target target, std::span<const std::string> words) {
  const std::string& label = words[0];
  const bool has_next = words.size() > 1 && !words[1].starts_with("--");
  // A fixed one is refused whatever its value.
  if (is_switch(*target.constraint, target.start, runtime_) ||
      (!has_next && target.constraint->traits.is_fixed)) {
    const bool takes_next = has_next && (words[1] == "true" || words[1] == "false");
    if (has_next && !takes_next && !truth_of_word(words[1]).value_or(true))
      warn(label, "this sets true, and the word after it is not its value",
           cat("write ", ticked(label + "=false"), "; or, for true, ", ticked(label + "=true")));
    added_.push_back(
        {std::move(target), Value::boolean(!takes_next || words[1] == "true", place_named(label).begin)});
    return takes_next ? 2 : 1;
  }
  if (has_next) {
    add(std::move(target), label, words[1]);
    return 2;
  }
  const std::string shown = "--" + unknown_.safe_to_show(label.substr(2));
  refuse(shown, "this flag needs a value", cat("write ", ticked(shown + "=…")));
  // A secret may start with dashes, and would be shown as an unknown flag.
  return target.constraint->traits.mentions_secret && words.size() > 1 && words[1] != "--help" ? 2 : 1;
}

void TextLayers::add_negated(Target target, const std::string& label, bool has_value) {
  const Traits& traits = target.constraint->traits;
  const bool takes_false =
      reading_constraint(*target.constraint, target.start, runtime_).traits.allows(Kind::boolean);
  if (has_value || (!takes_false && !traits.may_be_absent && !traits.is_fixed)) {
    return refuse(label, "`--no-` takes no value, and is for a bool or for a setting that may be NULL",
                  cat("write ", ticked(cat("--", label.substr(5), "=…"))));
  }
  const Position origin = place_named(label).begin;
  added_.push_back({std::move(target), takes_false ? Value::boolean(false, origin) : Value::null(origin)});
}

void TextLayers::apply_set(const layer& setting) {
  const std::string name = without_brackets(setting.name);
  if (auto target = names_.find(name, Spelling::flag)) {
    add(std::move(*target), cat("<set ", setting.name, ">"), setting.content);
    return apply_added();
  }
  if (faults_.size() > max_errors) return;
  const std::string shown = unknown_.safe_to_show(name);
  std::optional<std::string> meant = unknown_.nearest_flag(name);
  if (meant) std::replace(meant->begin(), meant->end(), '-', '_');
  refuse(cat("<set ", shown, ">"), cat("unknown setting ", ticked(shown)),
         meant ? cat("did you mean ", ticked(*meant), "?") : "");
  faults_.back().path = shown;
}

void TextLayers::add(Target target, std::string label, std::string_view text) {
  if (text.size() > largest_layer) return refuse(label, "this is larger than the limit of 8 MiB", "");
  if (find_invalid_utf8(text)) return refuse(label, "this is not valid UTF-8", "");
  const SourceFile& source = runtime_.sources.add_labelled(std::move(label), std::string(text));
  added_.push_back({std::move(target), Value::string(source.text(), source.position(0))});
}

/// A new tag replaces its tuple, so it goes before the other fields that the same layer gives for that.
void TextLayers::apply_added() {
  for (auto each = added_.begin(); each != added_.end(); ++each) {
    if (!each->target.is_tag) continue;
    const auto must_precede = [&](const Target& other) {
      runtime_.heap.spend(1);
      return starts_with_steps(each->target.steps,
                               std::span(other.steps).first(other.steps.size() - (other.is_tag ? 1 : 0)));
    };
    auto place = each;
    while (place != added_.begin() && !must_precede(std::prev(place)->target)) --place;
    std::rotate(place, each, std::next(each));
  }
  for (const Assignment& each : std::exchange(added_, {}))
    at_place(runtime_.heap.span_of(each.given), [&] { overlay_.assign(each.target, each.given); });
}

Span TextLayers::place_named(std::string label) {
  return Span::at(runtime_.sources.add_labelled(std::move(label), "").position(0));
}

void TextLayers::warn(std::string label, std::string message, std::string help) {
  runtime_.diagnostics.add(
      warning(place_named(std::move(label)), std::move(message)).with_help(std::move(help)));
}

void TextLayers::refuse(std::string_view label, std::string message, std::string help) {
  faults_.push_back(
      error(place_named(abbreviate(label, 200)), std::move(message)).with_help(std::move(help)));
}

}  // namespace ucg::loader
