// CMake's variables are one layer over the options' defaults. The menu has an entry for each option that is a
// scalar, and the build gets each of those as a define. A list, a dict or a tuple can be given too, as any
// layer gives it, and is then passed on whole.

#include <cmath>
#include <set>

#include "codegen/options/cmake_script.hpp"
#include "codegen/settings/distinct_names.hpp"
#include "codegen/settings/overlay.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/constraints/overrides.hpp"
#include "grammar/source/suggest.hpp"
#include "grammar/syntax/literals.hpp"
#include "grammar/values/print.hpp"

namespace ucg {
namespace {

using settings::Listed;
using settings::Setting;

bool is_only_bool(const Setting& setting) {
  return setting.is_switch() && !setting.constraint->traits.may_be_absent;
}

class CacheEntries {
 public:
  CacheEntries(const Setting& top, std::string_view prefix)
      : top_(top),
        prefix_(prefix),
        runtime_(*top.runtime),
        all_(list_settings(top, settings::Patterns::left_out)),
        names_(top, Spelling::cache_entry),
        paths_(top, Spelling::flag),
        overlay_(top) {
    std::copy_if(all_.begin(), all_.end(), std::back_inserter(entries_),
                 [](const Listed& each) { return each.is_scalar(); });
    settings::require_distinct_cache_entries(entries_, prefix);
    for (const Listed& each : entries_)
      by_name_.emplace(cat(prefix, spelt(each.path, Spelling::cache_entry)), &each);
  }

  Value build_from(const CMakeVariables& variables) {
    overlay_.add_layer(settings::Route::cache, prefix_);
    // Then what is missing inside such a tuple is named by itself.
    for (const Setting& field : top_.insides().arms.size() == 1 ? top_.fields() : std::vector<Setting>()) {
      if (!field.has_default() && field.constraint->traits.allows(Kind::tuple))
        overlay_.give({field, {field.step}}, empty_tuple(top_.constraint->span.begin, runtime_));
    }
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
      Value value = options;
      for (std::string_view rest = option.path; !rest.empty();)
        value = part_of(value, {runtime_.intern(take_step(rest))});
      const std::string entry = cat(prefix_, spelt(option.path, Spelling::cache_entry));
      const bool has_entry = by_name_.contains(entry) && by_name_.at(entry)->path == option.path;
      const bool is_passed = given_.contains(option.path) ||
                             (has_entry && !option.constraint->traits.mentions(Marking::deprecated));
      const std::string define = is_passed && value.is_data() ? cat(spelt(option.path, Spelling::define), "=",
                                                                    expression_for(value, runtime_))
                                                              : "";
      if (has_entry) {
        const std::string_view comment = runtime_.symbols.text(option.documentation);
        script += cat("_ucg_option(", entry, is_only_bool(option) ? " BOOL " : " STRING ",
                      cmake_quoted(text_of(value, option)), " ",
                      cmake_quoted(on_one_line(comment.empty() ? option.accepts() : std::string(comment))),
                      " ", cmake_quoted(choices_of(option)), ")\n");
      }
      if (!define.empty()) script += cat("_ucg_pass_option(", cmake_quoted(define), ")\n");
    }
  }

 private:
  void take(const std::string& name, std::string text, bool is_cached) {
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
    if (traits.allows(Kind::list) && !text.starts_with('[') && !text.starts_with('{'))
      std::replace(text.begin(), text.end(), ';', ',');
    const SourceFile& source = runtime_.sources.add(cat("<", name, ">"), text);
    const Span whole{source.position(0), source.position(source.text().size())};
    // A message quotes this text, even one about a field that the arm lacks.
    if (setting.is_secret || traits.mentions(Marking::secret)) runtime_.sources.secrets.add_source(whole);
    if (find_invalid_utf8(text)) fail(whole, "this is not valid UTF-8");
    // A define reaches only a declared field, so the one around an item or a key is passed on.
    std::string path;
    for (std::size_t size = target->steps.size(); size > 0 && !is_listed(path); --size)
      path = path_of(std::span(target->steps).first(size), runtime_.symbols);
    const Value value =
        is_only_bool(setting) ? read_truth(text, whole) : runtime_.heap.string(text, whole.begin);
    if (overlay_.give(std::move(*target), value)) given_.insert(path);
  }

  bool is_entry(const settings::Target& target) const {
    return by_name_.contains(
        cat(prefix_, spelt(path_of(target.steps, runtime_.symbols), Spelling::cache_entry)));
  }

  bool is_listed(std::string_view path) const {
    return std::any_of(all_.begin(), all_.end(), [&](const Listed& each) { return each.path == path; });
  }

  /// As `if(VARIABLE)` does.
  Value read_truth(std::string_view text, Span place) const {
    std::string word(text);
    std::transform(word.begin(), word.end(), word.begin(), to_upper);
    const auto is_among = [&](std::initializer_list<std::string_view> words) {
      return std::find(words.begin(), words.end(), word) != words.end();
    };
    const bool is_false = is_among({"", "0", "OFF", "NO", "FALSE", "N", "IGNORE"}) || text == "NOTFOUND" ||
                          text.ends_with("-NOTFOUND");
    if (!is_false && !is_among({"ON", "YES", "TRUE", "Y"}) &&
        std::all_of(text.begin(), text.end(), is_letter))
      runtime_.diagnostics.add(
          warning(place, cat("CMake takes ", ticked(text), " for true")).with_help("write ON or OFF"));
    return Value::boolean(!is_false, place.begin);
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
    std::array<char, longest_number> digits{};
    const char* end = value.is(Kind::integer) ? write_int_value(digits.data(), value)
                                              : write_float(digits.data(), value.as_float());
    return cat(std::string_view(digits.data(), end),
               digits[0] != '-' ? Setting(*option.constraint, value, runtime_).unit() : "");
  }

  static std::string choices_of(const Listed& option) {
    std::string choices;
    for (const Value word : option.has_only_named_values() ? option.named_values() : std::vector<Value>()) {
      if (word.is_null()) continue;
      if (!word.is(Kind::string) || word.as_string().find_first_of(";[]\\\n") != std::string_view::npos)
        return "";
      choices += cat(choices.empty() ? "" : ";", word.as_string());
    }
    return choices + (option.constraint->traits.may_be_absent && !choices.empty() ? ";" : "");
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
  if (value.is_number()) {
    std::array<char, longest_number> digits{};
    std::string text(digits.data(), value.is(Kind::integer) ? write_int_value(digits.data(), value)
                                                            : write_float(digits.data(), value.as_float()));
    if (value.is(Kind::floating) && !std::isfinite(value.as_float()))
      text.insert(text.size() - 3, R"((import "std/math.ucg").)");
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
  try {
    entries.write(entries.build_from(variables), script);
  } catch (const Failure&) {
    // So that a menu shows what has to be set.
    entries.write(Value::absent(), script);
    throw;
  }
}

}  // namespace ucg
