#include "grammar/constraints/constraint_store.hpp"

#include <unordered_set>

#include "grammar/constraints/traits.hpp"
#include "grammar/platform/deep_stack.hpp"

namespace ucg {

Constraints field_constraints(const form::Record& record) {
  Constraints each(record.fields->size());
  for (std::size_t i = 0; i < each.size(); ++i) each[i] = (*record.fields)[i].constraint;
  return each;
}

const Constraint& defined_body(const Constraint& name, const Store& store) {
  if (name.body() == nullptr) {
    fail(name.span, cat(ticked(store.symbols.text(name.definition()->name)),
                        " cannot check a value inside its own definition"));
  }
  return *name.body();
}

const Constraint* ConstraintStore::make(Form form, Span span) {
  Constraint made{std::move(form), span, {}, static_cast<std::uint32_t>(all_.size())};
  store_.heap.charge(sizeof(Constraint) + 64 + made.parts().size() * sizeof(void*));
  made.traits = traits_of(made);
  if (made.traits.depth > 2 * max_depth + 2) fail_value_depth();
  note_depth(made.traits.depth / 4);
  return &all_.add(std::move(made));
}

const Constraint* ConstraintStore::type(const TypeName& name, Span span) {
  return make(form::OfKind{name.kind, name.bits != 0 ? &name : nullptr, name.name == "int"}, span);
}

const Constraint* ConstraintStore::any_of(Constraints arms, Span span) {
  constexpr std::size_t most_arms_scanned = 16;
  form::AnyOf any{std::move(arms)};
  for (std::uint32_t i = 0; any.arms.size() > most_arms_scanned && i < any.arms.size(); ++i) {
    if (any.arms[i]->is_word()) {
      any.sorted_words.push_back(any.arms[i]->as<form::Exactly>()->value.as_string());
    } else {
      any.other_arms.push_back(i);
    }
  }
  std::sort(any.sorted_words.begin(), any.sorted_words.end());
  return make(std::move(any), span);
}

const Constraint* ConstraintStore::both(const Constraint* first, const Constraint* second) {
  if (first == nullptr || first == second) return second;
  if (second == nullptr) return first;
  Constraints parts = first->is<form::AllOf>() ? first->as<form::AllOf>()->parts : Constraints{first};
  if (std::find(parts.begin(), parts.end(), second) != parts.end()) return first;
  parts.push_back(second);
  return make(form::AllOf{std::move(parts)}, second->span);
}

const Constraint* ConstraintStore::with_parts(const Constraint& original, Constraints parts) {
  if (const auto* record = original.as<form::Record>()) {
    if (parts == field_constraints(*record)) return &original;
    Shape* fields = store_.shapes.fresh();
    for (std::size_t i = 0; i < parts.size(); ++i)
      store_.shapes.append(*fields,
                           {(*record->fields)[i].name, (*record->fields)[i].documentation, parts[i]});
    form::Record changed = *record;
    changed.fields = fields;
    return make(std::move(changed), original.span);
  }
  if (std::equal(parts.begin(), parts.end(), original.parts().begin())) return &original;
  if (original.is<form::AnyOf>()) return any_of(std::move(parts), original.span);
  if (original.is<form::AllOf>()) return make(form::AllOf{std::move(parts)}, original.span);
  if (original.is<form::Dict>()) return make(form::Dict{parts[0]}, original.span);
  form::List changed = *original.as<form::List>();
  changed.item = parts[0];
  return make(changed, original.span);
}

const Constraint* ConstraintStore::tagged(const Constraint& constraint) {
  if (const Definition* definition = constraint.definition()) {
    const bool changes = definition->body == nullptr || definition->body != definition->tagged_body;
    return changes ? definition->tagged_reference : &constraint;
  }
  if (!constraint.is<form::Record>() && !constraint.is<form::AnyOf>() && !constraint.is<form::AllOf>())
    return &constraint;
  if (const auto known = tagged_.find(&constraint); known != tagged_.end()) return known->second;
  const Constraint* result = tag_parts(constraint);
  return tagged_[&constraint] = result;
}

const Constraint* ConstraintStore::tag_parts(const Constraint& constraint) {
  if (stack_is_nearly_full()) fail_value_depth();
  const auto* record = constraint.as<form::Record>();
  Constraints parts = record != nullptr ? field_constraints(*record)
                                        : Constraints(constraint.parts().begin(), constraint.parts().end());
  for (const Constraint*& part : parts) {
    if (record == nullptr) {
      part = tagged(*part);
    } else if (part->is<form::Like>() && part->tag_word().is(Kind::string)) {
      part = make(form::Tag{part->tag_word(), part}, part->span);
    }
  }
  return with_parts(constraint, std::move(parts));
}

Definition& ConstraintStore::declare(const Definition& heading) {
  store_.heap.charge(sizeof(Definition));
  Definition& definition = definitions_.emplace_back(heading);
  definition.reference = make(form::Named{&definition}, definition.span);
  definition.tagged_reference = make(form::Named{&definition, true}, definition.span);
  return definition;
}

/// A name that is its own arm adds nothing to itself, and checking it would never end.
void ConstraintStore::drop_own_arms(const Definition& definition) {
  Constraints pending = {definition.body};
  std::unordered_set<const Constraint*> seen;
  while (!pending.empty()) {
    const Constraint* next = pending.back();
    pending.pop_back();
    if (next->serial <= definition.tagged_reference->serial || !seen.insert(next).second) continue;
    if (const Constraint* body = next->body()) pending.push_back(body);
    Form& form = all_[next->serial].form;
    auto* any = std::get_if<form::AnyOf>(&form);
    auto* all = std::get_if<form::AllOf>(&form);
    if (any == nullptr && all == nullptr) continue;
    for (const Constraint*& part : any != nullptr ? any->arms : all->parts) {
      if (part->definition() == &definition) part = make(form::Nothing(), definition.span);
      pending.push_back(part);
    }
  }
}

void ConstraintStore::define(Definition& definition, const Constraint* body) {
  const std::string name = ticked(store_.symbols.text(definition.name));
  if (!body->traits.finite) {
    fail(error(definition.span, cat("no finite value fits ", name, ", because it always contains itself"))
             .with_help(cat("give it a way to end: ", name, " in a list, or with `| NULL`")));
  }
  const auto is_own = [&](const Constraint* part) { return part->definition() == &definition; };
  const std::size_t first_made = definition.tagged_reference->serial + 1;
  for (std::size_t i = first_made; i < all_.size() && !definition.mentions_itself; ++i) {
    definition.mentions_itself = std::ranges::any_of(all_[i].parts(), is_own);
    if (const auto* record = all_[i].as<form::Record>())
      definition.mentions_itself = std::ranges::any_of(field_constraints(*record), is_own);
  }
  definition.body = body;
  if (definition.mentions_itself) drop_own_arms(definition);
  definition.tagged_body = tagged(*body);
  for (const Constraint* reference : {definition.reference, definition.tagged_reference})
    all_[reference->serial].traits = traits_of(*reference);
  // What mentions the name was made before anything was known of it.
  for (std::size_t i = first_made; i < all_.size() && definition.mentions_itself; ++i) {
    const std::uint32_t depth = all_[i].traits.depth;
    all_[i].traits = traits_of(all_[i]);
    all_[i].traits.depth = depth;
  }
}

}  // namespace ucg
