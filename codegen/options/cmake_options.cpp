#include <map>

#include "codegen/formats/text_input.hpp"
#include "codegen/options/cmake_script.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/constraints/builder.hpp"
#include "grammar/constraints/describe.hpp"
#include "grammar/constraints/overrides.hpp"
#include "grammar/constraints/violations.hpp"
#include "grammar/source/suggest.hpp"
#include "grammar/values/print.hpp"

namespace ucg {
namespace {

std::string with_case(std::string_view text, char (*change)(char)) {
  std::string changed(text);
  std::transform(changed.begin(), changed.end(), changed.begin(), change);
  return changed;
}

bool is_only_bool(const Constraint& constraint) {
  return constraint.traits.allows(Kind::boolean) && !constraint.traits.may_be_absent &&
         !constraint.traits.allows(Kind::integer) && !constraint.traits.allows(Kind::floating) &&
         !constraint.traits.allows(Kind::string);
}

class CacheEntries {
 public:
  CacheEntries(const Constraint& constraint, std::string_view prefix, Runtime& runtime)
      : constraint_(constraint),
        prefix_(prefix),
        runtime_(runtime),
        fields_(option_fields(constraint, runtime)) {
    for (const OptionField& field : fields_) {
      if (!field.is_scalar()) continue;
      if (const auto [first, is_new] = by_entry_.emplace(entry_of(field), &field); !is_new) {
        fail(error(field.constraint->span, cat(ticked(field.name), " and ", ticked(first->second->name),
                                               " both give the cache entry ", first->first))
                 .with_help("rename one of them"));
      }
    }
  }

  Value build_from(const Host::Variables& variables) {
    const Span site = constraint_.span;
    Changes changes;
    std::vector<Diagnostic> faults;
    for (const OptionField& field : fields_) {
      // Then what is missing inside it is named by itself.
      const bool is_needed_tuple = !field.is_scalar() && !field.is_conditional && field.fallback == nullptr &&
                                   field.path.size() == 1 && !field.constraint->traits.may_be_absent &&
                                   field.constraint->traits.allows(Kind::tuple);
      if (is_needed_tuple)
        changes.at_path(field.path, site, runtime_.heap).value = empty_tuple(site.begin, runtime_);
    }
    for (const auto& [name, text] : variables) {
      try {
        take(name, text, changes);
      } catch (const Failure& failure) {
        faults.insert(faults.end(), failure.diagnostics.begin(), failure.diagnostics.end());
      }
    }
    if (!faults.empty()) throw Failure(first_errors(std::move(faults)));
    try {
      return build(constraint_, {changes.first(), site, {}}, runtime_);
    } catch (Failure& failure) {
      for (Diagnostic& fault : failure.diagnostics) name_entries(fault);
      throw;
    }
  }

  /// `options` is absent if building failed.
  void write(Value options, std::string& script) const {
    for (const OptionField& field : fields_) {
      if (!field.is_scalar()) continue;
      const Value value = value_at(field, options);
      const bool is_passed = given_.contains(&field) || !field.constraint->traits.mentions_deprecated;
      const auto expression = is_passed ? expression_for(value) : std::nullopt;
      script += cat("_ucg_option(", entry_of(field), is_only_bool(*field.constraint) ? " BOOL " : " STRING ",
                    cmake_quoted(text_of(value, field)), " ", cmake_quoted(help_for(field)), " ",
                    cmake_quoted(choices_of(field)), " ",
                    cmake_quoted(expression ? cat(field.name, "=", *expression) : ""), ")\n");
    }
  }

 private:
  std::string entry_of(const OptionField& field) const {
    std::string name = with_case(field.name, to_upper);
    std::replace_if(
        name.begin(), name.end(), [](char c) { return !is_identifier_char(c); }, '_');
    return cat(prefix_, name);
  }

