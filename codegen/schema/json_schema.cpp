#include <cmath>
#include <map>

#include "codegen/schema/descriptions.hpp"
#include "codegen/schema/keywords.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/constraints/describe.hpp"
#include "grammar/constraints/marks.hpp"
#include "grammar/platform/deep_stack.hpp"
#include "grammar/values/tuple_builder.hpp"

namespace ucg {
namespace {

using settings::Setting;

/// By kind.
constexpr std::array<std::string_view, 5> json_types = {"null", "boolean", "integer", "number", "string"};

bool can_be_json(Value value, Heap& heap) {
  heap.spend(1);
  if (stack_is_nearly_full()) fail_value_depth();
  if (!value.is_data() || value.is_primitive())
    return value.is(Kind::floating) ? std::isfinite(value.as_float()) : value.is_data();
  return std::all_of(value.items().begin(), value.items().end(),
                     [&](Value item) { return can_be_json(item, heap); });
}

std::string literal_pattern(std::string_view text) {
  std::string pattern;
  for (const char c : text) {
    if (std::string_view("\\^$.|?*+()[]{}/").find(c) != std::string_view::npos) pattern += '\\';
    pattern += c;
  }
  return pattern;
}

/// Each method takes a part of a setting's constraint, and the setting, which has the defaults and the marks.
class SchemaMaker {
 public:
  SchemaMaker(bool is_partial, Runtime& runtime) : is_partial_(is_partial), runtime_(runtime) {}

  Value document(const Setting& top) {
    Keywords whole(runtime_);
    whole.set("$schema", "https://json-schema.org/draft/2020-12/schema");
    if (const Definition* definition = top.constraint->definition())
      whole.set("title", runtime_.symbols.text(definition->name));
    whole.add(written_out(*top.constraint, top));
    at_top_ = false;
    TupleBuilder definitions(runtime_, 0);
    // NOLINTNEXTLINE(*-loop-convert): it grows
    for (std::size_t i = 0; i < named_.size(); ++i) {
      const Reference named = named_[i];
      in_list_ = named.is_in_list;
      const Value made =
          written_out(*named.constraint, Setting(*named.constraint, Value::absent(), runtime_)).value();
      definitions.add({named.name}, made);
    }
    if (!named_.empty()) whole.set("$defs", definitions.finish(0));
    return whole.value();
  }

 private:
  struct Reference {
    Symbol name;
    const Constraint* constraint;
    bool is_in_list;
  };

  /// A name is a reference, unless the setting gives it defaults of its own.
  Keywords schema_for(const Constraint& constraint, const Setting& setting) {
    runtime_.heap.charge(sizeof(Keywords));
    if (stack_is_nearly_full()) fail_value_depth();
    const Constraint* const body = constraint.body();
    const bool has_own_defaults =
        setting.start.is(Kind::tuple) ||
        (setting.is_computed() && !setting.start.is_data() && !constraint.is_recursive());
    const auto is_started = [&](const Blueprint& arm) {
      return !setting.start.is_data() || setting.starts_in(arm);
    };
    if (body == nullptr || at_top_ ||
        (has_own_defaults && !setting.is_secret &&
         std::ranges::any_of(runtime_.blueprints.of(constraint, Kind::tuple), is_started)))
      return written_out(constraint, setting);
    const bool needs_fields = in_list_ && is_partial_ && constraint.traits.builds && !setting.is_scalar();
    const auto [entry, is_new] = names_.try_emplace({body, needs_fields});
    if (is_new) {
      const std::string_view plain = runtime_.symbols.text(constraint.definition()->name);
      const std::size_t count = ++name_counts_[plain];
      entry->second =
          runtime_.intern(count == 1 ? std::string(plain) : cat(plain, ".", std::to_string(count)));
      named_.push_back({entry->second, &constraint, needs_fields});
    }
    return Keywords(runtime_).set("$ref", cat("#/$defs/", runtime_.symbols.text(entry->second)));
  }

  Keywords written_out(const Constraint& constraint, const Setting& setting) {
    Keywords result(runtime_);
    const Definition* definition = constraint.definition();
    if (definition != nullptr && definition->documentation != 0)
      result.set("description", runtime_.symbols.text(definition->documentation));
    const Constraint& core = constraint.resolved();
    std::vector<Keywords> choices;
    if (core.is<form::AnyOf>()) {
      for (const Constraint* arm : core.parts()) {
        if (arm->traits.kinds != 0) choices.push_back(schema_for(*arm, setting));
      }
    } else if (core.is<form::Anything>() || core.traits.is_only_marks) {
      choices.emplace_back(runtime_);
    } else {
      choices = by_kind(core, setting);
    }
    result.add(any_of_keywords(choices, runtime_));
    return result;
  }

