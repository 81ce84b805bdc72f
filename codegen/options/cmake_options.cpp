// CMake's variables are one layer over the options' defaults and FILES. The menu has an entry for each option
// that is a scalar, and the build gets each of those as a define. A list, a dict or a tuple can be given too,
// as any layer gives it, and is then passed on whole.

#include <cmath>
#include <set>

#include "codegen/formats/cmake_text.hpp"
#include "codegen/formats/formats.hpp"
#include "codegen/loader/data_files.hpp"
#include "codegen/options/cmake_script.hpp"
#include "codegen/settings/as_layer.hpp"
#include "codegen/settings/distinct_names.hpp"
#include "codegen/settings/overlay.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/constraints/dependents.hpp"
#include "grammar/constraints/overrides.hpp"
#include "grammar/source/suggest.hpp"
#include "grammar/syntax/literals.hpp"
#include "grammar/values/print.hpp"

namespace ucg {
namespace {

using settings::Listed;
using settings::Setting;

/// An option as the build has it.
struct Chosen {
  /// Absent inside a tuple that is NULL, or of another arm.
  Value value;
  /// What keeps it, or a tuple around it, off; or null.
  const Formula* off_by = nullptr;
  bool is_given = true;
};

class CacheEntries {
 public:
  CacheEntries(const Setting& top, std::string_view prefix)
      : top_(top),
        prefix_(prefix),
        runtime_(*top.runtime),
        all_(list_settings(top, settings::Patterns::left_out)),
        names_(top, Spelling::cache_entry),
        paths_(top, Spelling::flag),
        overlay_(top, settings::Time::build) {
    std::copy_if(all_.begin(), all_.end(), std::back_inserter(entries_),
                 [](const Listed& each) { return each.is_scalar() && !each.is_derived; });
    settings::require_distinct_cache_entries(entries_, prefix);
    for (const Listed& each : entries_)
      by_name_.emplace(cat(prefix, spelt(each.path, Spelling::cache_entry)), &each);
  }

  Value build_from(const CMakeVariables& variables) {
    overlay_.add_layer(settings::Route::set);
    // Then what is missing inside such a tuple is named by itself.
    for (const Setting& field : top_.insides().arms.size() == 1 ? top_.fields() : std::vector<Setting>()) {
      if (!field.has_default() && field.constraint->traits.allows(Kind::tuple) &&
          !field.constraint->traits.is_dependent())
        overlay_.give({field, {field.step}}, empty_tuple(top_.constraint->span.begin, runtime_));
    }
    files_.begin = settings::next_position(runtime_);
    for (const std::string& path : variables.files) {
      loader::Layer layer{loader::Source::file, path};
      loader::DataFiles(top_, overlay_).add_file(layer, path, false);
    }
    files_.end = settings::next_position(runtime_);
    overlay_.add_layer(settings::Route::cache, prefix_);
    // In this order, a tuple comes before its fields.
    std::map<std::string_view, std::pair<std::string_view, bool>> sorted;
    for (const auto& [name, text] : variables.plain) sorted[name] = {text, false};
    for (const auto& [name, text] : variables.cached) sorted[name] = {text, true};
    for (const auto& [name, given] : sorted) take(std::string(name), std::string(given.first), given.second);
    try {
      return overlay_.build(top_.constraint->span);
    } catch (Failure& failure) {
      for (Diagnostic& fault : failure.diagnostics) name_entries(fault);
      throw;
    }
  }

  /// `options` is absent if building failed.
  void write(Value options, std::string& script) const {
    for (const Listed& option : all_) {
      const Chosen chosen = choice_in(options, option.path);
      const std::string entry = cat(prefix_, spelt(option.path, Spelling::cache_entry));
      const bool has_entry = by_name_.contains(entry) && by_name_.at(entry)->path == option.path;
      if (has_entry) write_entry(entry, option, chosen, script);
      const Position origin = chosen.value.is_data() ? runtime_.heap.origin_of(chosen.value) : 0;
      const bool is_from_file = chosen.is_given && origin >= files_.begin && origin < files_.end;
      // The entries inside a tuple pass all of it on, unless it has keys that they lack.
      const bool has_more =
          !option.is_group || !chosen.value.is(Kind::tuple) || option.insides().further != nullptr;
      const bool is_set = given_.contains(option.path) || (is_from_file && has_more);
      if (!chosen.value.is_data() || option.is_derived ||
          (!is_set && (!has_entry || option.constraint->traits.mentions(Marking::deprecated))))
        continue;
      const std::string define = spelt(option.path, Spelling::define);
      script += cat("_ucg_pass_option(",
                    cmake_quoted(cat(define, "=", expression_for(chosen.value, runtime_))), ")\n");
      if (!is_set && chosen.off_by == nullptr)
        script += cat("_ucg_note_unset(", cmake_quoted(cat(define, "=", entry)), ")\n");
    }
  }

