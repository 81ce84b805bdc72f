#include "grammar/constraints/traits.hpp"

namespace ucg {
namespace {

std::uint16_t kind_bit(Kind kind) { return static_cast<std::uint16_t>(1U << static_cast<unsigned>(kind)); }

/// What any constraint has from each one inside it.
void take_in(Traits& whole, const Traits& part) {
  whole.depth = std::max(whole.depth, part.depth + 1);
  whole.mentions_f32 = whole.mentions_f32 || part.mentions_f32;
  whole.mentions_f64 = whole.mentions_f64 || part.mentions_f64;
}

/// What `|` and `&` both have from each side.
void take_in_side(Traits& whole, const Traits& side) {
  take_in(whole, side);
  whole.literal_kinds |= side.literal_kinds;
  whole.has_tags = whole.has_tags || side.has_tags;
}

bool holds_constraint(Value item, const Constraint& made_from_it) {
  return item.is(Kind::constraint) || made_from_it.traits.example_holds_constraints;
}

struct TraitsOfForm {
  Traits operator()(const form::Anything& /*form*/) const { return {}; }
  Traits operator()(const form::SplicedDict& /*form*/) const { return {.kind = Kind::tuple}; }
  Traits operator()(const form::Nothing& /*form*/) const { return {.finite = false}; }
  Traits operator()(const form::OfKind& type) const {
    return {.kind = type.kind,
            .mentions_f32 = type.width == &type_named("f32"),
            .mentions_f64 = type.width == &type_named("f64")};
  }
  Traits operator()(const form::Like& like) const { return {.kind = like.example.kind()}; }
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

  Traits operator()(const form::List& list) const {
    Traits traits{.kind = Kind::list};
    if (list.item == nullptr) return traits;
    take_in(traits, list.item->traits);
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
    for (std::size_t i = 0; i < record.fields->size(); ++i) {
      const Constraint& field = *(*record.fields)[i].constraint;
      take_in(traits, field.traits);
      traits.finite = traits.finite && field.traits.finite;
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
      traits.finite = traits.finite || arm->traits.finite;
      traits.tuple_arms = static_cast<std::uint8_t>(std::min(traits.tuple_arms + arm->traits.tuple_arms, 2));
    }
    return traits;
  }

  Traits operator()(const form::AllOf& all) const {
    Traits traits{.may_be_absent = true};
    for (const Constraint* part : all.parts) {
      take_in_side(traits, part->traits);
      traits.may_be_absent = traits.may_be_absent && part->traits.may_be_absent;
      traits.finite = traits.finite && part->traits.finite;
      traits.tuple_arms = std::max(traits.tuple_arms, part->traits.tuple_arms);
    }
    return traits;
  }

  Traits operator()(const form::Named& named) const {
    if (named.definition->body == nullptr) return {.finite = false};
    Traits traits = named.definition->body->traits;
    traits.kind = Kind::absent;
    traits.example_holds_constraints =
        traits.example_holds_constraints && named.definition->schema.is(Kind::tuple);
    ++traits.depth;
    return traits;
  }
};

}  // namespace

Traits traits_of(const Constraint& constraint) { return std::visit(TraitsOfForm(), constraint.form); }

}  // namespace ucg
