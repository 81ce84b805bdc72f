// What a path or a merge makes of the value that it reaches into.

#include "grammar/constraints/building.hpp"
#include "grammar/constraints/overrides.hpp"

namespace ucg {

Value Building::changed(const Constraint* constraint, Value base, const Change& change, const Path& path) {
  const Constraint& wanted = constraint != nullptr ? *constraint : runtime_.constraints.anything();
  if (change.changes_items()) {
    const std::span<const Blueprint> arms = runtime_.blueprints.of(wanted, Kind::list);
    const auto from = [&](const Blueprint* arm) {
      const Value items = with_items_changed(arm != nullptr ? arm->rest : nullptr, base, change, path);
      return items.is(Kind::absent) ? items : value(wanted, items, path);
    };
    for (std::size_t i = 0; arms.size() > 1 && i < arms.size(); ++i) {
      if (const Value built = tentatively([&] { return from(&arms[i]); }); !built.is(Kind::absent))
        return built;
    }
    return from(arms.empty() ? nullptr : arms.data());
  }

  if (base.is_null() || (change.merges && !base.is(Kind::tuple))) base = Value::absent();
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

Value Building::with_items_changed(const Constraint* item, Value list, const Change& change,
                                   const Path& path) {
  return with_changed_items(list, change, runtime_.heap, [&](Value start, const Change& each) {
    return each.inner == nullptr && each.starts_anew() ? start
                                                       : changed(item, start, each, path.item(each.item));
  });
}

}  // namespace ucg