  /// The least file that gives these options, for the user to keep as a preset.
  void write_changes(Value options, std::string& script) const {
    std::string text;
    try {
      const Value least = settings::as_layer(options, top_, {.is_least = true, .has_fixed = true});
      text = encode(format_among(layer_formats().writers, "yaml"), least, runtime_, "").text();
    } catch (const Failure& failure) {
      // The build does not need the file. This one says why it is none, and fails if it is used.
      text =
          cat("cannot be saved: ", string_literal(runtime_.sources.masked(failure.diagnostics.at(0)).message),
              "\n");
    }
    script += cat("_ucg_save_changes(", cmake_quoted(text), ")\n");
  }

 private:
  Chosen choice_in(Value options, std::string_view path) const {
    Chosen chosen{options};
    while (!path.empty()) {
      const Value holder = chosen.value;
      const auto index = index_of(holder, {runtime_.intern(take_step(path))});
      chosen.value = index ? holder.items()[*index] : Value::absent();
      chosen.is_given = chosen.is_given && index && is_given(holder, *index);
      if (index && chosen.off_by == nullptr) chosen.off_by = unmet_condition(holder, *index, runtime_);
    }
    return chosen;
  }

  void write_entry(const std::string& entry, const Listed& option, const Chosen& chosen,
                   std::string& script) const {
    const std::string_view comment = runtime_.symbols.text(option.documentation);
    const bool is_bool = option.is_switch() && !option.constraint->traits.may_be_absent;
    const std::string text = cmake_quoted(text_of(chosen.value, option));
    script +=
        cat("_ucg_option(", entry,
            chosen.off_by != nullptr ? " INTERNAL "
            : is_bool                ? " BOOL "
                                     : " STRING ",
            text, " ", cmake_quoted(on_one_line(comment.empty() ? option.accepts() : std::string(comment))),
            " ", cmake_quoted(choices_of(option)), ")\n");
    if (chosen.off_by != nullptr && given_.contains(option.path))
      script += cat("_ucg_keep_for_later(", entry, " ", text, " ",
                    cmake_quoted(quoted_condition(*chosen.off_by, runtime_)), ")\n");
  }

  void take(const std::string& name, const std::string& text, bool is_cached) {
    const std::string_view own = std::string_view(name).substr(prefix_.size());
    const auto entry = by_name_.find(name);
    auto target = entry != by_name_.end() ? paths_.find(entry->second->path) : names_.find(own);
    if (target && entry == by_name_.end() && !is_cached && (target->aliases.empty() || !is_entry(*target)))
      target.reset();
    if (!target) return warn_if_near_miss(name, own);
    const Setting& setting = target->setting;
    const Traits& traits = setting.constraint->traits;
    // `option(FW_USB …)`, beside a tuple `usb`, is the project's own.
    if (traits.allows(Kind::tuple) && !traits.allows(Kind::list) && !text.starts_with('{') &&
        text != "null" && text != "NULL" && !traits.allows(Kind::string) && !traits.allows(Kind::integer) &&
        !traits.allows(Kind::floating) && !traits.allows(Kind::boolean))
      return;
    const SourceFile& source = runtime_.sources.add(cat("<", name, ">"), text);
    const Span whole{source.position(0), source.position(source.text().size())};
    // A message quotes this text, even one about a field that the arm lacks.
    if (setting.is_secret || traits.mentions(Marking::secret)) runtime_.sources.secrets.add_source(whole);
    if (find_invalid_utf8(text)) fail(whole, "this is not valid UTF-8");
    // A define reaches only a declared field, so the one around an item or a key is passed on.
    std::string path;
    for (std::size_t size = target->steps.size(); size > 0 && !is_listed(path); --size)
      path = path_of(std::span(target->steps).first(size), runtime_.symbols);
    const Value value = from_cmake(text, setting.reading(), whole, runtime_);
    if (overlay_.give(std::move(*target), value)) given_.insert(path);
  }

  bool is_entry(const settings::Target& target) const {
    return by_name_.contains(
        cat(prefix_, spelt(path_of(target.steps, runtime_.symbols), Spelling::cache_entry)));
  }

  bool is_listed(std::string_view path) const {
    return std::any_of(all_.begin(), all_.end(), [&](const Listed& each) { return each.path == path; });
  }

  void warn_if_near_miss(const std::string& name, std::string_view own) {
    const auto meant = by_name_.find(cat(prefix_, names_.near_miss(own).value_or("")));
    if (meant == by_name_.end()) return;
    runtime_.diagnostics.add(warning(meant->second->constraint->span,
                                     cat("the variable ", name, " is no option, and changes nothing"))
                                 .with_help(cat("did you mean ", meant->first, "? Remove it with `-U ", name,
                                                "`, or if it is another thing, rename it")));
  }

