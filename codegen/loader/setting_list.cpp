#include "codegen/loader/setting_list.hpp"

#include "codegen/model/facts.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/constraints/describe.hpp"
#include "grammar/platform/deep_stack.hpp"
#include "grammar/values/print.hpp"

namespace ucg::loader {
namespace {

class SettingLister {
 public:
  explicit SettingLister(Places& places) : places_(places), runtime_(places.runtime) {}

  /// Gives whether it has fields of its own.
  bool add_inside(const Setting& holder) {
    const Traits& traits = holder.constraint->traits;
    const Constraint* const body = &holder.constraint->without_null();
    if ((!traits.allows(Kind::tuple) && !traits.allows(Kind::list)) ||
        std::find(enclosing_.begin(), enclosing_.end(), body) != enclosing_.end())
      return false;
    if (stack_is_nearly_full()) fail_value_depth();
    enclosing_.push_back(body);
    const Place& place = places_.of(*holder.constraint);
    const std::size_t first = found.size();
    add_fields(holder, place);
    const bool has_fields = found.size() > first;
    for (const auto& [step, constraint] :
         {std::pair("KEY", place.is_dict ? place.further : nullptr), {"N", place.item}}) {
      if (constraint == nullptr || constraint->is<form::Anything>()) continue;
      Setting each = inside(holder, step, *constraint);
      each.is_pattern = true;
      each.has_key = each.has_key || step[0] == 'K';
      add_inside(each);
    }
    enclosing_.pop_back();
    return has_fields;
  }

  std::vector<Setting> found;

 private:
  void add_fields(const Setting& holder, const Place& place) {
    const Value start = holder.start;
    for (const Place::Field& field : place.fields) {
      Setting setting = inside(holder, runtime_.symbols.text(field.name), *field.constraint);
      setting.fallback = field.fallback;
      setting.documentation = field.documentation;
      if (const auto index =
              start.is(Kind::tuple) ? start.shape().find(field.name, start.size()) : std::nullopt) {
        setting.start = start.items()[*index];
        setting.is_default = start.is_instance() && !InstanceTrailer::is_given(start, *index);
      } else if (field.fallback != nullptr) {
        setting.start = field.fallback->value;
      }
      add(setting);
    }
    // An open tuple's struct has members for the further fields that the constant has.
    for (std::size_t i = 0;
         place.further != nullptr && !place.is_dict && start.is(Kind::tuple) && i < start.size(); ++i) {
      const Field field = start.shape()[i];
      if (place.find(field.name) != nullptr || !start.items()[i].is_data()) continue;
      Setting setting = inside(holder, runtime_.symbols.text(field.name),
                               reading_constraint(*place.further, start.items()[i], runtime_));
      setting.documentation = field.documentation;
      setting.start = start.items()[i];
      setting.span = runtime_.heap.span_of(setting.start);
      add(setting);
    }
  }

  static Setting inside(const Setting& holder, std::string_view name, const Constraint& constraint) {
    return {.path = cat(holder.path, holder.path.empty() ? "" : ".", name),
            .constraint = &constraint,
            .span = constraint.span,
            .is_secret = holder.is_secret || constraint.traits.is_secret,
            .is_fixed = holder.is_fixed || constraint.traits.is_fixed,
            .is_pattern = holder.is_pattern,
            .has_key = holder.has_key};
  }

  void add(const Setting& setting) {
    runtime_.heap.charge(4 * (sizeof(Setting) + setting.path.size()));
    const std::size_t index = found.size();
    found.push_back(setting);
    const bool is_group = add_inside(setting);
    found[index].is_group = is_group;
  }

  Places& places_;
  Runtime& runtime_;
  Constraints enclosing_;
};

}  // namespace

std::vector<Setting> settings_of(const model::Loadable& start, Places& places) {
  SettingLister lister(places);
  const Traits& traits = start.constraint->traits;
  lister.add_inside({.constraint = start.constraint,
                     .start = start.value(),
                     .is_secret = traits.is_secret,
                     .is_fixed = traits.is_fixed});
  return std::move(lister.found);
}

void require_distinct_names(const model::Loadable& start, Places& places) {
  const std::vector<Setting> settings = settings_of(start, places);
  std::unordered_map<std::string, const Setting*> by_variable;
  for (const Setting& setting : settings) {
    const auto [other, is_new] = by_variable.emplace(spelt(setting.path, Spelling::variable), &setting);
    if (is_new) continue;
    fail(error(setting.span.known() ? setting.span : start.span,
               cat(ticked(other->second->path), " and ", ticked(setting.path),
                   " would both be set by the variable ", ticked(cat("…", other->first))))
             .with_note(other->second->span, "the other one is here")
             .with_help("rename one of them; the loader needs a name for each setting"));
  }
}

std::string constraint_text(const Setting& setting, Places& places) {
  const Runtime& runtime = places.runtime;
  const Constraint& declared = reading_constraint(*setting.constraint, setting.start, places.runtime);
  const Place& place = places.of(declared);
  std::string text = describe(declared, runtime);
  if (place.item != nullptr && !place.item->is<form::Anything>())
    text += cat("; each item ", describe(*place.item, runtime));
  if (place.is_dict) text += cat("; each field ", describe(*place.further, runtime));
  return text;
}

std::string default_text(const Setting& setting, const Runtime& runtime) {
  constexpr std::size_t longest = 200;
  const Value start = setting.start;
  if (setting.is_default && setting.fallback != nullptr && setting.fallback->formula != nullptr) {
    return setting.is_secret
               ? std::string(hidden_text)
               : abbreviate(on_one_line(runtime.sources.masked_text(setting.fallback->span)), longest);
  }
  if (start.is(Kind::absent)) return setting.constraint->traits.may_be_absent ? "NULL" : "";
  if (setting.is_secret && !start.is_null()) return std::string(hidden_text);
  return cat(preview(start, runtime, longest), unit_of(start, *setting.constraint));
}

std::vector<std::string> marks_of(const Setting& setting) {
  std::vector<std::string> marks;
  if (setting.is_fixed) marks.emplace_back("fixed");
  if (setting.is_secret || model::hides_value(*setting.constraint)) marks.emplace_back("secret");
  if (const auto advice = model::deprecation_of(*setting.constraint))
    marks.push_back(cat("deprecated: ", *advice));
  return marks;
}

std::string_view unit_of(Value value, const Constraint& constraint) {
  if (!value.is(Kind::integer) || !constraint.traits.mentions_duration) return {};
  const std::vector<const Measure*> units = measures_in(constraint);
  return !units.empty() && units[0]->is_duration ? units[0]->symbol : std::string_view();
}

}  // namespace ucg::loader
