#include "codegen/loader/text_layers.hpp"

#include "codegen/loader/layer_limits.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/source/suggest.hpp"

namespace ucg::loader {
namespace {

bool starts_with_steps(std::span<const Step> whole, std::span<const Step> start) {
  return start.size() <= whole.size() && std::equal(start.begin(), start.end(), whole.begin());
}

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

bool is_switch(const Constraint& declared, Value held, Runtime& runtime) {
  const Traits& traits = reading_constraint(declared, held, runtime).traits;
  const auto others = {Kind::integer, Kind::floating, Kind::string, Kind::list, Kind::tuple};
  return traits.allows(Kind::boolean) &&
         std::none_of(others.begin(), others.end(), [&](Kind kind) { return traits.allows(kind); });
}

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
    const std::string small = in_small_letters(rest);
    for (const Setting& setting : settings()) {
      runtime_.heap.spend(8);
      if (setting.has_key) continue;
      const std::string meant = spelt(filled_in(setting, rest, '_'), Spelling::variable);
      if (small != in_small_letters(meant) && !is_near_miss(small, in_small_letters(meant))) continue;
      if (!names_.find(meant, Spelling::variable)) continue;
      runtime_.diagnostics.add(
          warning(place_named(std::string(name)), "no setting has this variable, so it is not read")
              .with_help(cat("did you mean ", ticked(cat(prefix, meant)),
                             "? If it is for something else, set that too, or rename this")));
      break;
    }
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
  const std::string_view word = words[0];
  const std::size_t equals = word.find('=');
  const std::string label(word.substr(0, equals));
  const std::string name = without_brackets(label.substr(2));
  std::optional<Target> target = names_.find(name, Spelling::flag);
  if (target && equals != std::string_view::npos) {
    add(std::move(*target), label, word.substr(equals + 1));
  } else if (target && is_switch(*target->constraint, target->start, runtime_)) {
    added_.push_back({std::move(*target), Value::boolean(true, place_named(label).begin)});
  } else if (target && words.size() > 1 && !words[1].starts_with("--")) {
    add(std::move(*target), label, words[1]);
    return 2;
  } else if (target) {
    refuse(label, "this flag needs a value", cat("write ", ticked(label + "=…")));
  }
  if (target) return 1;

  const bool is_negated = name.starts_with("no-") || name.starts_with("no_");
  target = is_negated ? names_.find(std::string_view(name).substr(3), Spelling::flag) : std::nullopt;
  const bool takes_false =
      target && reading_constraint(*target->constraint, target->start, runtime_).traits.allows(Kind::boolean);
  if (target && equals == std::string_view::npos &&
      (takes_false || target->constraint->traits.may_be_absent)) {
    const Position origin = place_named(label).begin;
    added_.push_back({std::move(*target), takes_false ? Value::boolean(false, origin) : Value::null(origin)});
  } else if (target) {
    refuse(label, "`--no-` takes no value, and is for a bool or for a setting that may be NULL",
           cat("write ", ticked(cat("--", name.substr(3), "=…"))));
  } else if (keeps_unknown) {
    remaining.emplace_back(word);
  } else if (faults_.size() <= max_errors) {
    const auto meant = nearest_flag(name);
    refuse(label, "unknown flag",
           meant ? cat("did you mean ", ticked("--" + *meant), "?") : "`--help` lists the flags");
  }
  return 1;
}

void TextLayers::apply_set(const layer& setting) {
  const std::string name = without_brackets(setting.name);
  const std::string label = cat("<set ", setting.name, ">");
  if (auto target = names_.find(name, Spelling::flag)) {
    add(std::move(*target), label, setting.content);
    return apply_added();
  }
  std::optional<std::string> meant = faults_.size() <= max_errors ? nearest_flag(name) : std::nullopt;
  if (meant) std::replace(meant->begin(), meant->end(), '-', '_');
  refuse(label, cat("unknown setting ", ticked(setting.name)),
         meant ? cat("did you mean ", ticked(*meant), "?") : "");
  faults_.back().path = name;
}

void TextLayers::add(Target target, std::string label, std::string_view text) {
  if (text.size() > largest_layer)
    return refuse(std::move(label), "this is larger than the limit of 8 MiB", "");
  if (find_invalid_utf8(text)) return refuse(std::move(label), "this is not valid UTF-8", "");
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

void TextLayers::refuse(std::string label, std::string message, std::string help) {
  faults_.push_back(
      error(place_named(abbreviate(label, 200)), std::move(message)).with_help(std::move(help)));
}

std::optional<std::string> TextLayers::nearest_flag(std::string_view name) {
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

const std::vector<Setting>& TextLayers::settings() {
  if (!settings_) settings_ = settings_of(start_, places_);
  return *settings_;
}

}  // namespace ucg::loader
