#include "codegen/settings/setting.hpp"

#include <unordered_set>

#include "codegen/model/facts.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/constraints/builder.hpp"
#include "grammar/constraints/dependents.hpp"
#include "grammar/constraints/describe.hpp"
#include "grammar/constraints/marks.hpp"
#include "grammar/platform/deep_stack.hpp"
#include "grammar/values/print.hpp"

namespace ucg::settings {

Setting::Setting(const Constraint& declared, Value value, Runtime& shared)
    : runtime(&shared),
      constraint(&declared),
      start(value),
      is_secret(declared.traits.has(Marking::secret)),
      is_fixed(declared.traits.has(Marking::fixed)),
      is_startup_only(declared.traits.has(Marking::startup_only)),
      is_derived(declared.traits.has(Marking::derived)) {}

Setting Setting::top(const Constraint& constraint, Value constant, Runtime& runtime) {
  // A constant may be of a stricter constraint than the name that gives it its type.
  if (constant.is_instance()) return {*blueprint_of(constant).constraint, constant, runtime};
  return {constraint, constant.is_data() ? constant : try_to_build(constraint, runtime), runtime};
}

Setting Setting::child(Step to, const Constraint& declared, Value value) const {
  Setting made(declared, value, *runtime);
  made.step = to;
  made.formula = formula;
  made.is_secret = made.is_secret || is_secret;
  made.is_fixed = made.is_fixed || is_fixed;
  made.is_derived = made.is_derived || is_derived;
  made.is_startup_only = made.is_startup_only || is_startup_only;
  return made;
}

Setting Setting::part_in(Value holder, std::size_t index) const {
  const Step to = step_to(holder, index);
  const Constraint* declared = holder.is_instance() ? blueprint_of(holder).constraint_at(index)
                               : to.is_item()       ? insides().item
                                                    : insides().constraint_for(to.name);
  Setting made =
      child(to, declared != nullptr ? *declared : runtime->constraints.anything(), holder.items()[index]);
  if (!to.is_item()) made.documentation = holder.shape()[index].documentation;
  if (!is_given(holder, index)) {
    made.fallback = blueprint_of(holder).fields[index].fallback;
    made.formula = formula_at(holder, index);
  }
  return made;
}

Setting Setting::part(std::size_t index) const { return part_in(start, index); }

std::optional<Setting> Setting::field(Symbol name) const {
  const Insides& all = insides();
  const Insides::Field* shared = arm_ == nullptr ? all.find(name) : nullptr;
  const auto has_it = [&](const Blueprint& each) { return each.find(name) != nullptr; };
  const auto first = std::find_if(all.arms.begin(), all.arms.end(), has_it);
  const Blueprint* owner = arm_ != nullptr ? arm_ : first != all.arms.end() ? &*first : nullptr;
  std::optional<Setting> made;
  if (const auto index = index_of(start, {name})) {
    made = part(*index);
  } else if (owner != nullptr && has_it(*owner)) {
    made = part_in(defaults_of(*owner, *runtime), *owner->shape->find(name, owner->fields.size()));
    // A default that cannot be computed yet may give this field anything.
    if (is_computed() && !start.is_data() &&
        (fallback == nullptr || runtime->caller->may_give(*formula, name)))
      made = child({name}, *made->constraint, Value::absent());
  } else if (all.further != nullptr) {
    made = each(*all.further);
    made->step.name = name;
  }
  if (made && owner != nullptr && has_it(*owner) && made->documentation == 0)
    made->documentation = (*owner->shape)[*owner->shape->find(name, owner->fields.size())].documentation;
  if (shared != nullptr && all.arms.size() > 1) {
    made->constraint = shared->constraint;
    made->is_derived = is_derived || std::ranges::all_of(all.arms, [&](const Blueprint& arm) {
                         return !has_it(arm) || arm.find(name)->constraint->traits.has(Marking::derived);
                       });
  }
  return made;
}

std::optional<Setting> Setting::item(std::uint32_t index) const {
  if (insides().item == nullptr) return std::nullopt;
  if (index_of(start, {0, index})) return part(index);
  Setting made = each(*insides().item);
  made.step.item = index;
  made.sibling_ = part_of(start, {0, 0});
  return made;
}

Setting Setting::each(const Constraint& inner) const {
  Setting made = child({}, inner, Value::absent());
  made.formula = nullptr;
  return made;
}

bool Setting::starts_in(const Blueprint& candidate) const {
  if (!start.is(Kind::tuple)) return false;
  const std::span<const Blueprint> arms = insides().arms;
  const auto is_among = [&](const Blueprint& wanted) {
    return std::any_of(arms.begin(), arms.end(), [&](const Blueprint& each) { return &each == &wanted; });
  };
  if (arms.size() == 1) return true;
  if (start.is_instance() && is_among(blueprint_of(start)) && is_among(candidate))
    return &blueprint_of(start) == &candidate;
  return std::all_of(candidate.path.begin(), candidate.path.end(), [&](const Constraint* side) {
    return side->traits.kind != Kind::tuple || runtime->checker.surely_fits(start, *side);
  });
}

Setting Setting::in_arm(const Blueprint& chosen) const {
  Setting made = *this;
  made.arm_ = &chosen;
  if (start.is_data() && !starts_in(chosen)) {
    made.start = Value::absent();
    made.formula = nullptr;
  }
  return made;
}

std::vector<Setting> Setting::fields() const {
  std::vector<Setting> found;
  const Insides& all = insides();
  const auto is_declared = [&](Symbol name) {
    return arm_ != nullptr ? arm_->find(name) != nullptr : all.find(name) != nullptr;
  };
  for (const Insides::Field& each : all.fields) {
    if (is_declared(each.name)) found.push_back(*field(each.name));
  }
  // An open tuple's struct has members for the further fields that its value has.
  for (std::size_t i = 0; !all.is_dict && start.is(Kind::tuple) && i < start.size(); ++i) {
    if (!is_declared(start.shape()[i].name) && start.items()[i].is_data()) found.push_back(part(i));
  }
  return found;
}

const Constraint& Setting::reading() const {
  const Constraint& core = constraint->without_null();
  const Value example = start.is_data() ? start : sibling_;
  if ((!core.is<form::Anything>() && !core.says_nothing_of_type()) || !example.is_data() || example.is_null())
    return *constraint;
  const Constraint& like = runtime->constraints.types_of(example, true);
  // The reader keeps a secret only if it is told of it.
  return constraint->traits.mentions(Marking::secret)
             ? *runtime->constraints.both(&like, &runtime->constraints.secret())
             : like;
}

bool Setting::is_switch() const { return reading().traits.is_for_bools(); }

std::vector<Value> Setting::named_values() const {
  std::vector<Value> values;
  if (constraint->traits.allows(Kind::boolean) && !constraint->without_null().traits.is_refinement &&
      !constraint->is<form::Anything>())
    values = {Value::boolean(false, 0), Value::boolean(true, 0)};
  walk_parts(*constraint, [&](const Constraint& next) {
    if (const auto* exact = next.as<form::Exactly>(); exact != nullptr && !exact->is_off)
      values.push_back(exact->value);
    if (next.is<form::Tag>()) values.push_back(next.tag_word());
    if (const auto range = model::range_of(next)) values.insert(values.end(), {range->low, range->high});
    return next.is<form::AnyOf>() || next.is<form::AllOf>();
  });
  std::unordered_set<std::string> known;
  std::erase_if(values, [&](Value value) {
    if (!value.is_data() || !runtime->checker.surely_fits(value, *constraint)) return true;
    std::string text(kind_name(value.kind()));
    append_text(text, value, *runtime);
    return !known.insert(std::move(text)).second;
  });
  return values;
}

bool Setting::has_only_named_values() const {
  bool is_closed = true;
  walk_parts(*constraint, [&](const Constraint& next) {
    const Kind kind = next.traits.kind;
    if (next.is<form::AllOf>()) {
      const auto closes = [&](const Constraint* side) {
        return !side->traits.is_refinement && Setting(*side, start, *runtime).has_only_named_values();
      };
      is_closed = is_closed && std::ranges::any_of(next.parts(), closes);
    } else if (!next.is<form::AnyOf>() && !next.is<form::Exactly>() && !next.is<form::Tag>()) {
      is_closed = is_closed && (kind == Kind::boolean || kind == Kind::tuple);
    }
    return next.is<form::AnyOf>();
  });
  return is_closed;
}

std::string Setting::accepts() const {
  const Insides& inner = runtime->blueprints.insides_of(reading());
  std::string text = describe(reading(), *runtime);
  if (inner.item != nullptr && !inner.item->is<form::Anything>())
    text += cat("; each item ", describe(*inner.item, *runtime));
  if (inner.is_dict) text += cat("; each field ", describe(*inner.further, *runtime));
  return text;
}

std::string Setting::default_text() const {
  constexpr std::size_t longest = 200;
  if (!has_default()) return "";
  if (is_secret && (!start.is_null() || is_computed())) return std::string(hidden_text);
  const bool is_own = fallback != nullptr && fallback->formula != nullptr;
  if (start.is_data() && !is_own) return cat(preview(start, *runtime, longest), unit());
  return cat(is_own ? "" : "as in ",
             abbreviate(on_one_line(runtime->sources.masked_text(formula->span)), longest));
}

std::vector<std::string> Setting::marks() const {
  std::vector<std::string> found;
  if (is_fixed) found.emplace_back(constraint->traits.has(Marking::verbatim) ? "verbatim" : "fixed");
  if (is_derived) found.emplace_back("derived");
  if (constraint->traits.has(Marking::when)) found.push_back(condition_text());
  if (is_secret || hides_value(*constraint)) found.emplace_back("secret");
  if (const auto advice = deprecation_of(*constraint)) found.push_back(cat("deprecated: ", *advice));
  if (is_startup_only) found.emplace_back("only at start-up");
  for (const form::Mark* alias : aliases())
    found.push_back(cat(alias->is_former_name ? "formerly " : "also ", ticked(alias->operand.as_string())));
  return found;
}

std::string Setting::condition_text() const {
  std::string text;
  bool is_off = false;
  for (const form::Mark* when : marks_in(*constraint, Marking::when)) {
    text += cat(text.empty() ? "only when " : " and ", quoted_condition(*when->condition, *runtime));
    is_off = is_off || (start.is_data() && runtime->heap.origin_of(start) == when->condition->span.begin);
  }
  if (!is_off || fallback == nullptr || is_computed() || is_secret) return text;
  return cat(text, ", and then by default ", preview(fallback->value, *runtime));
}

bool Setting::is_hidden() const {
  return !start.is_null() && (is_secret || (start.is_primitive() && holds_secret(start, *runtime)));
}

std::string_view Setting::unit() const {
  if (!start.is(Kind::integer) || !constraint->traits.mentions_duration) return {};
  const std::vector<const Measure*> units = measures_in(*constraint);
  return !units.empty() && units[0]->is_duration ? units[0]->symbol : std::string_view();
}

std::string Listed::default_text() const {
  std::vector<std::string> texts;
  for (const Setting& each : in_each_arm) {
    if (std::find(texts.begin(), texts.end(), each.default_text()) == texts.end())
      texts.push_back(each.default_text());
  }
  if (texts.size() < 2) return Setting::default_text();
  std::string joined;
  for (const std::string& text : texts)
    joined += cat(joined.empty() ? "by its arm: " : " or ", text.empty() ? "none" : text);
  return joined;
}

bool Descent::into(const Setting& setting, const std::function<void()>& work) {
  if (setting.is_scalar()) return false;
  const std::vector<const Definition*>& names = setting.insides().recursive_names;
  if (std::find_first_of(names.begin(), names.end(), inside_.begin(), inside_.end()) != names.end())
    return false;
  if (stack_is_nearly_full()) fail_value_depth();
  inside_.insert(inside_.end(), names.begin(), names.end());
  work();
  inside_.resize(inside_.size() - names.size());
  return true;
}

namespace {

/// Gives whether the holder has fields of its own.
bool list_inside(const Listed& holder, Patterns patterns, Descent& descent, std::vector<Listed>& found) {
  bool has_fields = false;
  const auto inside = [&](const Setting& setting, std::string_view name) {
    Listed made{setting, path_with(holder.path, name), false, holder.is_pattern, holder.has_key};
    std::vector<std::string_view> names;
    for (const form::Mark* alias : setting.aliases()) {
      if (!is_whole_name(*alias)) names.push_back(alias->operand.as_string());
    }
    for (const std::string_view alias : names) made.other_paths.push_back(path_with(holder.path, alias));
    for (const std::string& around : holder.other_paths) {
      made.other_paths.push_back(path_with(around, name));
      for (const std::string_view alias : names) made.other_paths.push_back(path_with(around, alias));
    }
    holder.runtime->heap.charge(4 * (sizeof(Listed) + holder.path.size()) * (1 + made.other_paths.size()));
    return made;
  };
  descent.into(holder, [&] {
    const Insides& insides = holder.insides();
    for (const Setting& field : holder.fields()) {
      Listed listed = inside(field, holder.runtime->symbols.text(field.step.name));
      for (const Blueprint& arm : insides.arms.first(
               insides.arms.size() > 1 && !index_of(holder.start, field.step) ? insides.arms.size() : 0)) {
        if (arm.find(field.step.name) != nullptr)
          listed.in_each_arm.push_back(*holder.in_arm(arm).field(field.step.name));
      }
      const std::size_t index = found.size();
      found.push_back(listed);
      const bool is_group = list_inside(listed, patterns, descent, found);
      found[index].is_group = is_group;
      has_fields = true;
    }
    for (const auto& [name, constraint] :
         {std::pair("KEY", insides.is_dict ? insides.further : nullptr), {"N", insides.item}}) {
      if (patterns == Patterns::left_out || constraint == nullptr) continue;
      Listed each = inside(holder.each(*constraint), name);
      each.is_pattern = true;
      each.has_key = each.has_key || name[0] == 'K';
      if (!constraint->is<form::Anything>()) list_inside(each, patterns, descent, found);
    }
  });
  return has_fields;
}

}  // namespace

std::vector<Listed> list_settings(const Setting& top, Patterns patterns) {
  std::vector<Listed> found;
  Descent descent;
  list_inside({top, ""}, patterns, descent, found);
  return found;
}

}  // namespace ucg::settings
