#include "codegen/cpp/sketcher.hpp"
#include "grammar/source/deep_stack.hpp"

namespace ucg::cpp {
namespace {

bool is_scalar(Kind kind) { return kind >= Kind::boolean && kind <= Kind::string; }
bool is_word(const Constraint* arm) { return arm->form == Form::exact && arm->kind == Kind::string; }

const TypeName& widest(Kind kind) {
  return type_named(kind == Kind::integer ? "i64" : kind == Kind::floating ? "f64" : kind_name(kind));
}

std::vector<const Constraint*> arms_but_null(const Constraint& constraint) {
  std::vector<const Constraint*> arms = arms_of(constraint);
  std::erase_if(arms, [](const Constraint* arm) { return arm->is_null(); });
  return arms;
}

bool is_enumeration(const Constraint& constraint) {
  if (constraint.resolved().form != Form::either) return false;
  const auto arms = arms_but_null(constraint);
  return !arms.empty() && std::all_of(arms.begin(), arms.end(), is_word);
}

/// The narrowest type that holds every one of these arms, which are scalars of one kind.
const TypeName& common_scalar(const std::vector<Sketch::Arm>& arms) {
  const Kind kind = arms[0].slot.sketch->scalar->kind;
  TypeName needed{"", kind, 0, std::numeric_limits<std::int64_t>::max(),
                  std::numeric_limits<std::int64_t>::min()};
  bool has_width = false;
  for (const Sketch::Arm& arm : arms) {
    const Constraint& constraint = arm.constraint->resolved();
    TypeName own = *arm.slot.sketch->scalar;
    has_width = has_width || &widest(kind) != arm.slot.sketch->scalar;
    if (kind == Kind::integer && (constraint.form == Form::exact || constraint.form == Form::range)) {
      const Value high = constraint.form == Form::exact ? constraint.value : constraint.high;
      if (constraint.value.is(kind)) own.lowest = constraint.value.as_int();
      if (high.is(kind)) own.highest = high.as_int();
    }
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

/// How much a constraint says about a C++ type. Of `A & B`, the higher one decides.
unsigned precision(const Constraint& constraint, unsigned levels = 3) {
  const Constraint& c = constraint.resolved();
  if (c.width != nullptr) return 200 - c.width->bits;
  if (c.form == Form::anything || c.says_nothing_of_type() || levels == 0) return 0;
  if (c.form == Form::example) return 10;
  if (c.form == Form::tuple) return c.open ? 150 : 160;
  if (c.form == Form::dict) return 155;
  if (is_enumeration(c)) return 210;
  unsigned best = 20;
  for (const Constraint* part : c.parts) best = std::max(best, precision(*part, levels - 1));
  return c.form == Form::either ? best - 1 : best;
}

}  // namespace

Sketch* Sketcher::make(Sort sort, const Sketch* parent) {
  runtime_.heap.charge(sizeof(Sketch));
  Sketch& sketch = unit_.sketches.emplace_back();
  sketch.sort = sort;
  sketch.unit = &unit_;
  if (parent != nullptr) {
    sketch.owner = parent->owner;
    sketch.depth = parent->depth + (parent->only_forwards() || parent->sort == Sort::choice ? 0 : 1);
  }
  if (sketch.depth > max_depth || stack_is_nearly_full()) fail_value_depth();
  if (sort == Sort::record) sketch.member_index = runtime_.shapes.fresh();
  if (sort == Sort::open) {
    sketch.queued = true;
    to_infer_.push_back(&sketch);
  }
  return &sketch;
}

Slot Sketcher::scalar(const TypeName& type) {
  Sketch*& sketch = scalars_[static_cast<std::size_t>(&type - type_names.data())];
  if (sketch == nullptr) sketch = make(Sort::scalar, nullptr);
  sketch->scalar = type.bits != 0 ? &type : &widest(type.kind);
  return {sketch};
}

Sketch::Member& Sketcher::add_member(Sketch& record, const Field& field, Span span, Slot slot) {
  record.member_index->append({field.name});
  return record.members.emplace_back(Sketch::Member{field.name, field.documentation, span, slot});
}

Slot Sketcher::from_constraint(const Constraint& constraint, const Sketch* parent, bool as_arm) {
  switch (constraint.form) {
    case Form::named: return from_name(constraint);
    case Form::tuple: return from_tuple(constraint, parent, as_arm || constraint.is_arm);
    case Form::either: return from_either(constraint, parent);
    case Form::both: return from_both(constraint, parent, as_arm);
    case Form::list:
    case Form::dict: {
      Sketch* container = make(constraint.form == Form::list ? Sort::list : Sort::dict, parent);
      const bool declared = !constraint.parts.empty() && !constraint.is_by_example();
      container->inner =
          declared ? from_constraint(*constraint.parts[0], container) : Slot{make(Sort::open, container)};
      Slot slot{container};
      if (constraint.is_by_example()) absorb(slot, constraint.value);
      return slot;
    }
    default:
      if (!is_scalar(constraint.kind)) return {make(Sort::open, parent)};
      return scalar(constraint.width != nullptr ? *constraint.width : widest(constraint.kind));
  }
}

Slot Sketcher::from_name(const Constraint& constraint) {
  Sketch* sketch = nullptr;
  const auto look_in = [&](const Unit& unit) {
    if (const auto found = unit.named.find(&constraint); sketch == nullptr && found != unit.named.end())
      sketch = found->second;
  };
  look_in(unit_);
  for (const Unit* dependency : unit_.dependencies) {
    if (!hindsight_.unshared.contains(&constraint)) look_in(*dependency);
  }
  const bool is_new = sketch == nullptr;
  if (is_new) sketch = unit_.named[&constraint] = make(Sort::named, nullptr);
  if (in_use_.insert(sketch).second) unit_.named_in_use.push_back(sketch);
  if (is_new) {
    sketch->constraint = sketch->owner = &constraint;
    sketch->inner = constraint.parts.empty() ? Slot{make(Sort::open, sketch)}
                                             : from_constraint(*constraint.parts[0], sketch);
  }
  return {sketch};
}

Slot Sketcher::from_tuple(const Constraint& constraint, const Sketch* parent, bool as_arm) {
  Sketch* record = make(Sort::record, parent);
  for (std::size_t i = 0; i < constraint.fields->size(); ++i) {
    const Field field = (*constraint.fields)[i];
    if (as_arm && record->tag.empty() && field.constraint->can_tag())
      record->tag = field.constraint->value.as_string();
    const Value example = constraint.is_by_example() ? field_with_hint(constraint.value, i) : Value::absent();
    if (example.is(Kind::func) || example.is(Kind::module)) continue;
    const Constraint* declared = constraint.for_field(field.name);
    Slot slot = declared != nullptr ? from_constraint(*declared, record) : Slot{make(Sort::open, record)};
    if (example.is_data()) absorb(slot, example);
    add_member(*record, field, example.is_data() ? runtime_.heap.span_of(example) : field.constraint->span,
               slot);
  }
  return {record};
}

void Sketcher::collect_arms(const Constraint& constraint, bool as_arm, std::vector<Sketch::Arm>& arms,
                            std::unordered_set<const Constraint*>& seen) {
  if (stack_is_nearly_full()) fail_value_depth();
  as_arm = as_arm || constraint.tags_arms;
  for (const Constraint* part : constraint.parts) {
    const Constraint& resolved = part->resolved();
    if (resolved.is_null() || resolved.form == Form::nothing || !seen.insert(&resolved).second) continue;
    // A name's own arms join these, unless it is an enum, or has arms that would bring it in again.
    const bool keeps_name = part->form == Form::named && (resolved.is_recursive || is_enumeration(resolved));
    if (resolved.form == Form::either && !keeps_name) {
      collect_arms(resolved, as_arm, arms, seen);
    } else {
      arms.push_back({part, Kind::absent, as_arm, {}});
    }
  }
}

Slot Sketcher::from_either(const Constraint& constraint, const Sketch* parent) {
  const bool nullable = runtime_.checker.fits(Value::absent(), constraint);
  std::vector<const Constraint*> direct = constraint.parts;
  std::erase_if(direct,
                [](const Constraint* part) { return part->is_null() || part->form == Form::nothing; });
  if (direct.size() == 1 && !is_word(direct[0])) {
    const Slot only = from_constraint(*direct[0], parent);
    return {only.sketch, nullable || only.nullable};
  }
  if (is_enumeration(constraint)) {
    Sketch* enumeration = make(Sort::enumeration, parent);
    std::unordered_set<std::string_view> seen;
    for (const Constraint* word : arms_but_null(constraint)) {
      if (seen.insert(word->value.as_string()).second) enumeration->words.push_back(word->value);
    }
    return {enumeration, nullable};
  }

  Sketch* choice = make(Sort::choice, parent);
  std::unordered_set<const Constraint*> seen;
  collect_arms(constraint, false, choice->arms, seen);
  if (choice->arms.empty()) return {make(Sort::null, parent)};
  std::map<Kind, std::vector<Sketch::Arm>> scalars;
  const auto scalar_in = [](const Sketch::Arm& arm) { return core_of(arm.slot).sketch->scalar; };
  for (Sketch::Arm& arm : choice->arms) {
    arm.slot = {from_constraint(*arm.constraint, choice, arm.as_arm).sketch};
    if (const TypeName* type = scalar_in(arm))
      scalars[type->kind].push_back({arm.constraint, type->kind, false, core_of(arm.slot)});
  }
  std::map<Kind, Slot> shared;
  for (const auto& [kind, group] : scalars) shared[kind] = scalar(common_scalar(group));
  for (Sketch::Arm& arm : choice->arms) {
    if (const TypeName* type = scalar_in(arm)) arm.slot = shared[type->kind];
  }
  return {choice, nullable};
}

/// `(A | B) & C` as `A & C | B & C`, without the arms that nothing can fit.
const Constraint* Sketcher::distributed(const Constraint& either, const Constraint& other, bool other_first) {
  const Kind wanted = other.resolved().kind;
  std::vector<const Constraint*> arms;
  for (const Constraint* arm : either.parts) {
    const Kind kind = arm->resolved().kind;
    if (arm->is_null()) {
      if (runtime_.checker.fits(arm->value, other)) arms.push_back(arm);
    } else if (kind == wanted || kind == Kind::absent || wanted == Kind::absent) {
      arms.push_back(runtime_.constraints.make(
          {.form = Form::both, .parts = {other_first ? &other : arm, other_first ? arm : &other}}));
    }
  }
  return runtime_.constraints.make(
      {.form = Form::either, .span = either.span, .parts = std::move(arms), .tags_arms = either.tags_arms});
}

/// One constraint with what two tuples, lists or dicts both say of their parts, if they are such a pair.
const Constraint* Sketcher::merged(const Constraint& first, const Constraint& second) {
  const Constraint& a = first.resolved();
  const Constraint& b = second.resolved();
  // Merging the parts of a recursive constraint would never end.
  if (a.is_recursive || b.is_recursive || a.says_nothing_of_type() || b.says_nothing_of_type())
    return nullptr;
  if (a.form == Form::either && !is_flat(a)) return distributed(a, second, false);
  if (b.form == Form::either && !is_flat(b)) return distributed(b, first, true);
  if (a.form != b.form) return nullptr;
  Constraint result{.form = a.form,
                    .span = a.span,
                    .kind = a.kind,
                    .open = a.open && b.open,
                    .is_arm = a.is_arm || b.is_arm};
  if (a.form == Form::list || a.form == Form::dict) {
    result.parts = {runtime_.constraints.both(a.parts[0], b.parts[0])};
    return runtime_.constraints.make(std::move(result));
  }
  if (a.form != Form::tuple) return nullptr;
  // A closed, named tuple already has every field, so the other only narrows its values.
  if ((first.form == Form::named && !a.open) || (second.form == Form::named && !b.open)) return nullptr;
  Shape* fields = runtime_.shapes.fresh();
  for (const auto& [own, other] : {std::pair(a.fields, b.fields), std::pair(b.fields, a.fields)}) {
    for (std::size_t i = 0; i < own->size(); ++i) {
      Field field = (*own)[i];
      if (fields->find(field.name, fields->size())) continue;
      if (const auto twin = other->find(field.name, other->size())) {
        field.constraint = runtime_.constraints.both(field.constraint, (*other)[*twin].constraint);
      }
      fields->append(field);
    }
  }
  result.fields = fields;
  return runtime_.constraints.make(std::move(result));
}

Slot Sketcher::from_both(const Constraint& constraint, const Sketch* parent, bool as_arm) {
  // A value fits every part, so the type of any one can hold it.
  const Constraint* best = constraint.parts[0];
  for (const Constraint* part : std::span(constraint.parts).subspan(1)) {
    const Constraint* joint = merged(*best, *part);
    best = joint != nullptr ? joint : precision(*part) > precision(*best) ? part : best;
  }
  const Slot slot = from_constraint(*best, parent, as_arm);
  return {slot.sketch, runtime_.checker.fits(Value::absent(), constraint)};
}

}  // namespace ucg::cpp
