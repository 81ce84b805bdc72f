// Variables, flags, `set` and files of secrets: names of settings, each with text.

#include "codegen/loader/loading.hpp"
#include "codegen/settings/file_keys.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/constraints/marks.hpp"

namespace ucg::loader {
namespace {

using settings::Route;
using settings::Target;

constexpr std::string_view file_suffix = "_FILE";

/// For a service `orders-db`, Kubernetes sets ORDERS_DB_PORT=tcp://10.0.0.1:5432 in every container.
bool is_service_link(std::string_view name, std::string_view text, const Setting& setting) {
  const bool has_scheme =
      text.starts_with("tcp://") || text.starts_with("udp://") || text.starts_with("sctp://");
  return has_scheme && name.ends_with("_PORT") && setting.reading().traits.allows(Kind::integer) &&
         !setting.runtime->checker.surely_fits(Value::string(text, 0), setting.reading());
}

bool takes_secret(const std::optional<Target>& target) {
  return target && (target->setting.is_secret || hides_value(*target->setting.constraint));
}

/// Without what an editor adds: a byte order mark, and one last line end.
std::string_view secret_in(const FileContents& file) {
  std::string_view text = file.bytes;
  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  text.remove_suffix(text.ends_with("\r\n") ? 2 : text.ends_with('\n') ? 1 : 0);
  return text;
}

std::string did_you_mean(std::string_view name) { return cat("did you mean ", ticked(name), "?"); }

}  // namespace

const CommandLine& Loading::command_line_of(const Layer& arguments, const Layers& all) {
  std::vector<const Layer*> file_flags;
  for (const auto& each : all) {
    if (each->from == Source::file_flag && each->call == arguments.call) file_flags.push_back(each.get());
  }
  return command_lines_.try_emplace(&arguments, arguments, file_flags, flags_).first->second;
}

void Loading::add_arguments(const CommandLine& command_line) {
  overlay_.add_layer(Route::flags, "--");
  remaining.insert(remaining.end(), command_line.remaining.begin(), command_line.remaining.end());
  for (const auto& [label, target, value, finding] : command_line.flags) {
    if (!target) {
      finding.severity == Severity::error ? refuse(label, finding.message, finding.help)
                                          : warn(label, finding.message, finding.help);
    } else if (value.is(Kind::string)) {
      add_text(*target, label, value.as_string());
    } else {
      overlay_.give(*target, runtime_.heap.moved(value, place_named(label).begin));
    }
  }
}

void Loading::add_set(const Layer& layer) {
  overlay_.add_layer(Route::set);
  if (auto target = flags_.find(layer.name)) {
    bool is_plain = target->setting.is_scalar();
    std::optional<Setting> around = top;
    for (const Step step : target->steps) {
      is_plain = is_plain && around->insides().arms.size() < 2;
      around = step.is_item() ? around->item(step.item) : around->field(step.name);
    }
    std::string path = path_of(target->steps, runtime_.symbols);
    if (add_text(std::move(*target), cat("<set ", layer.name, ">"), layer.content) && is_plain)
      plain_sets_.emplace(&layer, std::move(path));
    return;
  }
  if (faults_.size() > max_errors) return;
  const std::string shown = flags_.safe_to_show(layer.name);
  // It may be one that only a flag has, such as `no-verbose`.
  const auto meant = flags_.find(flags_.nearest(layer.name).value_or(""));
  refuse(cat("<set ", shown, ">"), cat("unknown setting ", ticked(shown)),
         meant ? did_you_mean(path_of(meant->steps, runtime_.symbols)) : "");
  faults_.back().path = shown;
}

std::optional<Target> Loading::find_variable(std::string_view name, std::string_view prefix) {
  auto aliased = variable_names_.find_whole(cat("$", name));
  auto own = name.starts_with(prefix) ? variable_names_.find(name.substr(prefix.size())) : std::nullopt;
  // Only now is the prefix known, so generation could not have seen this.
  if (aliased && own && aliased->steps != own->steps) {
    fail(place_named(name),
         cat("this variable would set both ", ticked(path_of(own->steps, runtime_.symbols)), " and ",
             ticked(path_of(aliased->steps, runtime_.symbols))));
  }
  return own ? own : aliased;
}

void Loading::add_variables(Layer& layer) {
  const std::string_view prefix = layer.name;
  overlay_.add_layer(Route::variables, prefix);
  const Host::Variables& variables = layer.variables([&] {
    Host::Variables all = variables_();
    std::erase_if(all, [&](const auto& each) {
      const std::string_view name = each.first;
      const std::string_view stem =
          name.substr(0, name.size() - (name.ends_with(file_suffix) ? file_suffix.size() : 0));
      return !name.starts_with(prefix) && !find_variable(name, prefix) && !find_variable(stem, prefix);
    });
    return all;
  });
  // Of two with one name, the later counts. In this order, a tuple's variable comes before those of its
  // fields.
  std::map<std::string_view, std::string_view> ours;
  for (const auto& [name, text] : variables) ours[name] = text;
  std::map<std::string, std::string_view> given;
  std::vector<std::pair<std::string_view, Target>> file_variables;
  for (const auto& [name, text] : ours) {
    const std::string_view rest = name.substr(name.starts_with(prefix) ? prefix.size() : 0);
    const std::string unknown = "no setting has this variable, so it is not read";
    auto target = find_variable(name, prefix);
    const auto filed = !target && name.ends_with(file_suffix)
                           ? find_variable(name.substr(0, name.size() - file_suffix.size()), prefix)
                           : std::nullopt;
    if (target && is_service_link(name, text, target->setting)) {
      warn(name, "this is the address that Kubernetes gives for a service of that name, so it is not read",
           "set `enableServiceLinks: false` in the pod, or give the variable a number");
    } else if (target) {
      if (takes_secret(target) && !text.empty())
        given.emplace(path_of(target->steps, runtime_.symbols), name);
      add_text(std::move(*target), std::string(name), text);
    } else if (takes_secret(filed)) {
      if (!text.empty()) file_variables.emplace_back(name, *filed);
    } else if (filed) {
      warn(name,
           cat("only a secret can come from a file, and ", ticked(path_of(filed->steps, runtime_.symbols)),
               " is none, so this is not read"),
           cat("give the value itself in ", ticked(name.substr(0, name.size() - file_suffix.size())),
               ". If this is for something else, rename it"));
    } else if (const auto meant = variable_names_.near_miss(rest)) {
      warn(name, unknown, did_you_mean(cat(prefix, *meant)) + " If it is for something else, rename it");
    } else if (const auto secret = rest.ends_with(file_suffix) ? variable_names_.near_miss(rest.substr(
                                                                     0, rest.size() - file_suffix.size()))
                                                               : std::nullopt;
               secret && takes_secret(variable_names_.find(*secret))) {
      warn(name, unknown,
           did_you_mean(cat(prefix, *secret, file_suffix)) + " If it is for something else, rename it");
    } else if (const auto dict = variable_names_.dict_around(rest)) {
      warn(name, unknown,
           cat("a name cannot tell how a new key is written; give it as JSON in ",
               ticked(cat(prefix, *dict))));
    }
  }
  for (auto& [name, target] : file_variables) {
    if (const auto other = given.find(path_of(target.steps, runtime_.symbols)); other != given.end()) {
      refuse(name, cat(ticked(other->second), " is set too, and only one of them may be"),
             "unset one of them");
      faults_.back().path = other->first;
    } else {
      // No message has the path, in case that is the secret itself.
      add_secret(std::move(target), std::string(name), layer.file(std::string(ours[name]), true));
    }
  }
}

void Loading::add_secret_files(Layer& layer) {
  overlay_.add_layer(Route::set);
  const auto secret_named = [&](std::string_view name) {
    auto target = flags_.find(name);
    if (!target) target = variable_names_.find(name);
    if (!target) target = variable_names_.find_whole(cat("$", name));
    return takes_secret(target) ? target : std::nullopt;
  };
  const auto meant_by = [&](std::string_view name) {
    const auto meant =
        secret_named(name) ? std::nullopt : variable_names_.near_miss(spelt(name, Spelling::variable));
    const std::string likely = meant.value_or(spelt(name, Spelling::variable));
    return secret_named(likely) ? likely : "";
  };
  const FolderContents& folder = layer.folder([&](std::string_view name) {
    return !find_invalid_utf8(name) && (secret_named(name) || !meant_by(name).empty());
  });
  check_folder(layer, folder.trouble);
  std::map<std::string, std::size_t> seen;
  for (std::size_t i = 0; i < folder.files.size(); ++i) {
    const auto label_of = [&](std::size_t index) {
      return cat(layer.name, layer.name.ends_with('/') ? "" : "/", folder.files[index].first);
    };
    const auto& [name, file] = folder.files[i];
    auto target = secret_named(name);
    if (!target) {
      warn(label_of(i), "no secret has this name, so this file is not read",
           did_you_mean(meant_by(name)) + " If it is for something else, rename it");
      continue;
    }
    const auto [first, is_new] = seen.try_emplace(path_of(target->steps, runtime_.symbols), i);
    if (!is_new && secret_in(folder.files[first->second].second) != secret_in(file))
      faults_.push_back(settings::given_twice(first->first, place_named(label_of(first->second)),
                                              place_named(label_of(i))));
    if (is_new || file.trouble) add_secret(std::move(*target), label_of(i), file);
  }
}

void Loading::add_secret(Target target, std::string label, const FileContents& file) {
  if (file.trouble) files_.fail_to_read(label, file.trouble);
  add_text(std::move(target), std::move(label), secret_in(file));
}

bool Loading::add_text(Target target, std::string label, std::string_view text) {
  const bool is_too_large = text.size() > settings::largest_layer;
  if (is_too_large || find_invalid_utf8(text)) {
    refuse(label, is_too_large ? "this is larger than the limit of 8 MiB" : "this is not valid UTF-8", "");
    return false;
  }
  const SourceFile& source = runtime_.sources.add_labelled(std::move(label), std::string(text));
  return overlay_.give(std::move(target), Value::string(source.text(), source.position(0)));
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
