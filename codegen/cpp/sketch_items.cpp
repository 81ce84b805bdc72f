#include "codegen/cpp/sketcher.hpp"
#include "grammar/eval/arithmetic.hpp"
#include "grammar/source/deep_stack.hpp"

namespace ucg::cpp {
namespace {

unsigned bit_of(Kind kind) { return 1U << static_cast<unsigned>(kind); }

bool is_exact_as_double(Value integer) {
  if (integer.as_int() == static_cast<std::int32_t>(integer.as_int())) return true;

  return to_int(static_cast<double>(integer.as_int())) == integer.as_int();
}

}  // namespace

const Sketch::Arm* arm_for(const Sketch& choice, Value value, Runtime& runtime) {
  const Sketch::Arm* for_floats = nullptr;
  for (const Sketch::Arm& arm : choice.arms) {
    if (arm.constraint != nullptr ? runtime.checker.fits(value, *arm.constraint, arm.as_arm)
                                  : value.is(arm.kind))
      return &arm;
    if (arm.kind == Kind::floating) for_floats = &arm;
  }
  return value.is(Kind::integer) ? for_floats : nullptr;
}

void Sketcher::run() {
  for (Item& item : unit_.items) {
    const Value value = item.source->value;
    if (value.is(Kind::constraint)) {
      item.slot = from_constraint(value.as_constraint(), nullptr);
    } else {
      item.slot = {make(Sort::open, nullptr)};
      absorb(item.slot, value);
    }
  }
  // What is open inside a named type gathers values from everywhere, so it is inferred last.
  std::deque<Sketch*> shared;
  while (!to_infer_.empty() || !shared.empty()) {
    auto& queue = to_infer_.empty() ? shared : to_infer_;
    Sketch* open = queue.front();
    queue.pop_front();
    if (&queue == &to_infer_ && open->owner != nullptr) {
      shared.push_back(open);
    } else {
      infer(*open);
    }
  }
}

void Sketcher::count_value(std::size_t depth) {
  constexpr std::size_t least_bytes_per_value = 8;
  if (++values_seen_ * least_bytes_per_value > runtime_.heap.limits().output)
    fail_output_limit(runtime_.heap.limits());
  if (depth > max_depth) fail_value_depth();
}

Value Sketcher::field_with_hint(Value tuple, std::size_t index) {
  const Value value = tuple.items()[index];
  if (!tuple.is_hinted() && !tuple.shape().has_constraints()) return value;
  const TypeHint hint = hint_for_field(runtime_.heap.hint_of(tuple), tuple.shape()[index]);
  return hint ? runtime_.heap.with_hint(value, hint) : value;
}

void Sketcher::absorb(Slot& slot, Value value) {
  Sketch& sketch = *slot.sketch;
  if (sketch.sort != Sort::open) {
    if (value.is_null()) slot.nullable = true;
    if (value.is(Kind::list) || value.is(Kind::tuple) || sketch.sort == Sort::named)
      absorb_compound(slot, value);
    return;
  }
  sketch.kinds |= bit_of(value.kind());
  if (value.is(Kind::integer) && !is_exact_as_double(value)) sketch.has_int_that_no_double_holds = true;
  if (!value.is_primitive() || value.is_hinted() || sketch.owner != nullptr || hindsight_.keep_primitives)
    return gather(sketch, value);
  if (!value.is_null()) sketch.dropped_primitives = true;
}

void Sketcher::gather(Sketch& open, Value value) {
  count_value(0);
  if (open.owner != nullptr) {
    // Inferring again sends the same values here again.
    MemoKey key = MemoKey::of(&open, value);
    key.c ^= reinterpret_cast<std::uintptr_t>(runtime_.heap.hint_of(value).constraint) << 8U;
    if (!absorbed_.insert(key).second) return;
  }
  open.values.push_back(value);
  if (!std::exchange(open.queued, true)) to_infer_.push_back(&open);
}

void Sketcher::absorb_compound(Slot slot, Value value) {
  Sketch& sketch = *slot.sketch;
  if (value.is_null() || !value.is_data()) return;
  count_value(0);
  if (stack_is_nearly_full()) fail_value_depth();
  switch (sketch.sort) {
    case Sort::named:
      if (sketch.unit == &unit_) return sketch.inner.sketch != nullptr ? absorb(sketch.inner, value) : void();
      if (!holds(slot, value, 0)) hindsight_.unshared.insert(sketch.constraint);
      return;
    case Sort::choice:
      if (const Sketch::Arm* arm = arm_for(sketch, value, runtime_))
        absorb(sketch.arms[static_cast<std::size_t>(arm - sketch.arms.data())].slot, value);
      return;
    case Sort::record: return absorb_fields(sketch, value);
    case Sort::list:
    case Sort::dict: {
      const bool infers = sketch.sort == Sort::list && sketch.inner.sketch->sort == Sort::open;
      const TypeHint hint = infers ? hint_for_item(runtime_.heap.hint_of(value)) : TypeHint();
      runtime_.heap.spend(value.size());
      for (const Value item : value.items())
        absorb(sketch.inner, hint ? runtime_.heap.with_hint(item, hint) : item);
      return;
    }
    default: return;
  }
}

void Sketcher::absorb_fields(Sketch& record, Value tuple) {
  ++record.count;
  runtime_.heap.spend(tuple.size());
  const Shape& shape = tuple.shape();
  const bool passes_hints = tuple.is_hinted() || shape.has_constraints();
  for (std::size_t i = 0; i < tuple.size(); ++i) {
    const Value value = tuple.items()[i];
    if (!value.is_data()) continue;
    const Field field = shape[i];
    const auto index = record.member_for(field.name, i);
    Sketch::Member& member =
        index ? record.members[*index]
              : add_member(record, field, runtime_.heap.span_of(value), {make(Sort::open, &record)});
    ++member.count;
    // A remark on one value of many does not describe a field that a constraint declares.
    if (member.documentation == 0 && field.documentation != 0 && record.owner == nullptr &&
        (record.depth == 0 || member.slot.sketch->sort == Sort::open)) {
      member.documentation = field.documentation;
    }
    // A copy, because absorbing a recursive value can add members and so move this one.
    Slot slot = member.slot;
    absorb(slot, passes_hints && slot.sketch->sort == Sort::open ? field_with_hint(tuple, i) : value);
    if (value.is_null() && slot.nullable)
      record.members[*record.member_for(field.name, i)].slot.nullable = true;
  }
}

Slot Sketcher::from_kinds(const Sketch& open) {
  const bool ints_become_doubles =
      (open.kinds & bit_of(Kind::floating)) != 0 && !open.has_int_that_no_double_holds;
  // In a fixed order, so that moving an item does not change the type.
  std::vector<Kind> kinds;
  for (const Kind kind :
       {Kind::boolean, Kind::integer, Kind::floating, Kind::string, Kind::list, Kind::tuple}) {
    if ((open.kinds & bit_of(kind)) != 0 && (kind != Kind::integer || !ints_become_doubles))
      kinds.push_back(kind);
  }
  const auto for_kind = [&](Kind kind) -> Slot {
    if (kind == Kind::tuple) return {make(Sort::record, &open)};
    if (kind != Kind::list) return scalar(type_named(kind_name(kind)));
    Sketch* list = make(Sort::list, &open);
    list->inner = {make(Sort::open, list)};
    return {list};
  };
  if (kinds.empty()) return {make(Sort::null, &open)};
  if (kinds.size() == 1) return for_kind(kinds[0]);
  Sketch* choice = make(Sort::choice, &open);
  for (const Kind kind : kinds) choice->arms.push_back({nullptr, kind, false, for_kind(kind)});
  return {choice};
}

void Sketcher::infer(Sketch& open) {
  open.queued = false;
  const Constraint* hint = common_hint(open);
  Slot inferred = hint != nullptr ? from_constraint(*hint, &open) : from_kinds(open);
  // Taken out first, because absorbing may send this sketch more.
  const LargeVector<Value> values = open.owner != nullptr ? open.values : std::move(open.values);
  for (const Value value : values) absorb(inferred, value);
  if (hint != nullptr && open.dropped_primitives) hindsight_.keep_primitives = true;
  open.inner = {inferred.sketch, inferred.nullable || (open.kinds & bit_of(Kind::null)) != 0};
}

bool Sketcher::holds(Slot slot, Value value, std::size_t depth) {
  count_value(depth);
  const auto [core, nullable] = core_of(slot);
  if (value.is_null() || value.is(Kind::absent)) return nullable || core->sort == Sort::null;
  const auto all_items = [&, inner = core->inner] {
    return std::all_of(value.items().begin(), value.items().end(),
                       [&](Value item) { return !item.is_data() || holds(inner, item, depth + 1); });
  };
  switch (core->sort) {
    case Sort::scalar:
      if (value.is(Kind::integer) && core->scalar == &type_named("f64")) return is_exact_as_double(value);
      return runtime_.checker.fits(value, {.form = Form::type,
                                           .kind = core->scalar->kind,
                                           .width = core->scalar->bits != 0 ? core->scalar : nullptr});
    case Sort::enumeration:
      return value.is(Kind::string) && std::any_of(core->words.begin(), core->words.end(), [&](Value word) {
               return word.as_string() == value.as_string();
             });
    case Sort::list: return value.is(Kind::list) && all_items();
    case Sort::dict: return value.is(Kind::tuple) && all_items();
    case Sort::choice: {
      const Sketch::Arm* arm = arm_for(*core, value, runtime_);
      return arm != nullptr && holds(arm->slot, value, depth);
    }
    case Sort::record: break;
    default: return false;
  }
  if (!value.is(Kind::tuple)) return false;
  auto unmatched =
      std::count_if(value.items().begin(), value.items().end(), [](Value item) { return item.is_data(); });
  for (const Sketch::Member& member : core->members) {
    const auto index = value.shape().find(member.name, value.size());
    const bool present = index && value.items()[*index].is_data();
    if (!holds(core->slot_of(member), present ? value.items()[*index] : Value::absent(), depth + 1))
      return false;
    if (present) --unmatched;
  }
  return unmatched == 0;
}

void sketch_items(Unit& unit, Runtime& runtime) {
  Hindsight hindsight;
  while (true) {
    const auto known = std::pair(hindsight.unshared.size(), hindsight.keep_primitives);
    Sketcher(unit, runtime, hindsight).run();
    if (known == std::pair(hindsight.unshared.size(), hindsight.keep_primitives)) break;
    unit.sketches.clear();
    unit.named.clear();
    unit.named_in_use.clear();
  }
  for (const Sketch* named : unit.named_in_use) {
    if (!hindsight.unshared.contains(named->constraint)) continue;
    runtime.diagnostics.add(
        warning(named->constraint->span, cat(unit.header->source_name, " gets its own copy of the type ",
                                             ticked(runtime.symbols.text(named->constraint->name)),
                                             ", because the shared one cannot hold its values"))
            .with_help("declare every field and its type here, with `| NULL` where that is allowed"));
  }
}

}  // namespace ucg::cpp
