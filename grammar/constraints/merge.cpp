// `tuples.merge`: tuples merge at every depth, and an instance among them is built again.

#include "grammar/constraints/builder.hpp"
#include "grammar/constraints/slips.hpp"
#include "grammar/constraints/type_flow.hpp"
#include "grammar/constraints/violations.hpp"

namespace ucg {
namespace {

class Merger {
 public:
  Merger(Span site, Runtime& runtime) : site_(site), runtime_(runtime) {
    if (const Unshared* made = runtime.heap.unshared()) unshared_ = *made;
  }

  Value merge(Value base, Value changes, std::size_t depth) {
    require_depth(depth);
    const MemoKey key{base.identity(), changes.identity(), base.size() << 32U | changes.size()};
    if (const auto known = merged_.find(key); known != merged_.end()) return known->second;
    runtime_.heap.spend(1);
    if (base.is_instance()) {
      Changes fields;
      fields.add_fields(changes, site_, true, runtime_.heap);
      const Value rebuilt = rebuild(
          base, {fields.first(), site_, {}, {&unshared_, unshared_.value.is_data() ? 1U : 0U}}, runtime_);
      return merged_[key] = rebuilt;
    }
    base = flow::base_for_copy(base, runtime_);
    TupleBuilder builder(runtime_, base, changes.size());
    if (changes.has_role(TupleRole::environment)) builder.keep_secret();
    const bool added_whole = !base.is_hinted() && flow::can_splice_whole(changes, runtime_.heap) &&
                             builder.try_adding_all(changes);
    for (std::size_t i = 0; i < changes.size() && !added_whole; ++i)
      put(builder, changes.shape()[i], flow::field(changes, i, runtime_.heap), depth);
    runtime_.heap.spend(added_whole ? base.size() : changes.size());
    const Value result = builder.finish(site_.begin);
    if (may_hide_slips(runtime_))
      warn_of_slips(
          base, result, Override::copy, site_, [](Symbol /*name*/) { return EntryPlace(); }, runtime_);
    return merged_[key] = added_whole ? flow::spliced(result, base.size(), changes, runtime_)
                                      : flow::copied(result, base, false, runtime_);
  }

 private:
  void put(TupleBuilder& builder, Field field, Value value, std::size_t depth) {
    const auto index = builder.find(field.name);
    if (!index) return builder.add(field, value);
    const Value old_value = builder.value(*index);
    if (old_value.is(Kind::tuple) && value.is(Kind::tuple)) value = merge(old_value, value, depth + 1);
    std::vector<Diagnostic> faults;
    put_field(builder, field, value, site_, runtime_, faults, /*keeps_kind=*/false);
    if (!faults.empty()) throw Failure(first_errors(std::move(faults)));
  }

  Span site_;
  Runtime& runtime_;
  Unshared unshared_;
  /// Shared parts are merged once.
  std::unordered_map<MemoKey, Value, MemoKey::Hash> merged_;
};

}  // namespace

Value merged(Value base, Value changes, Span site, Runtime& runtime) {
  return Merger(site, runtime).merge(base, changes, 0);
}

}  // namespace ucg