  std::vector<Keywords> by_kind(const Constraint& constraint, const Setting& setting) {
    std::vector<Keywords> choices;
    for (const Kind kind : {Kind::boolean, Kind::integer, Kind::floating, Kind::string, Kind::null}) {
      if (!constraint.traits.allows(kind)) continue;
      Keywords& choice =
          choices.emplace_back(runtime_).set("type", json_types[static_cast<std::size_t>(kind)]);
      if (kind != Kind::null) choice.add(keywords_for(constraint, kind, runtime_));
    }
    for (const Measure* measure : measures_in(constraint))
      choices.push_back(quantity_as_text(constraint, *measure));
    for (const Blueprint& arm : runtime_.blueprints.of(constraint, Kind::list))
      choices.push_back(list(arm, setting));
    for (const Blueprint& arm : runtime_.blueprints.of(constraint, Kind::tuple))
      choices.push_back(tuple(arm, setting.in_arm(arm)));
    return choices;
  }

  Keywords quantity_as_text(const Constraint& constraint, const Measure& measure) {
    const std::string term = cat(R"([0-9._]+\s*()", suffix_pattern(measure), R"()\s*)");
    return Keywords(runtime_)
        .set("type", "string")
        .set("pattern", cat(R"(^\s*(0|)", measure.is_duration ? cat("-?(", term, ")+") : term, ")$"))
        .cannot_express(cat("the text is ", describe(constraint, runtime_), ", with no fraction"));
  }

  Keywords list(const Blueprint& arm, const Setting& setting) {
    Keywords result(runtime_);
    result.set("type", "array");
    const bool was_at_top = std::exchange(at_top_, false);
    const bool was_in_list = std::exchange(in_list_, true);
    if (arm.rest != nullptr) result.set("items", schema_for(*arm.rest, setting.each(*arm.rest)).value());
    in_list_ = was_in_list;
    at_top_ = was_at_top;
    // To JSON Schema 1 and 1.0 are the same.
    const auto allows = [&](Kind kind) { return arm.rest == nullptr || arm.rest->traits.allows(kind); };
    const bool compares_alike =
        !allows(Kind::list) && !allows(Kind::tuple) && !(allows(Kind::integer) && allows(Kind::floating));
    for (const Constraint* check : arm.checks) {
      const auto* unique = check->as<form::Unique>();
      if (unique != nullptr && unique->key.is(Kind::absent) && compares_alike) {
        result.set("uniqueItems", Value::boolean(true, 0));
      } else {
        result.add(keywords_for(*check, Kind::list, runtime_));
      }
    }
    return result;
  }

  Keywords tuple(const Blueprint& arm, const Setting& setting) {
    TupleBuilder properties(runtime_, arm.fields.size());
    const bool was_at_top = std::exchange(at_top_, false);
    if (const Symbol key = runtime_.symbols.intern(settings::schema_key);
        was_at_top && !arm.open && !arm.shape->find(key, arm.fields.size()))
      properties.add({key}, Keywords(runtime_).set("type", "string").value());
    Keywords result(runtime_);
    result.set("type", "object");
    std::vector<Value> required;
    std::vector<Keywords> named_somehow;
    std::string holders;
    for (std::size_t i = 0; i < arm.fields.size(); ++i) {
      const Symbol name = (*arm.shape)[i].name;
      const Constraint& constraint = *arm.fields[i].constraint;
      const Setting field = *setting.field(name);
      const Keywords made = property(constraint, field);
      properties.add({name}, made.value());
      const std::vector<Value> names = add_aliases(made, field, arm, properties);
      if (!field.is_scalar()) {
        for (const Value each : names)
          holders += cat(holders.empty() ? "" : "|", literal_pattern(each.as_string()));
      }
      if (arm.fields[i].fallback != nullptr || constraint.traits.may_be_absent ||
          constraint.traits.has(Marking::when) || (is_partial_ && (!in_list_ || field.has_default())))
        continue;
      std::vector<Keywords> choices;
      choices.reserve(names.size());
      for (const Value& each : names)
        choices.push_back(Keywords(runtime_).set("required", std::span(&each, 1)));
      names.size() == 1 ? required.push_back(names[0])
                        : named_somehow.push_back(any_of_keywords(choices, runtime_));
    }
    if (properties.size() > 0) result.set("properties", properties.finish(0));
    if (!required.empty()) result.set("required", required);
    for (const Keywords& each : named_somehow) result.add(each);
    if (is_partial_ && !holders.empty() && arm.rest == nullptr) {
      // A layer may write a path as one key. Only a load checks what that holds.
      TupleBuilder paths(runtime_, 1);
      paths.add({runtime_.intern(cat("^(", holders, ")[.\\[]"))}, Value::boolean(true, 0));
      result.set("patternProperties", paths.finish(0));
    }
    if (!arm.open) result.set("additionalProperties", Value::boolean(false, 0));
    if (arm.open && arm.rest != nullptr) {
      std::vector<Keywords> choices = {schema_for(*arm.rest, setting.each(*arm.rest))};
      // In a layer, null removes a key.
      if (is_partial_ && !arm.rest->traits.allows(Kind::null))
        choices.emplace_back(runtime_).set("type", "null");
      result.set("additionalProperties", any_of_keywords(choices, runtime_).value());
    }
    at_top_ = was_at_top;
    for (const Formula* rule : arm.rules) result.cannot_express(source_of(rule->span));
    for (const Constraint* check : arm.checks) {
      // Defaults and other layers add to the fields that are counted.
      if (check->is<form::Length>() && !is_partial_ && arm.fields.empty()) {
        result.add(keywords_for(*check, Kind::tuple, runtime_));
      } else {
        result.cannot_express(describe(*check, runtime_));
      }
    }
    return result;
  }

