#include "codegen/cpp/marked_part.hpp"

#include "grammar/constraints/type_flow.hpp"

namespace ucg::cpp {

MarkedPart::MarkedPart(model::Bound whole, Value typed, const Constraint* declared, Runtime& runtime)
    : bound(whole), typed_(typed), declared_(declared), runtime_(runtime), arm_(find_arm()) {
  while (!bound.is_missing() && bound.schema().is<model::Choice>()) bound = bound.arm();
}

std::array<const Constraint*, 2> MarkedPart::constraints() const {
  const TypeHint hint = runtime_.heap.hint_of(typed_);
  return {declared_, hint.checked ? hint.constraint : nullptr};
}

const Blueprint* MarkedPart::find_arm() const {
  if (typed_.is_instance()) return &blueprint_of(typed_);
  const auto fits = [&](const Constraint* side) { return runtime_.checker.surely_fits(typed_, *side); };
  for (const Constraint* each : constraints()) {
    if (each == nullptr || each->says_nothing_of_type() ||
        (!typed_.is(Kind::tuple) && !typed_.is(Kind::list)))
      continue;
    for (const Blueprint& arm : runtime_.blueprints.of(*each, typed_.kind())) {
      if (arm.is_only || std::ranges::all_of(arm.path, fits)) return &arm;
    }
  }
  return nullptr;
}

MarkedPart MarkedPart::part_at(model::Bound part, std::size_t index) const {
  const Constraint* declared = arm_ != nullptr ? arm_->rest : nullptr;
  if (typed_.is(Kind::list)) return {part, flow::item(typed_, index, runtime_.heap), declared, runtime_};
  const Field field = typed_.shape()[index];
  if (const Blueprint::Field* own = arm_ != nullptr ? arm_->find(field.name) : nullptr)
    declared = own->constraint;
  return {part, flow::field(typed_, index, runtime_.heap), declared != nullptr ? declared : field.constraint,
          runtime_};
}

MarkedPart MarkedPart::member(std::size_t index) const {
  const Symbol name = bound.schema().as<model::Record>()->members[index].name;
  const auto own = typed_.shape().find(name, typed_.size());
  if (own) return part_at(bound.member(index), *own);
  const Blueprint::Field* field = arm_ != nullptr ? arm_->find(name) : nullptr;
  return {bound.member(index), Value::absent(), field != nullptr ? field->constraint : nullptr, runtime_};
}

bool MarkedPart::has(Marking marking) const {
  return std::ranges::any_of(
      constraints(), [&](const Constraint* each) { return each != nullptr && each->traits.has(marking); });
}

const TypeName* MarkedPart::width() const {
  const TypeName* type = bound.schema().as<model::Scalar>()->type;
  // Only a constraint makes a type narrower than 64 bits.
  bool is_named = type->bits < 64;
  for (const Constraint* each : constraints()) {
    if (each == nullptr || is_named) continue;
    walk_parts(*each, [&](const Constraint& side) {
      is_named = is_named || (side.is<form::OfKind>() && side.as<form::OfKind>()->width != nullptr);
      return side.is<form::AllOf>() || side.is<form::AnyOf>();
    });
  }
  return is_named ? type : nullptr;
}

}  // namespace ucg::cpp
