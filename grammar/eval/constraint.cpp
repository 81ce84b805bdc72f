#include "grammar/eval/constraint.hpp"

#include <unordered_set>

#include "grammar/eval/print.hpp"
#include "grammar/eval/runtime.hpp"
#include "grammar/source/unicode.hpp"

namespace ucg {
namespace {

bool combines(const Constraint& c) {
  return c.form == Form::either || c.form == Form::both || c.form == Form::named;
}

void summarize(Constraint& c) {
  const bool is_literal = c.form == Form::exact || c.form == Form::range;
  c.literal_kinds =
      is_literal ? static_cast<std::uint16_t>(1U << static_cast<unsigned>(c.kind)) : std::uint16_t{0};
  c.finite = c.form != Form::nothing && c.form != Form::either && (c.form != Form::named || !c.parts.empty());
  c.mentions_f32 = c.width == &type_named("f32");
  unsigned tuple_arms = c.form == Form::tuple ? 1 : 0;
  for (const Constraint* part : c.parts) {
    c.depth = std::max(c.depth, part->depth + 1);
    c.mentions_f32 = c.mentions_f32 || part->mentions_f32;
    if (!combines(c)) continue;
    c.finite = c.form == Form::either ? c.finite || part->finite : c.finite && part->finite;
    c.literal_kinds |= part->literal_kinds;
    tuple_arms = c.form == Form::either ? tuple_arms + part->tuple_arms
                                        : std::max<unsigned>(tuple_arms, part->tuple_arms);
  }
  c.tuple_arms = static_cast<std::uint8_t>(std::min(tuple_arms, 2U));
  for (std::size_t i = 0; c.fields != nullptr && i < c.fields->size(); ++i) {
    const Constraint& field = *(*c.fields)[i].constraint;
    c.depth = std::max(c.depth, field.depth + 1);
    c.finite = c.finite && field.finite;
    c.mentions_f32 = c.mentions_f32 || field.mentions_f32;
  }
  constexpr std::size_t most_arms_scanned = 16;
  if (c.form == Form::either && c.parts.size() > most_arms_scanned) {
    for (const Constraint* arm : c.parts) {
      if (arm->form == Form::exact && arm->kind == Kind::string)
        c.sorted_words.push_back(arm->value.as_string());
    }
    std::sort(c.sorted_words.begin(), c.sorted_words.end());
  }
  if (c.depth > 2 * max_depth + 2) fail_value_depth();
}

std::string describe_within(const Constraint& constraint, const Runtime& runtime, unsigned depth) {
  const Constraint& c = constraint.resolved();
  const auto bound = [&](Value value) { return value.is(Kind::absent) ? "" : preview(value, runtime); };
  std::string kind(kind_with_article(c.kind));
  switch (c.form) {
    case Form::anything: return "any value";
    case Form::nothing: return "nothing";
    case Form::exact: return preview(c.value, runtime);
    case Form::range: return cat(kind, " in ", bound(c.value), "..", bound(c.high));
    case Form::pattern: return cat("a str that matches ", preview(c.value, runtime));
    case Form::type:
      if (c.width == nullptr) return kind;
      kind = cat(c.width->name[0] == 'u' ? "a " : "an ", c.width->name);
      if (c.kind == Kind::floating) return kind;
      return cat(kind, " (", std::to_string(c.width->lowest), " to ", std::to_string(c.width->highest), ")");
    case Form::either:
    case Form::both: break;
    default: return kind;
  }
  if (depth > 2) return "...";
  constexpr std::size_t most_shown = 10;
  std::vector<std::string> phrases;
  for (const Constraint* part : c.form == Form::either ? arms_of(c) : c.parts) {
    std::string phrase = phrases.size() < most_shown ? describe_within(*part, runtime, depth + 1) : "...";
    if (std::find(phrases.begin(), phrases.end(), phrase) == phrases.end())
      phrases.push_back(std::move(phrase));
  }
  std::string text;
  for (std::size_t i = 0; i < phrases.size(); ++i) {
    text += cat(i == 0                   ? ""
                : i + 1 < phrases.size() ? ", "
                : c.form == Form::either ? " or "
                                         : " and ",
                phrases[i]);
  }
  return abbreviate(text, 300);
}

}  // namespace

const Constraint& Constraint::resolved() const {
  const Constraint* c = this;
  while (c->form == Form::named && !c->parts.empty()) c = c->parts[0];
  return *c;
}

const Constraint& Constraint::without_null() const {
  const Constraint* c = &resolved();
  while (c->form == Form::either && c->parts.size() == 2 &&
         (c->parts[0]->is_null() || c->parts[1]->is_null())) {
    c = &c->parts[c->parts[0]->is_null() ? 1 : 0]->resolved();
  }
  return *c;
}

const Constraint* Constraint::for_item() const {
  const Constraint& c = without_null();
  return c.form == Form::list && !c.parts.empty() && !c.is_by_example() ? c.parts[0] : nullptr;
}

const Constraint* Constraint::for_field(Symbol field) const {
  const Constraint& c = without_null();
  if (c.form == Form::dict) return c.parts[0];
  const auto index = c.form == Form::tuple ? c.fields->find(field, c.fields->size()) : std::nullopt;
  if (!index) return nullptr;
  // In a value used as an example, only what has `::` or is a constraint says more than the field's own
  // value.
  const bool declared = !c.is_by_example() || c.value.shape()[*index].constraint != nullptr ||
                        c.value.items()[*index].is(Kind::constraint);
  return declared ? (*c.fields)[*index].constraint : nullptr;
}

Constraint* Constraints::make(Constraint constraint) {
  const std::size_t field_count = constraint.fields != nullptr ? constraint.fields->size() : 0;
  runtime_.heap.charge(sizeof(Constraint) + 64 + constraint.parts.size() * sizeof(void*) + field_count * 48);
  constraint.serial = static_cast<std::uint32_t>(all_.size());
  summarize(constraint);
  return &all_.emplace_back(std::move(constraint));
}

const Constraint* Constraints::type(const TypeName& name, Span span) {
  return make(
      {.form = Form::type, .span = span, .kind = name.kind, .width = name.bits != 0 ? &name : nullptr});
}

const Constraint* Constraints::list_of(std::vector<const Constraint*> items, Span span) {
  if (items.size() > 1) items = {make({.form = Form::either, .span = span, .parts = items})};
  return make({.form = Form::list, .span = span, .kind = Kind::list, .parts = std::move(items)});
}

const Constraint* Constraints::dict_of(const Constraint* value, Span span) {
  return make({.form = Form::dict, .span = span, .kind = Kind::tuple, .parts = {value}});
}

const Constraint* Constraints::both(const Constraint* first, const Constraint* second) {
  if (first == nullptr || first == second) return second;
  if (second == nullptr) return first;
  std::vector<const Constraint*> parts = first->form == Form::both ? first->parts : std::vector{first};
  if (std::find(parts.begin(), parts.end(), second) != parts.end()) return first;
  parts.push_back(second);
  return make({.form = Form::both, .span = second->span, .parts = std::move(parts)});
}

const Constraint* Constraints::from_value(Value value, Span span, std::size_t depth) {
  if (depth > max_depth) fail_value_depth();
  runtime_.heap.spend(1);
  if (const TypeHint hint = runtime_.heap.hint_of(value); hint && hint.constraint->is_schema_of(value))
    return hint.constraint;
  switch (value.kind()) {
    case Kind::constraint: return &value.as_constraint();
    // As in a copy, a NULL in an example leaves the type open.
    case Kind::null: return make({.form = Form::anything, .span = span});
    case Kind::list:
    case Kind::tuple: break;
    default: return make({.form = Form::example, .span = span, .kind = value.kind(), .value = value});
  }
  const MemoKey key = MemoKey::of(nullptr, value);
  if (const auto known = examples_.find(key); known != examples_.end()) return known->second;
  return examples_[key] = from_items(value, runtime_.heap.span_of(value), depth);
}

const Constraint* Constraints::from_items(Value value, Span span, std::size_t depth) {
  const auto convert = [&](Value item) { return from_value(item, runtime_.heap.span_of(item), depth + 1); };
  if (value.is(Kind::tuple)) {
    Shape* fields = runtime_.shapes.fresh();
    for (std::size_t i = 0; i < value.size(); ++i) {
      Field field = value.shape()[i];
      if (field.constraint == nullptr) field.constraint = convert(value.items()[i]);
      fields->append(field);
    }
    return make({.form = Form::tuple,
                 .span = span,
                 .kind = Kind::tuple,
                 .value = value,
                 .fields = fields,
                 .open = true});
  }
  std::vector<const Constraint*> arms;
  std::unordered_set<Kind> seen;
  for (const Value item : value.items()) {
    if (!item.is_primitive() || seen.insert(item.kind()).second) arms.push_back(convert(item));
  }
  if (arms.size() > 1) arms = {make({.form = Form::either, .span = span, .parts = arms})};
  return make(
      {.form = Form::list, .span = span, .kind = Kind::list, .value = value, .parts = std::move(arms)});
}

void Constraints::define(Constraint& named, const Constraint* definition) {
  const std::string name = ticked(runtime_.symbols.text(named.name));
  if (!definition->finite) {
    fail(error(named.span, cat("no finite value fits ", name, ", because it always contains itself"))
             .with_help(cat("give it a way to end: ", name, " in a list, or with `| NULL`")));
  }
  named.parts = {definition};
  summarize(named);
  const auto mentions_name = [&](const Constraint& c) {
    for (std::size_t i = 0; c.fields != nullptr && i < c.fields->size(); ++i) {
      if ((*c.fields)[i].constraint == &named) return true;
    }
    return std::find(c.parts.begin(), c.parts.end(), &named) != c.parts.end();
  };
  if (std::any_of(all_.begin() + named.serial + 1, all_.end(), mentions_name))
    all_[named.resolved().serial].is_recursive = true;
  // A name that is its own arm adds nothing to itself, and checking it would never end.
  std::vector<const Constraint*> pending = {definition};
  std::unordered_set<const Constraint*> seen;
  while (!pending.empty()) {
    const Constraint* next = pending.back();
    pending.pop_back();
    if (next->serial <= named.serial || !combines(*next) || !seen.insert(next).second) continue;
    for (const Constraint*& part : all_[next->serial].parts) {
      if (part == &named) part = make({.form = Form::nothing, .span = named.span});
      pending.push_back(part);
    }
  }
}

std::vector<const Constraint*> arms_of(const Constraint& constraint) {
  std::vector<const Constraint*> arms;
  std::vector<const Constraint*> pending = {&constraint};
  std::unordered_set<const Constraint*> seen;
  while (!pending.empty()) {
    const Constraint& next = pending.back()->resolved();
    pending.pop_back();
    if (!seen.insert(&next).second || next.form == Form::nothing) continue;
    if (next.form == Form::either) {
      pending.insert(pending.end(), next.parts.rbegin(), next.parts.rend());
    } else {
      arms.push_back(&next);
    }
  }
  return arms;
}

std::string describe(const Constraint& constraint, const Runtime& runtime) {
  return describe_within(constraint, runtime, 0);
}

}  // namespace ucg