  /// Gives all the keys that a file may have for the field, with its own first.
  std::vector<Value> add_aliases(const Keywords& made, const Setting& field, const Blueprint& arm,
                                 TupleBuilder& properties) {
    std::vector<Value> names = {Value::string(runtime_.symbols.text(field.step.name), 0)};
    for (const form::Mark* alias : field.aliases()) {
      const Symbol name = runtime_.intern(alias->operand.as_string());
      if (is_whole_name(*alias) || arm.find(name) != nullptr || properties.find(name)) continue;
      Keywords other = made;
      other.set("description", cat(alias->is_former_name ? "A former name of " : "Another name for ",
                                   ticked(names[0].as_string()), "."));
      if (alias->is_former_name) other.set("deprecated", Value::boolean(true, 0));
      properties.add({name}, other.value());
      names.push_back(alias->operand);
    }
    return names;
  }

  Keywords property(const Constraint& constraint, const Setting& field) {
    Keywords result = schema_for(constraint, field);
    std::string description(runtime_.symbols.text(field.documentation));
    const auto add_line = [&](const std::string& line) {
      description += cat(description.empty() ? "" : "\n", line);
    };
    if (const auto advice = deprecation_of(constraint)) {
      add_line(cat("Deprecated: ", *advice));
      result.set("deprecated", Value::boolean(true, 0));
    }
    if (!field.is_secret && field.is_computed() && (field.fallback != nullptr || !field.start.is_data()))
      add_line("By default: " + field.default_text());
    if (constraint.traits.has(Marking::startup_only)) add_line("It cannot change while the program runs.");
    for (const form::Mark* alias : field.aliases())
      add_line(cat(alias->is_former_name ? "Formerly: " : "Also: ", alias->operand.as_string()));
    if (constraint.traits.has(Marking::when)) {
      add_line(cat("It is on ", field.condition_text(), "."));
      result.cannot_express(cat("it has a value ", field.condition_text()));
    }
    if (constraint.traits.has(Marking::derived))
      result.set("readOnly", Value::boolean(true, 0)).cannot_express("it is its default, being derived");
    if (!description.empty()) result.set("description", description);
    if (field.constraint->traits.has(Marking::secret)) result.set("writeOnly", Value::boolean(true, 0));
    if (field.constraint->traits.has(Marking::fixed))
      result.set("readOnly", Value::boolean(true, 0))
          .cannot_express("it is not set at run time, being fixed");
    // The fields of an instance have their own.
    const Value shown =
        field.start.is_instance() && field.fallback != nullptr ? field.fallback->value : field.start;
    if (!field.is_secret && !shown.is_instance() && can_be_json(shown, runtime_.heap) &&
        !holds_secret(field.start, runtime_))
      result.set("default", shown);
    return result;
  }

  std::string source_of(Span span) const { return on_one_line(runtime_.sources.masked_text(span)); }

  const bool is_partial_;
  Runtime& runtime_;
  bool at_top_ = true;
  bool in_list_ = false;
  /// By what each stands for, and whether it is a partial schema's form for the inside of a list.
  std::map<std::pair<const Constraint*, bool>, Symbol> names_;
  std::unordered_map<std::string_view, std::size_t> name_counts_;
  std::vector<Reference> named_;
};

}  // namespace

Value json_schema(const Setting& top, bool is_partial) {
  return SchemaMaker(is_partial, *top.runtime).document(top);
}

}  // namespace ucg
