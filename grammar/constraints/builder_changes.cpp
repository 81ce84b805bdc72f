// What a path or a merge makes of the value that it reaches into.

#include "grammar/constraints/building.hpp"
#include "grammar/constraints/overrides.hpp"

namespace ucg {

Value Building::changed(const Constraint* constraint, Value base, const Change& change, const Path& path) {
  const Constraint& wanted = constraint != nullptr ? *constraint : runtime_.constraints.anything();
  if (base.is_null() || ((change.merges || change.is_define) && !base.is(Kind::tuple)))
    base = Value::absent();
  if (!base.is(Kind::absent) && !base.is(Kind::tuple))
    return fault(path, [&] { return no_fields_inside(path, base, change.key, runtime_); });
  if (change.inner != nullptr) return tuple(wanted, {base, change.inner, change.key}, path);

  // Merged into nothing, a tuple still goes on from the defaults of its fields, if it has any.
  if (base.is(Kind::absent) &&
      (!wanted.traits.builds || !wanted.traits.allows(Kind::tuple) || change.value.is_instance()))
    return value(wanted, change.value, path);
  Changes merged;
  merged.add_fields(change.value, change.site, true, runtime_.heap);
  return tuple(wanted, {base, merged.first(), runtime_.heap.span_of(change.value)}, path);
}

Value Building::entry(const Constraint* constraint, Value old, const Change& change, const Path& path) {
  const Constraint& wanted = constraint != nullptr ? *constraint : runtime_.constraints.anything();
  if (change.late != nullptr)
    return change.late->build(
        *this, wanted, [&] { return old; }, path);
  if (change.inner == nullptr && change.starts_anew()) return value(wanted, change.value, path);
  return changed(constraint, change.starts_anew() ? change.value : old, change, path);
}

Value Building::with_entries_changed(const Blueprint& arm, Value base, const Makings& makings,
                                     const Path& path) {
  TupleBuilder builder(runtime_, base, 1);
  std::vector<Diagnostic> refusals;
  bool ok = true;
  for (const Change* change = makings.changes; change != nullptr && (ok || wants_faults());
       change = change->next) {
    runtime_.heap.spend(1);
    const Path inner = path.field(runtime_.symbols.text(change->field.name));
    const Value built = entry(arm.rest, part_of(base, {change->field.name}), *change, inner);
    ok = ok && !built.is(Kind::absent);
    if (ok && arm.rest == nullptr) {
      // A plain tuple may have a `::` of its own.
      put_field(builder, change->field, built, change->site, runtime_, refusals, /*keeps_kind=*/false);
    } else if (const auto index = builder.find(change->field.name); ok) {
      index ? builder.set(*index, built)
            : builder.add({change->field.name, change->field.documentation}, built);
    }
    for (Diagnostic& each : std::exchange(refusals, {}))
      ok = !fault(inner, [&] { return each; }).is(Kind::absent);
  }
  return ok ? builder.finish(makings.place.begin) : Value::absent();
}

}  // namespace ucg
