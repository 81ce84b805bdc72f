#include "codegen/schema/json_schema.hpp"

#include <cmath>

#include "codegen/loader/file_layer.hpp"
#include "codegen/model/facts.hpp"
#include "codegen/schema/keywords.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/constraints/describe.hpp"
#include "grammar/constraints/marks.hpp"
#include "grammar/platform/deep_stack.hpp"
#include "grammar/values/tuple_builder.hpp"

namespace ucg {
namespace {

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

class SchemaMaker {
 public:
  SchemaMaker(bool partial, Runtime& runtime) : partial_(partial), runtime_(runtime) {}

  Value document(const Constraint& constraint, Value start) {
    Keywords whole(runtime_);
    whole.set("$schema", "https://json-schema.org/draft/2020-12/schema");
    if (const Definition* definition = constraint.definition())
      whole.set("title", runtime_.symbols.text(definition->name));
    whole.add(written_out(constraint, start));
    at_top_ = false;
    TupleBuilder definitions(runtime_, 0);
    // NOLINTNEXTLINE(*-loop-convert): it grows
    for (std::size_t i = 0; i < named_.size(); ++i) {
      const auto [name, named] = named_[i];
      const Value made = written_out(*named, Value::absent()).value();
      definitions.add({name}, made);
    }
    if (!named_.empty()) whole.set("$defs", definitions.finish(0));
    return whole.value();
  }

 private:
  /// A name is a reference, unless `start` gives it defaults of its own.
  Keywords schema_for(const Constraint& constraint, Value start) {
    runtime_.heap.charge(sizeof(Keywords));
    if (stack_is_nearly_full()) fail_value_depth();
    const Constraint* const body = constraint.body();
    if (body == nullptr || at_top_ || (start.is(Kind::tuple) && start.size() > 0))
      return written_out(constraint, start);
    const auto [entry, is_new] = names_.try_emplace(body);
    if (is_new) {
      const std::string_view plain = runtime_.symbols.text(constraint.definition()->name);
      const std::size_t count = ++name_counts_[plain];
      entry->second =
          runtime_.intern(count == 1 ? std::string(plain) : cat(plain, ".", std::to_string(count)));
      named_.emplace_back(entry->second, &constraint);
    }
    return Keywords(runtime_).set("$ref", cat("#/$defs/", runtime_.symbols.text(entry->second)));
  }

  Keywords written_out(const Constraint& constraint, Value start) {
    Keywords result(runtime_);
    const Definition* definition = constraint.definition();
    if (definition != nullptr && definition->documentation != 0)
      result.set("description", runtime_.symbols.text(definition->documentation));
    const Constraint& core = constraint.resolved();
    std::vector<Keywords> choices;
    if (core.is<form::AnyOf>()) {
      // Another arm has other defaults.
      const auto own_arm =
          start.is(Kind::tuple) ? runtime_.checker.arm_for(start, core.parts()) : std::nullopt;
      for (std::size_t i = 0; i < core.parts().size(); ++i) {
        if (core.parts()[i]->traits.kinds != 0)
          choices.push_back(schema_for(*core.parts()[i],
                                       own_arm == i || core.traits.tuple_arms < 2 ? start : Value::absent()));
      }
    } else if (core.is<form::Anything>() || core.traits.is_only_marks) {
      choices.emplace_back(runtime_);
    } else {
      choices = by_kind(core, start);
    }
    result.add(any_of_keywords(choices, runtime_));
    return result;
  }

  std::vector<Keywords> by_kind(const Constraint& constraint, Value start) {
    std::vector<Keywords> choices;
    for (const Kind kind : {Kind::boolean, Kind::integer, Kind::floating, Kind::string, Kind::null}) {
      if (!constraint.traits.allows(kind)) continue;
      Keywords& choice =
          choices.emplace_back(runtime_).set("type", json_types[static_cast<std::size_t>(kind)]);
      if (kind != Kind::null) choice.add(keywords_for(constraint, kind, runtime_));
    }
    for (const Measure* measure : measures_in(constraint))
      choices.push_back(quantity_as_text(constraint, *measure));
    for (const Blueprint& arm : runtime_.blueprints.of(constraint, Kind::list)) choices.push_back(list(arm));
    for (const Blueprint& arm : runtime_.blueprints.of(constraint, Kind::tuple))
      choices.push_back(tuple(arm, start));
    return choices;
  }

  Keywords quantity_as_text(const Constraint& constraint, const Measure& measure) {
    std::string units;
    for (const std::string_view suffix : suffixes_of(measure)) units += cat(units.empty() ? "" : "|", suffix);
    const std::string term = cat(R"([0-9._]+\s*()", units, R"()\s*)");
    return Keywords(runtime_)
        .set("type", "string")
        .set("pattern", cat(R"(^\s*(0|)", measure.is_duration ? cat("-?(", term, ")+") : term, ")$"))
        .cannot_express(cat("the text is ", describe(constraint, runtime_), ", with no fraction"));
  }

