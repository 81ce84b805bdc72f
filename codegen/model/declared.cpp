#include "codegen/model/declared.hpp"

#include <map>
#include <numeric>

#include "codegen/model/intersection.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/constraints/marks.hpp"
#include "grammar/constraints/type_flow.hpp"
#include "grammar/platform/deep_stack.hpp"
#include "grammar/values/integer.hpp"
#include "grammar/values/print.hpp"

namespace ucg::model {
namespace {

/// A duration shares its type with no other int.
const TypeName* scalar_in(Slot slot) {
  const auto* scalar = core_of(slot).schema->as<Scalar>();
  return scalar != nullptr && scalar->unit == nullptr ? scalar->type : nullptr;
}

/// The narrowest type that holds every one of these arms, which are scalars of one kind.
const TypeName& common_scalar(const std::vector<Slot>& arms) {
  const Kind kind = scalar_in(arms[0])->kind;
  TypeName needed{"", kind, 0, std::numeric_limits<std::int64_t>::max(),
                  std::numeric_limits<std::int64_t>::min()};
  bool has_width = false;
  for (const Slot& arm : arms) {
    TypeName own = *scalar_in(arm);
    has_width = has_width || &widest(kind) != scalar_in(arm);
    const Constraint& constraint = arm.constraint->resolved();
    form::Range ends{Value::absent(), Value::absent()};
    if (const auto* exact = constraint.as<form::Exactly>()) ends = {exact->value, exact->value};
    if (const auto* range = constraint.as<form::Range>()) ends = *range;
    if (ends.low.is(Kind::integer)) own.lowest = ends.low.as_int();
    if (ends.high.is(Kind::integer)) own.highest = ends.high.as_int();
    needed = {"", kind, std::max(needed.bits, own.bits), std::min(needed.lowest, own.lowest),
              std::max(needed.highest, own.highest)};
  }
  if (!has_width) return widest(kind);
  return *std::find_if(type_names.begin(), type_names.end(), [&](const TypeName& type) {
    if (type.kind != kind || type.bits == 0) return false;
    return kind == Kind::floating ? type.bits == needed.bits
                                  : type.lowest <= needed.lowest && type.highest >= needed.highest;
  });
}

/// A name's own arms join these, unless it is an enum, or has arms that would bring it in again.
void collect_arms(const Constraint& choice, Constraints& arms, std::unordered_set<const Constraint*>& seen) {
  if (stack_is_nearly_full()) fail_value_depth();
  for (const Constraint* part : choice.parts()) {
    const Constraint& resolved = part->resolved();
    if (resolved.is_null() || resolved.is<form::Nothing>() || !seen.insert(&resolved).second) continue;
    if (resolved.is<form::AnyOf>() && !part->is_recursive() &&
        !(part->is<form::Named>() && is_enumeration(resolved))) {
      collect_arms(resolved, arms, seen);
    } else {
      arms.push_back(part);
    }
  }
}

bool mentions_wide_int(const Constraint& constraint) {
  if (const auto* range = constraint.as<form::Range>()) return range->low.is_wide() || range->high.is_wide();
  if (const auto* exact = constraint.as<form::Exactly>()) return exact->value.is_wide();
  return constraint.is<form::Like>() && constraint.as<form::Like>()->example.is_wide();
}

void drop_repeated_words(Constraints& words) {
  const auto text_of = [](const Constraint* word) { return word->as<form::Exactly>()->value.as_string(); };
  // Most enums are short and have none, which is quicker to see than a set is to make.
  constexpr std::size_t most_compared = 12;
  const auto is_unique = [&](const Constraint* word) {
    return std::ranges::count_if(words, [&](const Constraint* other) {
             return is_same_word(text_of(word), text_of(other));
           }) == 1;
  };
  if (words.size() <= most_compared && std::ranges::all_of(words, is_unique)) return;
  std::unordered_set<std::string_view> seen;
  std::erase_if(words, [&](const Constraint* word) { return !seen.insert(text_of(word)).second; });
}

/// If any word has a number, one that has none follows the highest.
void add_numbers(Enumeration& form, const Constraints& words, Span span, const Store& store) {
  std::map<Integer, std::string_view> taken;
  for (const Constraint* each : words) {
    const form::Exactly& word = *each->as<form::Exactly>();
    if (word.number.is(Kind::absent)) continue;
    if (const auto [other, is_new] = taken.emplace(Integer::of(word.number), word.value.as_string()); !is_new)
      fail(span, cat(ticked(word.value.as_string()), " and ", ticked(other->second), " both have the value ",
                     preview(word.number, store)));
  }
  if (taken.empty()) return;
  std::optional<Integer> highest = taken.rbegin()->first;
  for (const Constraint* each : words) {
    const form::Exactly& word = *each->as<form::Exactly>();
    const bool has_number = word.number.is(Kind::integer);
    if (!has_number) highest = add(*highest, {1, false});
    if (!highest) fail(span, cat("no value is left for ", ticked(word.value.as_string()), " in this enum"));
    form.numbers.push_back(has_number ? word.number : *to_value(highest, 0));
    if (form.numbers.back().is_wide() && taken.begin()->first.is_negative)
      fail(span, "no C++ type holds the values of this enum, which go from below 0 to 2^63 or more");
    form.documentation.push_back(word.documentation);
  }
}

}  // namespace

bool DeclaredTypes::only_primitives_fit(const Constraint& constraint) {
  const auto [entry, is_new] = flat_.try_emplace(&constraint);
  if (is_new) entry->second = is_flat(constraint);
  return entry->second;
}

Slot DeclaredTypes::slot_for(const Constraint& constraint, const Schema* parent) {
  if (stack_is_nearly_full()) fail_value_depth();
  // What a name stands for is a type of its own.
  // And `u16 & in 1..9` is quicker to work out again than to remember.
  const bool is_shared =
      (constraint.is<form::AnyOf>() || (constraint.is<form::AllOf>() && constraint.traits.depth > 1)) &&
      (parent == nullptr || !parent->is<Named>());
  if (const auto known = is_shared ? flat_slots_.find(&constraint) : flat_slots_.end();
      known != flat_slots_.end())
    return known->second;
  Slot slot = from_form(constraint, parent);
  slot.constraint = &constraint;
  if (constraint.traits.mentions(Marking::secret) &&
      (constraint.is<form::Record>() || constraint.is<form::AllOf>()))
    mark_secrets(*core_of(slot).schema, constraint);
  const auto is_settled = [](const Slot& each) {
    return core_of(each).schema->is<Enumeration>() || scalar_in(each) != nullptr;
  };
  const auto* choice = slot.schema->as<Choice>();
  if (is_shared && (choice != nullptr ? std::all_of(choice->arms.begin(), choice->arms.end(), is_settled)
                                      : is_settled(slot)))
    flat_slots_.emplace(&constraint, slot);
  return slot;
}

/// `Db & {key = secret}` has the type of `Db`, which then has to hide that member.
void DeclaredTypes::mark_secrets(const Schema& schema, const Constraint& constraint) {
  if (const auto* choice = schema.as<Choice>()) {
    for (const Slot& arm : choice->arms) {
      if (core_of(arm).schema->is<Record>()) mark_secrets(*core_of(arm).schema, constraint);
    }
  }
  if (!schema.is<Record>() || schema.unit != &drafts_.unit) return;
  const std::span<const Blueprint> arms = runtime_.blueprints.of(constraint, Kind::tuple);
  for (Member& member : drafts_.edit<Record>(schema).members) {
    for (const Blueprint& arm : arms)
      member.may_show_secret = member.may_show_secret || may_show_secret(arm, member.name, runtime_);
  }
}

Slot DeclaredTypes::from_form(const Constraint& constraint, const Schema* parent) {
  if (constraint.traits.is_refinement) return drafts_.make_pending(parent);
  if (const auto* quantity = constraint.as<form::Quantity>()) return drafts_.quantity(*quantity->measure);
  if (const Definition* definition = constraint.definition()) return from_name(*definition);
  if (constraint.is<form::Record>()) return from_record(constraint, parent);
  if (constraint.is<form::List>()) return from_list(constraint, parent);
  if (constraint.is<form::AnyOf>()) return from_arms(constraint, parent);
  if (const auto* all = constraint.as<form::AllOf>()) {
    const Constraint& both = intersection_of(*all, runtime_);
    return {both.is_null() ? &drafts_.make(Null(), parent) : slot_for(both, parent).schema,
            constraint.traits.may_be_absent};
  }
  if (const auto* values = constraint.as<form::Dict>()) {
    const Schema& dict = drafts_.make(Dict(), parent);
    const Slot value = slot_for(*values->value, &dict);
    drafts_.edit<Dict>(dict).value = value;
    return {&dict};
  }
  const Kind kind = constraint.traits.kind;
  if (kind < Kind::boolean || kind > Kind::string) return drafts_.make_pending(parent);
  if (mentions_wide_int(constraint)) return drafts_.scalar(type_named("u64"));
  const auto* type = constraint.as<form::OfKind>();
  return drafts_.scalar(type != nullptr && type->width != nullptr ? *type->width : widest(kind));
}

Slot DeclaredTypes::from_name(const Definition& definition) {
  Unit& unit = drafts_.unit;
  const Schema* found = nullptr;
  const auto look_in = [&](const Unit& other) {
    if (const auto entry = other.named.find(&definition); found == nullptr && entry != other.named.end())
      found = entry->second;
  };
  look_in(unit);
  for (const Unit* dependency : unit.dependencies) {
    if (!unshared_.contains(&definition)) look_in(*dependency);
  }
  if (found != nullptr) {
    if (in_use_.insert(found).second) unit.names_in_use.push_back(found);
    return {found};
  }
  Schema& named = drafts_.make(Named{&definition}, nullptr);
  named.owner = &definition;
  named.passes_primitives = true;
  unit.named[&definition] = &named;
  unit.names_in_use.push_back(*in_use_.insert(&named).first);
  const Slot body =
      definition.body != nullptr ? slot_for(*definition.body, &named) : drafts_.make_pending(&named);
  drafts_.edit<Named>(named).body = body;
  return {&named};
}

Slot DeclaredTypes::from_list(const Constraint& constraint, const Schema* parent) {
  const Schema& list = drafts_.make(List(), parent);
  const Constraint* declared = constraint.for_item();
  const Slot item = declared != nullptr ? slot_for(*declared, &list) : drafts_.make_pending(&list);
  drafts_.edit<List>(list) = {item, constraint.as<form::List>()->count};
  Slot slot{&list};
  if (constraint.example().is(Kind::list)) take_example_(slot, constraint.example());
  return slot;
}

Slot DeclaredTypes::from_record(const Constraint& constraint, const Schema* parent) {
  const form::Record& wanted = *constraint.as<form::Record>();
  const Schema& record = drafts_.make_record(parent);
  drafts_.edit<Record>(record).members.reserve(wanted.fields->size());
  for (std::size_t i = 0; i < wanted.fields->size(); ++i) {
    const Field field = (*wanted.fields)[i];
    if (std::string_view& tag = drafts_.edit<Record>(record).tag;
        tag.empty() && field.constraint->is<form::Tag>())
      tag = field.constraint->tag_word().as_string();
    const Value example =
        wanted.example.is(Kind::tuple) ? flow::field(wanted.example, i, runtime_.heap) : Value::absent();
    if (example.is(Kind::func) || example.is(Kind::module)) continue;
    const Constraint* declared = constraint.for_field(field.name);
    Slot slot = declared != nullptr ? slot_for(*declared, &record) : drafts_.make_pending(&record);
    if (example.is_data()) take_example_(slot, example);
    const Span span = example.is_data() ? runtime_.heap.span_of(example) : field.constraint->span;
    drafts_.add_member(record,
                       {field.name, field.documentation, span, slot, field.constraint->traits.may_be_absent});
  }
  return {&record};
}

Slot DeclaredTypes::enumeration(const Constraint& constraint, const Schema* parent) {
  Enumeration form;
  Constraints words = arms_of(constraint);
  std::erase_if(words, [](const Constraint* arm) { return !arm->is_word(); });
  drop_repeated_words(words);
  form.words.reserve(words.size());
  for (const Constraint* word : words) form.words.push_back(word->as<form::Exactly>()->value);
  add_numbers(form, words, constraint.span, runtime_);
  runtime_.heap.charge(form.words.size() * 4 * sizeof(Value));
  form.sorted.resize(form.words.size());
  std::iota(form.sorted.begin(), form.sorted.end(), 0);
  std::sort(form.sorted.begin(), form.sorted.end(),
            [&](auto a, auto b) { return form.words[a].as_string() < form.words[b].as_string(); });
  return {&drafts_.make(std::move(form), parent), constraint.traits.may_be_absent};
}

Slot DeclaredTypes::from_arms(const Constraint& constraint, const Schema* parent) {
  const bool nullable = constraint.traits.may_be_absent;
  if (std::ranges::all_of(constraint.parts(), &Constraint::is_word) && !constraint.parts().empty())
    return enumeration(constraint, parent);
  Constraints direct = constraint.as<form::AnyOf>()->arms;
  std::erase_if(direct, [](const Constraint* arm) { return arm->is_null() || arm->is<form::Nothing>(); });
  if (direct.size() == 1 && !direct[0]->is_word()) {
    const Slot only = slot_for(*direct[0], parent);
    return {only.schema, nullable || only.nullable};
  }
  if (is_enumeration(constraint)) return enumeration(constraint, parent);

  Choice choice;
  std::unordered_set<const Constraint*> seen;
  collect_arms(constraint, choice.tests, seen);
  if (choice.tests.empty()) return {&drafts_.make(Null(), parent)};
  Schema& schema = drafts_.make(Choice(), parent);
  for (const Constraint* arm : choice.tests)
    choice.arms.push_back({slot_for(*arm, &schema).schema, false, arm});
  share_scalars(choice);
  schema.passes_primitives = std::any_of(choice.arms.begin(), choice.arms.end(), [](const Slot& arm) {
    const Schema& core = *core_of(arm).schema;
    return core.is<Pending>() || core.is<Choice>() || core.is<Named>();
  });
  drafts_.edit<Choice>(schema) = std::move(choice);
  return {&schema, nullable};
}

/// Gives all the scalars of one kind one type, and makes one arm of those that stand side by side.
void DeclaredTypes::share_scalars(Choice& choice) {
  std::map<Kind, std::vector<Slot>> groups;
  for (const Slot& arm : choice.arms) {
    if (const TypeName* type = scalar_in(arm)) groups[type->kind].push_back(arm);
  }
  std::map<Kind, const Schema*> shared;
  for (const auto& [kind, group] : groups) shared[kind] = drafts_.scalar(common_scalar(group)).schema;
  for (Slot& arm : choice.arms) {
    if (const TypeName* type = scalar_in(arm)) arm.schema = shared[type->kind];
  }
  Choice shorter;
  for (std::size_t first = 0, end = 0; first < choice.arms.size(); first = end) {
    Constraints tests;
    for (; end < choice.arms.size() && choice.arms[end].schema == choice.arms[first].schema; ++end)
      tests.push_back(choice.tests[end]);
    shorter.tests.push_back(tests.size() == 1 ? tests[0]
                                              : runtime_.constraints.any_of(tests, tests[0]->span));
    shorter.arms.push_back({choice.arms[first].schema, false, shorter.tests.back()});
  }
  choice = std::move(shorter);
}

}  // namespace ucg::model
