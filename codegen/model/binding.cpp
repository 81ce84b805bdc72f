#include "codegen/model/binding.hpp"

#include "grammar/constraints/type_flow.hpp"
#include "grammar/platform/deep_stack.hpp"
#include "grammar/values/arithmetic.hpp"

namespace ucg::model {
namespace {

/// One walk of a value beside its schema.
class Binder {
 public:
  /// Unless `thorough`, it goes only where there is an arm to decide.
  Binder(Runtime& runtime, bool thorough, Rounding rounding)
      : runtime_(runtime), thorough_(thorough), rounding_(rounding) {}

  /// `is_inferred` holds below a place whose type came from other values, up to the next name.
  bool walk(Slot slot, Value value, Decision& decision, bool is_inferred, std::size_t depth) {
    if (!thorough_ && !slot.schema->has_choices) return true;
    if (holds(slot, value, decision, is_inferred, depth)) return true;
    if (!misfit) misfit = {value, core_of(slot).schema};
    return false;
  }

  std::optional<Misfit> misfit;

 private:
  bool holds(Slot slot, Value value, Decision& decision, bool is_inferred, std::size_t depth) {
    runtime_.heap.spend(1);
    if (depth > max_depth || stack_is_nearly_full()) fail_value_depth();
    const Slot core = core_of(slot);
    if (value.is_null() || !value.is_data()) return !thorough_ || core.nullable || core.schema->is<Null>();
    is_inferred = !slot.schema->is<Named>() && (is_inferred || slot.constraint == nullptr);
    const Schema& schema = *core.schema;
    if (const auto* scalar = schema.as<Scalar>()) return holds(*scalar->type, value, is_inferred);
    if (const auto* words = schema.as<Enumeration>())
      return value.is(Kind::string) && words->index_of(value.as_string());
    if (const auto* list = schema.as<List>())
      return value.is(Kind::list) && list->count.value_or(value.size()) == value.size() &&
             walk_items(list->item, value, decision, is_inferred, depth);
    if (const auto* dict = schema.as<Dict>())
      return value.is(Kind::tuple) && walk_items(dict->value, value, decision, is_inferred, depth);
    if (const auto* record = schema.as<Record>())
      return value.is(Kind::tuple) && walk_members(*record, value, decision, is_inferred, depth);
    const auto* choice = schema.as<Choice>();
    const auto arm = choice != nullptr ? runtime_.checker.arm_for(value, choice->tests) : std::nullopt;
    if (!arm) return false;
    decision.arm = *arm;
    const Slot chosen = choice->arms[*arm];
    return (!thorough_ && !chosen.schema->has_choices) ||
           walk(chosen, value, *parts_for(decision, 1), is_inferred, depth);
  }

  bool fails_at(Value holder, std::size_t index) {
    misfit->holders.emplace_back(holder, index);
    return false;
  }

  Decision* parts_for(Decision& decision, std::size_t count) {
    auto* parts = runtime_.heap.allocate<Decision>(count);
    std::uninitialized_default_construct_n(parts, count);
    decision.parts = parts;
    return parts;
  }

  bool holds(const TypeName& type, Value value, bool is_inferred) {
    const bool is_float = type.kind == Kind::floating;
    if (is_float && type.bits == 64 && value.is(Kind::integer)) return is_exact_as_double(value);
    if (!value.is(type.kind) || !type.holds(value)) return false;
    return rounding_ == Rounding::allowed || !is_float || type.bits != 32 || !is_inferred ||
           !flow::needs_doubles(value, runtime_);
  }

  bool walk_items(Slot slot, Value value, Decision& decision, bool is_inferred, std::size_t depth) {
    Decision* parts = parts_for(decision, value.size());
    for (std::size_t i = 0; i < value.size(); ++i) {
      if (value.items()[i].is_data() && !walk(slot, value.items()[i], parts[i], is_inferred, depth + 1))
        return fails_at(value, i);
    }
    return true;
  }

  bool walk_members(const Record& record, Value tuple, Decision& decision, bool is_inferred,
                    std::size_t depth) {
    Decision* parts = parts_for(decision, record.members.size());
    auto unmatched =
        std::count_if(tuple.items().begin(), tuple.items().end(), [](Value each) { return each.is_data(); });
    for (std::size_t i = 0; i < record.members.size(); ++i) {
      const Member& member = record.members[i];
      const Value field = Bound::field_for(member.name, i, tuple);
      if (field.is_data()) --unmatched;
      Slot slot = member.slot;
      slot.nullable = slot.nullable || member.may_be_absent;
      if (walk(slot, field, parts[i], is_inferred, depth + 1)) continue;
      const auto index = tuple.shape().find(member.name, tuple.size());
      if (index) return fails_at(tuple, *index);
      misfit.reset();
      return false;
    }
    for (std::size_t i = 0; unmatched != 0 && i < tuple.size(); ++i) {
      if (!tuple.items()[i].is_data() || record.index_of(tuple.shape()[i].name, i)) continue;
      misfit = {tuple.items()[i], nullptr};
      return fails_at(tuple, i);
    }
    return true;
  }

  Runtime& runtime_;
  bool thorough_;
  Rounding rounding_;
};

}  // namespace

Bound bind(Slot slot, Value value, Runtime& runtime) {
  if (!slot.schema->has_choices) return {value, slot, nullptr};
  auto* decision = new (runtime.heap.allocate<Decision>(1)) Decision();
  if (!Binder(runtime, false, Rounding::allowed).walk(slot, value, *decision, false, 0))
    throw std::logic_error("a value does not fit the schema that was made for it");
  return {value, slot, decision};
}

std::variant<Bound, Misfit> try_to_bind(Slot slot, Value value, Runtime& runtime) {
  auto* decision = new (runtime.heap.allocate<Decision>(1)) Decision();
  Binder binder(runtime, true, Rounding::allowed);
  if (binder.walk(slot, value, *decision, false, 0)) return Bound(value, slot, decision);
  return std::move(*binder.misfit);
}

bool can_hold(Slot slot, Value value, Runtime& runtime, Rounding rounding) {
  Decision decision;
  return Binder(runtime, true, rounding).walk(slot, value, decision, false, 0);
}

}  // namespace ucg::model