  void take(const std::string& name, const std::string& text, Changes& changes) {
    const SourceFile& source = runtime_.sources.add(cat("<", name, ">"), text);
    const Span whole{source.position(0), source.position(source.text().size())};
    const auto entry = by_entry_.find(name);
    if (entry == by_entry_.end()) return warn_if_near_miss(name);
    const OptionField& field = *entry->second;
    if (find_invalid_utf8(text)) fail(whole, "this is not valid UTF-8");
    const Value value = is_only_bool(*field.constraint)
                            ? read_truth(text, whole)
                            : TextReader(*field.constraint, runtime_)
                                  .read(runtime_.heap.string(text, whole.begin), Path(field.name));
    if (value.is(Kind::absent)) return;
    given_.insert(&field);
    changes.at_path(field.path, whole, runtime_.heap).value = value;
  }

  /// As `if(VARIABLE)` does.
  Value read_truth(std::string_view text, Span place) const {
    const std::string word = with_case(text, to_upper);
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

  void warn_if_near_miss(const std::string& name) const {
    const auto own_part = [&](std::string_view entry) {
      return with_case(entry.substr(prefix_.size()), to_lower);
    };
    for (const auto& [entry, field] : by_entry_) {
      if (own_part(name) != own_part(entry) && !is_near_miss(own_part(name), own_part(entry))) continue;
      runtime_.diagnostics.add(
          warning(field->constraint->span, cat("the variable ", name, " is no option, and changes nothing"))
              .with_help(cat("did you mean ", entry, "? Remove it with `-U ", name,
                             "`, or if it is another thing, rename it")));
      return;
    }
  }

  /// For a fault that stands at no entry's text.
  void name_entries(Diagnostic& fault) const {
    std::vector<std::string_view> names;
    for (const auto& [entry, field] : by_entry_) {
      const auto mentions = [&, name = field->name](const std::string& text) {
        return text.find(ticked(name)) != std::string::npos ||
               text.find(ticked("self." + name)) != std::string::npos;
      };
      if (mentions(fault.message) || std::any_of(fault.notes.begin(), fault.notes.end(),
                                                 [&](const Note& note) { return mentions(note.message); }))
        names.emplace_back(entry);
    }
    if (!names.empty() && fault.help.empty())
      fault.help = cat(names.size() == 1 ? "set the cache entry " : "see the cache entries ", listed(names));
  }

  static std::string text_of(Value value, const OptionField& field) {
    if (value.is(Kind::boolean)) return value.as_bool() ? "ON" : "OFF";
    if (!value.is_primitive() || value.is_null()) return "";
    if (value.is(Kind::string))
      return std::string(
          value.as_string().substr(0, value.as_string().find_first_of(std::string_view("\n\0", 2))));
    const std::vector<const Measure*> units = measures_in(*field.constraint);
    return cat(expression_for(value).value_or(""),
               !units.empty() && units[0]->is_duration && value.as_int() >= 0 ? units[0]->symbol : "");
  }

  std::string help_for(const OptionField& field) const {
    const std::string_view comment = runtime_.symbols.text(field.documentation);
    return on_one_line(comment.empty() ? describe(*field.constraint, runtime_) : std::string(comment));
  }

  static std::string choices_of(const OptionField& field) {
    std::string choices;
    for (const Constraint* arm : arms_of(field.constraint->without_null())) {
      const Value word = arm->is_word()         ? arm->as<form::Exactly>()->value
                         : arm->is<form::Tag>() ? arm->tag_word()
                                                : Value::absent();
      if (!arm->is_null() &&
          (!word.is(Kind::string) || word.as_string().find_first_of(";[]\\\n") != std::string_view::npos))
        return "";
      if (!arm->is_null()) choices += cat(choices.empty() ? "" : ";", word.as_string());
    }
    return choices + (field.constraint->traits.may_be_absent && !choices.empty() ? ";" : "");
  }

  const Constraint& constraint_;
  std::string_view prefix_;
  Runtime& runtime_;
  std::vector<OptionField> fields_;
  std::map<std::string, const OptionField*> by_entry_;
  std::set<const OptionField*> given_;
};

}  // namespace

void write_cmake_options(const Constraint& constraint, std::string_view prefix,
                         const Host::Variables& variables, std::string& script, Runtime& runtime) {
  CacheEntries entries(constraint, prefix, runtime);
  try {
    entries.write(entries.build_from(variables), script);
  } catch (const Failure&) {
    // So that a menu shows what has to be set.
    entries.write(Value::absent(), script);
    throw;
  }
}

}  // namespace ucg
