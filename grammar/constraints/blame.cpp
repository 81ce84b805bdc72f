#include "grammar/constraints/blame.hpp"

#include <set>

#include "grammar/constraints/dependents.hpp"
#include "grammar/platform/deep_stack.hpp"
#include "grammar/values/compare.hpp"

namespace ucg {
namespace {

class Causes {
 public:
  /// Only a value that is written in `suspects` counts.
  Causes(Span suspects, Runtime& runtime) : suspects_(suspects), runtime_(runtime) {}

  /// For what the formula puts at `path` in its result. After the first `plain` steps comes a field with a
  /// computed default, which may read any of its neighbours.
  void add_inputs(Value self, const Formula& formula, std::span<const Step> path = {},
                  std::size_t plain = 0) {
    const auto end = path.begin() + static_cast<std::ptrdiff_t>(plain);
    for (const Flow& flow : runtime_.caller->flows_of(formula)) {
      const auto [to, rest] = std::mismatch(flow.to.begin(), flow.to.end(), path.begin(), end,
                                            [](Symbol name, Step step) { return step == Step{name}; });
      if (to != flow.to.end() && rest != end) continue;
      std::vector<Step> read;
      for (const Symbol name : flow.from) read.push_back({name});
      if (flow.is_copy && to == flow.to.end()) read.insert(read.end(), rest, path.end());
      add(self, read);
    }
  }

  /// For the part at `path`, with all that is inside it.
  void add(Value holder, std::span<const Step> path) {
    if (path.empty()) {
      for (std::size_t i = 0; holder.is_data() && !holder.is_primitive() && i < holder.size(); ++i)
        add_part(holder, i, {});
    } else if (const auto index = index_of(holder, path[0])) {
      add_part(holder, *index, path.subspan(1));
    }
  }

  Span latest() const { return Span::at(latest_ != 0 ? latest_ : latest_unlikely_); }
  Position latest_of_all() const { return std::max(latest_, latest_unlikely_); }

 private:
  bool is_suspect(Position origin) const { return origin >= suspects_.begin && origin < suspects_.end; }

  void add_part(Value holder, std::size_t index, std::span<const Step> rest) {
    runtime_.heap.spend(1);
    if (stack_is_nearly_full()) fail_value_depth();
    std::vector<std::uint64_t> visit = {holder.identity(), index};
    for (const Step step : rest) visit.push_back(std::uint64_t{step.name} << 32U | step.item);
    const Value part = holder.items()[index];
    const bool is_declared = holder.is_instance() && index < blueprint_of(holder).fields.size();
    const auto conditions =
        is_declared ? blueprint_of(holder).conditions_at(index) : std::span<const form::Mark* const>();
    if (!part.is_primitive() || formula_at(holder, index) != nullptr || !conditions.empty()) {
      if (!seen_.insert(std::move(visit)).second) return;
    }
    if (const Formula* condition = unmet_condition(holder, index, runtime_))
      return add_inputs(holder, *condition);
    // It has its default because something has turned it on.
    for (const form::Mark* when : is_given(holder, index) ? conditions.first(0) : conditions)
      add_inputs(holder, *when->condition);
    const ChangedDefault* changed = runtime_.changed_defaults.find(holder.items().data(), index);
    if (is_given(holder, index)) {
      const Position origin = runtime_.heap.origin_of(part);
      if (rest.empty() || part.is_primitive()) {
        Position& latest = repeats_default(holder, index) ? latest_unlikely_ : latest_;
        if (is_suspect(origin)) latest = std::max(latest, origin);
      } else if (const auto start = runtime_.started_by_layers.find(part.identity());
                 start != runtime_.started_by_layers.end()) {
        latest_unlikely_ = std::max(latest_unlikely_, start->second);
      }
      add(part, rest);
    } else if (formula_at(holder, index) == nullptr) {
      return;
    }
    Value leaf = part;
    for (const Step step : rest) leaf = part_of(leaf, step);
    // A layer that gave the very value has cut it off from the default around it.
    const bool is_cut_off = leaf.is_primitive() && is_suspect(runtime_.heap.origin_of(leaf));
    if (!is_given(holder, index) || (changed != nullptr && !changed->laid.empty() && !is_cut_off))
      add_inputs(holder, *formula_at(holder, index), rest, steps_before_computed(part, rest));
  }

  bool repeats_default(Value holder, std::size_t index) const {
    const bool is_declared = holder.is_instance() && index < blueprint_of(holder).fields.size();
    const Default* fallback = is_declared ? blueprint_of(holder).fields[index].fallback : nullptr;
    return fallback != nullptr && fallback->value.is_primitive() &&
           fallback->value.kind() == holder.items()[index].kind() &&
           Comparer(runtime_.heap).equal(fallback->value, holder.items()[index]);
  }

  static std::size_t steps_before_computed(Value value, std::span<const Step> path) {
    for (std::size_t i = 0; i < path.size(); value = part_of(value, path[i++])) {
      const auto index = index_of(value, path[i]);
      if (index && !is_given(value, *index) && formula_at(value, *index) != nullptr) return i;
    }
    return path.size();
  }

  Span suspects_;
  Runtime& runtime_;
  Position latest_ = 0;
  /// It counts only if nothing else does: a value that repeats its default, or a new tuple on the way, which
  /// may have other defaults than the one before.
  Position latest_unlikely_ = 0;
  std::set<std::vector<std::uint64_t>> seen_;
};

}  // namespace

Span blame(Value instance, std::span<const Step> path, Runtime& runtime) {
  Causes causes(runtime.layers, runtime);
  causes.add(instance, path);
  return causes.latest();
}

Span blame(Value instance, const Formula& formula, Runtime& runtime) {
  Causes causes(runtime.layers, runtime);
  causes.add_inputs(instance, formula);
  return causes.latest();
}

bool has_later_input(Value instance, const Formula& formula, Position given, Runtime& runtime) {
  const bool has_layers = runtime.layers.known();
  const Span suspects = has_layers ? runtime.layers : runtime.order.defines;
  const auto rank = [&](Position place) -> std::ptrdiff_t {
    const std::vector<Position>& ends = runtime.order.layer_ends;
    if (place < suspects.begin || place >= suspects.end) return 0;
    return has_layers ? 1 + (std::ranges::lower_bound(ends, place) - ends.begin()) : 1;
  };
  Causes causes(suspects, runtime);
  causes.add_inputs(instance, formula);
  return rank(causes.latest_of_all()) > rank(given);
}

void move_to_layer(Diagnostic& fault, Span cause, const Runtime& runtime) {
  if (!cause.known() || runtime.is_in_layer(fault.span.begin)) return;
  const Span old = std::exchange(fault.span, cause);
  const auto is_there = [&](const Note& note) { return note.span.begin == old.begin; };
  if (old.known() && std::none_of(fault.notes.begin(), fault.notes.end(), is_there))
    fault.notes.insert(fault.notes.begin(), {old, "the fault shows here"});
}

}  // namespace ucg
