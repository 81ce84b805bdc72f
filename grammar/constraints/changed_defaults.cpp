#include "grammar/constraints/overrides.hpp"
#include "grammar/platform/deep_stack.hpp"
#include "grammar/values/compare.hpp"
#include "grammar/values/print.hpp"

namespace ucg {
namespace {

Value with_names(Value named, const Change& change, Runtime& runtime) {
  if (stack_is_nearly_full()) fail_value_depth();
  if (change.starts_anew() || named.is(Kind::boolean)) return Value::boolean(true, 0);
  Changes merged;
  if (change.inner == nullptr) merged.add_fields(change.value, change.site, true, runtime.heap);
  TupleBuilder names(runtime, named.is(Kind::tuple) ? named : empty_tuple(0, runtime), 1);
  for (const Change* each = change.inner != nullptr ? change.inner : merged.first(); each != nullptr;
       each = each->next) {
    const auto index = names.find(each->field.name);
    const Value inner = with_names(index ? names.value(*index) : Value::absent(), *each, runtime);
    index ? names.set(*index, inner) : names.add({each->field.name}, inner);
  }
  return names.finish(0);
}

}  // namespace

void ChangedDefault::add_names(const Change& change, Runtime& runtime) {
  named = with_names(named, change, runtime);
}

std::optional<Diagnostic> ChangedDefault::left_behind(Value held, Value now, const Path& path,
                                                      Runtime& runtime) const {
  const auto is_same = [&](Value a, Value b) {
    return a.kind() == b.kind() && (!a.is_data() || Comparer(runtime.heap).equal(a, b));
  };
  if (named.is(Kind::boolean) || MemoKey::of(nullptr, computed) == MemoKey::of(nullptr, now))
    return std::nullopt;
  if (!held.is(Kind::tuple) || (!now.is(Kind::tuple) && !named.is(Kind::tuple))) {
    if (is_same(computed, now) || is_same(held, now) || runtime.is_in_layer(runtime.heap.origin_of(held)))
      return std::nullopt;
    const auto shown = [&](Value value) { return value.is_data() ? preview(value, runtime) : "left out"; };
    return warning({}, cat(path.describe(), " stays ", shown(held),
                           ", although by its default it would now be ", shown(now)))
        .with_help(cat("a path has set the tuple around it, whose default is then not computed again; give ",
                       path.describe(), " too, to say which is meant"))
        .about(path.dotted());
  }
  for (const Value source : {now, computed}) {
    for (std::size_t i = 0; source.is(Kind::tuple) && i < source.size(); ++i) {
      runtime.heap.spend(1);
      // The rest follows the inner tuple's own defaults.
      if (!is_given(source, i)) continue;
      const Step step = step_to(source, i);
      const ChangedDefault inner{part_of(computed, step), part_of(named, step)};
      if (auto found = inner.left_behind(part_of(held, step), part_of(now, step),
                                         path.field(runtime.field_name(source, i)), runtime))
        return found;
    }
  }
  return std::nullopt;
}

}  // namespace ucg
