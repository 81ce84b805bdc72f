// Chooses the blueprint for a tuple: the one whose tags it has, or else the first that it can be built by.

#include "grammar/constraints/building.hpp"
#include "grammar/constraints/marks.hpp"
#include "grammar/constraints/overrides.hpp"
#include "grammar/platform/deep_stack.hpp"

namespace ucg {
namespace {

const Change* change_for(Symbol name, const Change* changes) {
  const Change* latest = nullptr;
  for (; changes != nullptr; changes = changes->next) {
    if (changes->field.name == name) latest = changes;
  }
  return latest;
}

/// What was given for a field, or an absent value.
Value given_for(Symbol name, const Makings& makings) {
  if (const Change* change = change_for(name, makings.changes)) return change->value;
  const Value base = makings.base;
  const auto index = base.is(Kind::tuple) ? base.shape().find(name, base.size()) : std::nullopt;
  return index ? base.items()[*index] : Value::absent();
}

enum class Tags : std::uint8_t { differ, say_nothing, match };

Tags compare_tags(const Blueprint& arm, const Makings& makings) {
  Tags verdict = Tags::say_nothing;
  bool all_match = true;
  for (std::size_t i = 0; i < arm.fields.size(); ++i) {
    const Constraint* tag = tag_in(*arm.fields[i].constraint);
    const Value given = tag != nullptr ? given_for((*arm.shape)[i].name, makings) : Value::absent();
    if (given.is(Kind::absent)) continue;
    const bool matches = given.is(Kind::string) && given.as_string() == tag->tag_word().as_string();
    if (!matches && tag->is<form::Tag>()) return Tags::differ;
    all_match = all_match && matches;
    verdict = all_match ? Tags::match : Tags::say_nothing;
  }
  return verdict;
}

/// How many more of the given names it has than it lacks.
long likeness(const Blueprint& arm, const Makings& makings) {
  long score = 0;
  const auto count = [&](Symbol name) { score += arm.shape->find(name, arm.fields.size()) ? 1 : -1; };
  for (std::size_t i = 0; makings.base.is(Kind::tuple) && i < makings.base.size(); ++i)
    count(makings.base.shape()[i].name);
  for (const Change* change = makings.changes; change != nullptr; change = change->next)
    count(change->field.name);
  return score;
}

bool has_same_fields(Value a, Value b) {
  for (std::size_t i = 0; a.size() == b.size() && i < a.size(); ++i) {
    if (a.shape()[i].name != b.shape()[i].name ||
        MemoKey::of(nullptr, a.items()[i]) != MemoKey::of(nullptr, b.items()[i]))
      return false;
  }
  return a.size() == b.size();
}

void conceal_changes(const Makings& makings, const Constraint& constraint, Runtime& runtime) {
  const std::span<const Blueprint> arms = runtime.blueprints.of(constraint, Kind::tuple);
  const auto is_ruled_out = [&](const Blueprint& arm) { return compare_tags(arm, makings) == Tags::differ; };
  const bool has_known_tag = arms.size() > 1 && !std::all_of(arms.begin(), arms.end(), is_ruled_out);
  for (const Blueprint& arm : arms) {
    if (has_known_tag && is_ruled_out(arm)) continue;
    for (const Change* change = makings.changes; change != nullptr; change = change->next) {
      const auto index = arm.shape->find(change->field.name, arm.fields.size());
      const Constraint* field = constraint.traits.has(Marking::secret)
                                    ? &runtime.constraints.secret()
                                    : arm.constraint_at(index.value_or(arm.fields.size()));
      if (field == nullptr || !field->traits.mentions(Marking::secret)) continue;
      // A tuple that goes on from the one that is there may rely on that one's tag.
      const Value held = part_of(makings.base, {change->field.name});
      if (!held.is(Kind::tuple) || change->late == nullptr) conceal_secrets(change->value, *field, runtime);
      if (change->inner != nullptr) conceal_changes({held, change->inner}, *field, runtime);
    }
  }
}

/// `newer` has the fields that are given again, and so do not count.
bool has_room(const Blueprint& arm, const Makings& makings, const Change* newer, const Insides& insides,
              Runtime& runtime) {
  const auto takes = [&](Symbol name, Value value, bool is_given) {
    runtime.heap.spend(1);
    if (change_for(name, newer) != nullptr) return true;
    const Blueprint::Field* field = arm.find(name);
    if (field == nullptr)
      return !is_given || (arm.open && (arm.rest == nullptr || !value.is(Kind::string) ||
                                        arm.rest->traits.builds || arm.rest->traits.allows(Kind::string)));
    return !insides.find(name)->is_tag || value.is(Kind::absent) ||
           runtime.checker.surely_fits(value, *field->constraint);
  };
  const Value base = makings.base;
  for (std::size_t i = 0; base.is(Kind::tuple) && i < base.size(); ++i) {
    const Symbol name = base.shape()[i].name;
    if (change_for(name, makings.changes) == nullptr && !takes(name, base.items()[i], is_given(base, i)))
      return false;
  }
  for (const Change* change = makings.changes; change != nullptr; change = change->next) {
    const bool counts =
        insides.find(change->field.name) == nullptr || change_for(change->field.name, change) == change;
    if (counts && !takes(change->field.name, change->value, true)) return false;
  }
  return true;
}

bool has_its_tags(const Blueprint& arm, const Makings& makings) {
  for (std::size_t i = 0; i < arm.fields.size(); ++i) {
    const Symbol name = (*arm.shape)[i].name;
    if (required_tag(arm.fields[i]).is(Kind::string) && arm.fields[i].fallback == nullptr &&
        change_for(name, makings.changes) == nullptr && !index_of(makings.base, {name}))
      return false;
  }
  return true;
}

}  // namespace

std::vector<const Blueprint*> arms_with_room(const Constraint& constraint, const Makings& makings,
                                             Runtime& runtime) {
  const Insides& insides = runtime.blueprints.insides_of(constraint);
  std::vector<const Blueprint*> found;
  for (const Blueprint& arm : insides.arms) {
    if (has_room(arm, makings, nullptr, insides, runtime)) found.push_back(&arm);
  }
  return found;
}

NewArm new_arm_for(const Constraint& constraint, const Makings& held, const Change* layer, Runtime& runtime) {
  const Insides& insides = runtime.blueprints.insides_of(constraint);
  const auto is_word = [](Value value, Value word) {
    return value.is(Kind::string) && value.as_string() == word.as_string();
  };
  bool repeats_tag = false;
  for (const Change* change = layer; change != nullptr; change = change->next) {
    for (const Blueprint& arm : insides.arms) {
      const Blueprint::Field* field = change->value.is(Kind::absent) ? nullptr : arm.find(change->field.name);
      const Value word = field != nullptr ? required_tag(*field) : Value::absent();
      if (!word.is(Kind::string) || !is_word(given_for(change->field.name, held), word)) continue;
      if (!is_word(change->value, word)) return NewArm::by_tag;
      repeats_tag = true;
    }
  }
  const Makings alone{Value::absent(), layer};
  bool has_other_arm = false;
  for (const Blueprint* arm : arms_with_room(constraint, alone, runtime)) {
    if (has_room(*arm, held, layer, insides, runtime)) return NewArm::none;
    // A field of a tagged arm, without the tag, is more likely a mistake than a choice of that arm.
    has_other_arm = has_other_arm || has_its_tags(*arm, alone);
  }
  // For that reason, what is held is not dropped in silence if it lacks its tag.
  const std::vector<const Blueprint*> held_arms = arms_with_room(constraint, held, runtime);
  const auto is_chosen = [&](const Blueprint* arm) { return has_its_tags(*arm, held); };
  // What fits no arm is a mistake, which only repeating its tag does not mend.
  const bool may_go = held_arms.empty() ? !repeats_tag : std::ranges::any_of(held_arms, is_chosen);
  return has_other_arm && may_go ? NewArm::by_fields : NewArm::none;
}

Value Building::tuple(const Constraint& constraint, const Makings& makings, const Path& path,
                      bool always_instance) {
  if (stack_is_nearly_full()) fail_value_depth();
  if (constraint.traits.mentions(Marking::secret)) {
    conceal_secrets(makings.base, constraint, runtime_);
    conceal_changes(makings, constraint, runtime_);
  }
  const Value& base = makings.base;
  const Blueprint* own = base.is_instance() ? &blueprint_of(base) : nullptr;
  if (own != nullptr && own->is_only && own->constraint == &constraint)
    return from_blueprint(*own, makings, path, true);
  const std::span<const Blueprint> arms = runtime_.blueprints.of(constraint, Kind::tuple);
  const auto is_own_arm = [&](const Blueprint& arm) { return arm.is_for(*own->constraint); };
  if (own == nullptr || std::any_of(arms.begin(), arms.end(), is_own_arm))
    return from_some_arm(arms, makings, path, always_instance || own != nullptr, constraint);

  // An instance of some other constraint stays one, if this constraint would change nothing in it.
  const Value other = makings.changes != nullptr ? tuple(*own->constraint, makings, path, true) : base;
  if (other.is(Kind::absent)) return other;
  const Value built = from_some_arm(arms, {other, nullptr, makings.place}, path, always_instance, constraint);
  return built.is(Kind::tuple) && has_same_fields(built, other) ? other : built;
}

Value Building::from_some_arm(std::span<const Blueprint> arms, Makings makings, const Path& path,
                              bool always_instance, const Constraint& constraint) {
  if (arms.empty()) {
    const Value given =
        makings.base.is(Kind::tuple) ? makings.base : empty_tuple(makings.place.begin, runtime_);
    return checked(constraint, given, path);
  }
  if (arms.size() == 1) return from_arm(arms[0], makings, path, always_instance);
  // A merge that brings another tag replaces the tuple.
  if (makings.changes != nullptr && makings.changes->merges && makings.base.is_instance() &&
      compare_tags(blueprint_of(makings.base), makings) == Tags::differ) {
    makings.base = Value::absent();
  }
  if (makings.changes != nullptr && makings.changes->is_define &&
      new_arm_for(constraint, {makings.base}, makings.changes, runtime_) != NewArm::none) {
    makings.base = Value::absent();
  }
  // With no other arm to fall back on, there is no need to try this one out first.
  const auto is_possible = [&](const Blueprint& arm) { return compare_tags(arm, makings) != Tags::differ; };
  if (!unshared_.empty() && std::count_if(arms.begin(), arms.end(), is_possible) == 1)
    return from_arm(*std::find_if(arms.begin(), arms.end(), is_possible), makings, path, always_instance);
  return by_best_arm([&] { return from_first_arm(arms, makings, path, always_instance); });
}

Value Building::from_first_arm(std::span<const Blueprint> arms, const Makings& makings, const Path& path,
                               bool always_instance) {
  const Blueprint* likeliest = nullptr;
  for (const Tags wanted : {Tags::match, Tags::say_nothing}) {
    const bool had_match = likeliest != nullptr;
    for (const Blueprint& arm : arms) {
      runtime_.heap.spend(1 + arm.fields.size());
      if (compare_tags(arm, makings) != wanted) continue;
      const Value built = tentatively([&] { return from_arm(arm, makings, path, always_instance); });
      if (!built.is(Kind::absent)) return built;
      if (!had_match && (likeliest == nullptr || likeness(arm, makings) > likeness(*likeliest, makings)))
        likeliest = &arm;
    }
  }
  if (!wants_faults()) return Value::absent();
  return likeliest != nullptr ? from_arm(*likeliest, makings, path, always_instance)
                              : wrong_tag(arms, makings, path);
}

Value Building::from_arm(const Blueprint& arm, const Makings& makings, const Path& path,
                         bool always_instance) {
  const bool has_fields = !arm.fields.empty() || !arm.rules.empty();
  if (always_instance || has_fields) return from_blueprint(arm, makings, path, true);
  Value result = makings.base.is(Kind::tuple) ? makings.base : empty_tuple(makings.place.begin, runtime_);
  const bool is_plain = result.has_role(TupleRole::plain) && !result.shape().has_constraints();
  if (arm.rest != nullptr && !are_finished(*arm.rest, result.items())) {
    const auto built =
        is_plain && makings.changes == nullptr ? built_in_place(*arm.rest, result, path) : std::nullopt;
    if (!built) return from_blueprint(arm, makings, path, false);
    result = *built;
  } else if (makings.changes != nullptr && arm.rest != nullptr) {
    if (!is_plain || !makings.base.is(Kind::tuple)) return from_blueprint(arm, makings, path, false);
    result = with_entries_changed(arm, result, makings, path);
  } else if (makings.changes != nullptr) {
    // Nothing says what is in it, so it is changed as any plain tuple is.
    result = runtime_.is_in_layer(makings.changes->site.begin)
                 ? with_entries_changed(arm, result, makings, path)
                 : with_changes(result, makings.changes, Override::copy,
                                site_.known() ? site_ : makings.place, runtime_);
  }
  if (result.is(Kind::absent)) return result;
  const auto refuses = [&](const Constraint* check) {
    return checked(*check, result, path).is(Kind::absent);
  };
  return std::any_of(arm.checks.begin(), arm.checks.end(), refuses) ? Value::absent() : result;
}

Value Building::wrong_tag(std::span<const Blueprint> arms, const Makings& makings, const Path& path) {
  for (std::size_t i = 0; i < arms[0].fields.size(); ++i) {
    const Symbol name = (*arms[0].shape)[i].name;
    const Value given = given_for(name, makings);
    Constraints words;
    for (const Blueprint& arm : arms) {
      const auto index = arm.shape->find(name, arm.fields.size());
      const Constraint* tag = index ? tag_in(*arm.fields[*index].constraint) : nullptr;
      if (tag != nullptr) words.push_back(tag);
    }
    if (words.empty() || given.is(Kind::absent)) continue;
    const Constraint& tags = *runtime_.constraints.any_of(words, words[0]->span);
    if (checked(tags, given, path.field(runtime_.symbols.text(name))).is(Kind::absent))
      return Value::absent();
  }
  return from_arm(arms[0], makings, path, true);
}

}  // namespace ucg