  /// For a fault that stands at no entry's text, or that several entries have a part in.
  void name_entries(Diagnostic& fault) const {
    std::vector<std::string_view> names;
    for (const auto& [entry, option] : by_name_) {
      const std::string operand =
          ticked(cat("self.", option->path.substr(std::min(option->path.size(),
                                                           fault.path.empty() ? 0 : fault.path.size() + 1))));
      const auto mentions = [&](const Note& note) { return note.message.starts_with(operand); };
      if (option->path == fault.path ||
          (paths_meet(fault.path, option->path) && std::ranges::any_of(fault.notes, mentions)))
        names.emplace_back(entry);
    }
    if (!names.empty() && fault.help.empty())
      fault.help = cat(names.size() == 1 ? "set the cache entry " : "see the cache entries ", listed(names));
  }

  std::string text_of(Value value, const Listed& option) const {
    if (value.is(Kind::boolean)) return value.as_bool() ? "ON" : "OFF";
    if (!value.is_primitive() || value.is_null()) return "";
    if (value.is(Kind::string))
      return std::string(
          value.as_string().substr(0, value.as_string().find_first_of(std::string_view("\n\0", 2))));
    const std::string_view unit = Setting(*option.constraint, value, runtime_).unit();
    if (value.is(Kind::integer) && unit.empty()) return int_as_written(value, runtime_);
    std::string text;
    append_text(text, value, runtime_);
    return cat(text, text[0] != '-' ? unit : "");
  }

  static std::string choices_of(const Listed& option) {
    std::string choices;
    for (const Value word : option.has_only_named_values() ? option.named_values() : std::vector<Value>()) {
      if (word.is_null()) continue;
      if (!word.is(Kind::string) || word.as_string().find_first_of(";[]\\\n") != std::string_view::npos)
        return "";
      choices += cat(choices.empty() ? "" : ";", word.as_string());
    }
    return choices +
           (while_on(*option.constraint, option.runtime->constraints).traits.may_be_absent && !choices.empty()
                ? ";"
                : "");
  }

  const Setting& top_;
  std::string_view prefix_;
  Runtime& runtime_;
  std::vector<Listed> all_;
  std::vector<Listed> entries_;
  std::map<std::string, const Listed*> by_name_;
  settings::Names names_;
  settings::Names paths_;
  settings::Overlay overlay_;
  /// The paths of the options that the user has set, or set something inside.
  std::set<std::string> given_;
  /// All the text of the FILES.
  Span files_;
};

}  // namespace

Setting options_in(const File& file, std::string_view name, Runtime& runtime) {
  const Value bindings = file.bindings();
  const Value value = runtime.field(bindings, name);
  if (value.is(Kind::absent)) {
    fail(error(Span::at(file.tree.file->position(0)), cat("this file has no constraint ", ticked(name)))
             .with_help(suggestion(name, runtime.field_names(bindings), "it has")));
  }
  if (!value.is(Kind::constraint) || value.as_constraint().traits.is_refinement ||
      runtime.blueprints.of(value.as_constraint(), Kind::tuple).empty()) {
    fail(error(runtime.heap.span_of(value),
               cat(ticked(name), " must be a constraint on a tuple, with a field for each option"))
             .with_help(cat("write `constraint ", name, " = {timers :: bool = true};`")));
  }
  return Setting::top(value.as_constraint(), Value::absent(), runtime);
}

std::string expression_for(Value value, Runtime& runtime) {
  runtime.heap.spend(1);
  if (value.is(Kind::string)) return string_literal(value.as_string());
  if (value.is_null() || !value.is_data()) return "NULL";
  if (value.is(Kind::boolean)) return value.as_bool() ? "true" : "false";
  if (value.is(Kind::integer)) return int_as_written(value, runtime);
  if (value.is(Kind::floating)) {
    std::array<char, longest_number> digits{};
    std::string text(digits.data(), write_float(digits.data(), value.as_float()));
    if (!std::isfinite(value.as_float())) text.insert(text.size() - 3, R"((import "std/math.ucg").)");
    return text;
  }
  std::string parts;
  for (std::size_t i = 0; i < value.size(); ++i) {
    if (!is_given(value, i)) continue;
    parts += cat(parts.empty() ? "" : ", ",
                 value.is(Kind::tuple) ? string_literal(runtime.field_name(value, i)) + " = " : "",
                 expression_for(value.items()[i], runtime));
  }
  return value.is(Kind::list) ? cat("[", parts, "]") : cat("{", parts, "}");
}

void write_cmake_options(const Setting& options, const CMakeVariables& variables, std::string& script) {
  CacheEntries entries(options, variables.prefix);
  Value built = Value::absent();
  try {
    built = entries.build_from(variables);
  } catch (const Failure&) {
    // So that a menu shows what has to be set.
    entries.write(built, script);
    throw;
  }
  entries.write(built, script);
  entries.write_changes(built, script);
}

}  // namespace ucg
