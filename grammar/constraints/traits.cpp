#include "grammar/constraints/traits.hpp"

namespace ucg {
namespace {

std::uint16_t kind_bit(Kind kind) { return static_cast<std::uint16_t>(1U << static_cast<unsigned>(kind)); }

constexpr std::uint16_t every_kind = 0xFFFF;

/// What any constraint has from each one inside it.
void take_in(Traits& whole, const Traits& part) {
  whole.depth = std::max(whole.depth, part.depth + 1);
  whole.mentions_f32 = whole.mentions_f32 || part.mentions_f32;
  whole.mentions_f64 = whole.mentions_f64 || part.mentions_f64;
  whole.mentions_duration = whole.mentions_duration || part.mentions_duration;
  whole.all_marks |= part.all_marks;
  whole.runs_code = whole.runs_code || part.runs_code;
  whole.builds = whole.builds || part.builds;
}

/// What `|` and `&` both have from each side.
void take_in_side(Traits& whole, const Traits& side) {
  take_in(whole, side);
  whole.literal_kinds |= side.literal_kinds;
  whole.has_tags = whole.has_tags || side.has_tags;
  whole.has_rules = whole.has_rules || side.has_rules;
  whole.own_marks |= side.own_marks;
}

bool holds_constraint(Value item, const Constraint& made_from_it) {
  return item.is(Kind::constraint) || made_from_it.traits.example_holds_constraints;
}

struct TraitsOfForm {
  Traits operator()(const form::Anything& /*form*/) const { return {.kinds = every_kind}; }
  Traits operator()(const form::SplicedDict& /*form*/) const { return {.kind = Kind::tuple}; }
  Traits operator()(const form::Nothing& /*form*/) const { return {.finite = false}; }
  Traits operator()(const form::OfKind& type) const {
    const unsigned float_bits = type.kind == Kind::floating && type.width != nullptr ? type.width->bits : 0;
    return {.kind = type.kind, .mentions_f32 = float_bits == 32, .mentions_f64 = float_bits == 64};
  }
  Traits operator()(const form::Like& like) const {
    return {.kind = like.example.kind(), .kinds = kind_bit(Kind::null)};
  }
  Traits operator()(const form::Exactly& exact) const {
    const Kind kind = exact.value.kind();
    return {.kind = kind, .may_be_absent = kind == Kind::null, .literal_kinds = kind_bit(kind)};
  }
  Traits operator()(const form::Tag& /*form*/) const { return {.kind = Kind::string}; }
  Traits operator()(const form::Range& range) const {
    const Kind kind = (range.low.is_number() ? range.low : range.high).kind();
    return {.kind = kind, .literal_kinds = kind_bit(kind)};
  }
  Traits operator()(const form::Pattern& /*form*/) const { return {.kind = Kind::string}; }

  Traits operator()(const form::Quantity& quantity) const {
    return {.kind = Kind::integer, .mentions_duration = quantity.measure->is_duration, .builds = true};
  }
  Traits operator()(const form::Where& /*form*/) const {
    return {.kinds = every_kind, .runs_code = true, .is_refinement = true};
  }
  Traits operator()(const form::Length& length) const {
    return {.kinds = static_cast<std::uint16_t>(kind_bit(Kind::string) | kind_bit(Kind::list) |
                                                kind_bit(Kind::tuple)),
            .runs_code = length.count->traits.runs_code,
            .is_refinement = true,
            .depth = length.count->traits.depth + 1};
  }
  Traits operator()(const form::Unique& unique) const {
    return {.kinds = kind_bit(Kind::list), .runs_code = unique.key.is(Kind::func), .is_refinement = true};
  }
  Traits operator()(const form::Mark& mark) const {
    // Code may not come from outside the build.
    const auto marks =
        static_cast<std::uint16_t>(Traits::bit_of(mark.marking) |
                                   (mark.marking == Marking::verbatim ? Traits::bit_of(Marking::fixed) : 0));
    return {.kinds = every_kind,
            .own_marks = marks,
            .all_marks = marks,
            .is_refinement = true,
            .is_only_marks = true};
  }

  Traits operator()(const form::List& list) const {
    Traits traits{.kind = Kind::list};
    if (list.item == nullptr) return traits;
    take_in(traits, list.item->traits);
    if (list.count.value_or(0) > 0) traits.finite = list.item->traits.finite;
    if (list.example.is(Kind::list)) {
      const auto items = list.example.items();
      traits.example_holds_constraints = std::all_of(
          items.begin(), items.end(), [&](Value item) { return holds_constraint(item, *list.item); });
    }
    return traits;
  }

  Traits operator()(const form::Dict& dict) const {
    Traits traits{.kind = Kind::tuple};
    take_in(traits, dict.value->traits);
    return traits;
  }

  Traits operator()(const form::Record& record) const {
    Traits traits{.kind = Kind::tuple, .tuple_arms = 1};
    traits.has_rules = traits.runs_code = !record.rules.empty();
    traits.builds = traits.has_rules || record.fields->size() > 0;
    for (std::size_t i = 0; i < record.fields->size(); ++i) {
      const Constraint& field = *(*record.fields)[i].constraint;
      take_in(traits, field.traits);
      traits.finite = traits.finite && field.traits.finite;
      if (field.traits.is_dependent()) traits.has_dependents = traits.runs_code = true;
      traits.has_tags = traits.has_tags || field.tag_word().is(Kind::string);
      if (record.example.is(Kind::tuple) && holds_constraint(record.example.items()[i], field))
        traits.example_holds_constraints = true;
    }
    return traits;
  }

  Traits operator()(const form::AnyOf& any) const {
    Traits traits{.finite = false};
    for (const Constraint* arm : any.arms) {
      take_in_side(traits, arm->traits);
      traits.may_be_absent = traits.may_be_absent || arm->traits.may_be_absent;
      traits.kinds |= arm->traits.kinds;
      traits.finite = traits.finite || arm->traits.finite;
      traits.tuple_arms = static_cast<std::uint8_t>(std::min(traits.tuple_arms + arm->traits.tuple_arms, 2));
    }
    return traits;
  }

  Traits operator()(const form::AllOf& all) const {
    Traits traits{.kinds = every_kind, .may_be_absent = true, .is_refinement = true, .is_only_marks = true};
    for (const Constraint* part : all.parts) {
      take_in_side(traits, part->traits);
      traits.kinds &= part->traits.kinds;
      traits.is_refinement = traits.is_refinement && part->traits.is_refinement;
      traits.is_only_marks = traits.is_only_marks && part->traits.is_only_marks;
      traits.may_be_absent =
          traits.may_be_absent && (part->traits.may_be_absent || part->traits.is_only_marks);
      traits.finite = traits.finite && part->traits.finite;
      traits.tuple_arms = std::max(traits.tuple_arms, part->traits.tuple_arms);
    }
    traits.may_be_absent = traits.may_be_absent && !traits.is_only_marks;
    return traits;
  }

  Traits operator()(const form::Named& named) const {
    if (named.definition->body == nullptr) return {.kinds = every_kind, .finite = false};
    Traits traits = named.definition->body->traits;
    traits.kind = Kind::absent;
    traits.example_holds_constraints =
        traits.example_holds_constraints && named.definition->schema.is(Kind::tuple);
    ++traits.depth;
    return traits;
  }
};

}  // namespace

Traits traits_of(const Constraint& constraint) {
  Traits traits = std::visit(TraitsOfForm(), constraint.form);
  if (traits.kind != Kind::absent) traits.kinds |= kind_bit(traits.kind);
  if (traits.kind == Kind::floating) traits.builds = true;
  return traits;
}

}  // namespace ucg