  Keywords list(const Blueprint& arm) {
    Keywords result(runtime_);
    result.set("type", "array");
    const bool was_at_top = std::exchange(at_top_, false);
    if (arm.rest != nullptr) result.set("items", schema_for(*arm.rest, Value::absent()).value());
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

  Keywords tuple(const Blueprint& arm, Value start) {
    TupleBuilder properties(runtime_, arm.fields.size());
    const bool was_at_top = std::exchange(at_top_, false);
    if (const Symbol key = runtime_.symbols.intern(loader::schema_key);
        was_at_top && !arm.open && !arm.shape->find(key, arm.fields.size()))
      properties.add({key}, Keywords(runtime_).set("type", "string").value());
    std::vector<Value> required;
    for (std::size_t i = 0; i < arm.fields.size(); ++i) {
      const Symbol name = (*arm.shape)[i].name;
      const Value made = property(arm, i, start);
      properties.add({name}, made);
      if (!partial_ && arm.fields[i].fallback == nullptr && !arm.fields[i].constraint->traits.may_be_absent)
        required.push_back(Value::string(runtime_.symbols.text(name), 0));
    }
    Keywords result(runtime_);
    result.set("type", "object");
    if (properties.size() > 0) result.set("properties", properties.finish(0));
    if (!required.empty()) result.set("required", required);
    if (!arm.open || arm.rest != nullptr)
      result.set("additionalProperties",
                 arm.open ? schema_for(*arm.rest, Value::absent()).value() : Value::boolean(false, 0));
    at_top_ = was_at_top;
    for (const Formula* rule : arm.rules) result.cannot_express(source_of(rule->span));
    for (const Constraint* check : arm.checks) {
      // Defaults and other layers add to the fields that are counted.
      if (check->is<form::Length>() && !partial_ && arm.fields.empty()) {
        result.add(keywords_for(*check, Kind::tuple, runtime_));
      } else {
        result.cannot_express(describe(*check, runtime_));
      }
    }
    return result;
  }

  Value property(const Blueprint& arm, std::size_t index, Value holder) {
    const Field declared = (*arm.shape)[index];
    const Constraint& constraint = *arm.fields[index].constraint;
    const Default* fallback = arm.fields[index].fallback;
    Value start = loader::field_of(holder, declared.name);
    const bool is_given =
        start.is_data() &&
        (!holder.is_instance() ||
         InstanceTrailer::is_given(holder, *holder.shape().find(declared.name, holder.size())));
    if (!start.is_data() && fallback != nullptr) start = fallback->value;
    const bool was_secret = in_secret_;
    in_secret_ = in_secret_ || constraint.traits.is_secret || arm.constraint->traits.is_secret;

    Keywords result = schema_for(constraint, in_secret_ ? Value::absent() : start);
    std::string description(runtime_.symbols.text(declared.documentation));
    if (const auto advice = model::deprecation_of(constraint)) {
      description += cat(description.empty() ? "" : "\n", "Deprecated: ", *advice);
      result.set("deprecated", Value::boolean(true, 0));
    }
    if (!in_secret_ && !is_given && fallback != nullptr && fallback->formula != nullptr)
      description += cat(description.empty() ? "" : "\n", "By default: ", source_of(fallback->span));
    if (!description.empty()) result.set("description", description);
    if (constraint.traits.is_secret) result.set("writeOnly", Value::boolean(true, 0));
    if (constraint.traits.is_fixed)
      result.set("readOnly", Value::boolean(true, 0))
          .cannot_express("it is not set at run time, being fixed");
    if (!in_secret_ && !start.is_instance() && can_be_json(start, runtime_.heap) &&
        !holds_secret(start, runtime_))
      result.set("default", start);
    in_secret_ = was_secret;
    return result.value();
  }

  std::string source_of(Span span) const { return on_one_line(runtime_.sources.masked_text(span)); }

  const bool partial_;
  Runtime& runtime_;
  bool at_top_ = true;
  bool in_secret_ = false;
  /// By what each stands for.
  std::unordered_map<const Constraint*, Symbol> names_;
  std::unordered_map<std::string_view, std::size_t> name_counts_;
  std::vector<std::pair<Symbol, const Constraint*>> named_;
};

}  // namespace

Value json_schema(const Constraint& constraint, Value start, bool partial, Runtime& runtime) {
  return SchemaMaker(partial, runtime).document(constraint, start);
}

}  // namespace ucg
