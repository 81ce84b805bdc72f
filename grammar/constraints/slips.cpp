#include "grammar/constraints/slips.hpp"

#include "grammar/constraints/describe.hpp"
#include "grammar/constraints/marks.hpp"
#include "grammar/platform/deep_stack.hpp"
#include "grammar/source/suggest.hpp"
#include "grammar/values/print.hpp"

namespace ucg {
namespace {

bool is_same(Value a, Value b) {
  return a.identity() == b.identity() && a.size() == b.size() && a.kind() == b.kind();
}

/// The search has an allowance of its own, so that it can neither use up a file's steps nor make it
/// quadratic.
bool take_slip_work(Runtime& runtime) {
  return runtime.slip_search_left > 0 && --runtime.slip_search_left > 0;
}

class SlipSearch {
 public:
  SlipSearch(Span site, const EntryFinder& find_entry, Runtime& runtime)
      : site_(site), find_entry_(find_entry), runtime_(runtime) {}

  void in_overrides(Value base, Value result) {
    const TypeHint type = flow::type_of(base, runtime_.heap);
    const Constraint* checked_by = type.is_loose ? nullptr : type.constraint;
    bool is_refused = false;
    // A tuple that grew where it lay has only new fields.
    for (std::size_t i = base.identity() == result.identity() ? base.size() : 0; i < result.size(); ++i) {
      const Value value = result.items()[i];
      const Value old_value = i < base.size() ? base.items()[i] : Value::absent();
      if (is_same(value, old_value)) continue;
      const Field field = result.shape()[i];
      const Constraint* refuser = checked_by != nullptr && field.constraint == nullptr
                                      ? refuser_of(*checked_by, base, field.name, value)
                                      : nullptr;
      is_refused = is_refused || refuser != nullptr;
      if (refuser != nullptr) {
        if (!was_warned_of(value)) warn_of_lost_check(field.name, value, *refuser);
      } else if (old_value.is(Kind::tuple) && value.is(Kind::tuple) && field.constraint == nullptr &&
                 !was_warned_of(value)) {
        in_replacement(old_value, value, field.name, Path(runtime_.symbols.text(field.name)));
      }
    }
    if (checked_by != nullptr && !is_refused && checked_by->traits.has_rules && result.size() == base.size())
      in_rules(base, result, *checked_by);
  }

  void in_added_fields(Value source, Value result, std::size_t first_new) {
    const Constraint* type = flow::type_of(source, runtime_.heap).constraint;
    if (!source.shape().has_constraints() && (type == nullptr || type->traits.tuple_arms == 0)) return;
    std::vector<Symbol> constrained;
    const auto add_all = [&](const Shape& shape, std::size_t count) {
      for (std::size_t i = 0; i < count && take_work(); ++i) {
        if (shape[i].constraint != nullptr) constrained.push_back(shape[i].name);
      }
    };
    if (source.shape().has_constraints()) add_all(source.shape(), source.size());
    each_side(type, source, [&](const Constraint& side) {
      const auto* record = side.as<form::Record>();
      if (record != nullptr && record->example.is(Kind::absent))
        add_all(*record->fields, record->fields->size());
    });
    for (std::size_t i = first_new; i < result.size() && take_work(); ++i) {
      const Field added = result.shape()[i];
      if (added.constraint != nullptr || source.shape().find(added.name, source.size()) ||
          std::find(constrained.begin(), constrained.end(), added.name) != constrained.end())
        continue;
      for (std::size_t k = 0; k < constrained.size() && take_work(); ++k)
        consider_near_miss(added.name, result.items()[i], constrained[k], source, result);
    }
  }

 private:
  bool take_work() { return take_slip_work(runtime_); }

  bool fits(Value value, const Constraint& constraint) {
    conceal_secrets(value, constraint, runtime_);
    return runtime_.checker.surely_fits(value, constraint);
  }

  /// Calls `visit` for each record and dict that holds of a tuple with this constraint.
  template <class Visit>
  void each_side(const Constraint* written, Value tuple, const Visit& visit) {
    if (written == nullptr || !take_work() || stack_is_nearly_full()) return;
    const Constraint& constraint = written->without_null();
    if (constraint.is<form::AllOf>()) {
      for (const Constraint* side : constraint.parts()) each_side(side, tuple, visit);
    } else if (!constraint.is<form::AnyOf>()) {
      visit(constraint);
    } else if (fits(tuple, constraint)) {
      each_side(constraint.parts()[*runtime_.checker.arm_for(tuple, constraint.parts())], tuple, visit);
    }
  }

  /// What the type of `holder` declares for that field, if the value does not fit it.
  const Constraint* refuser_of(const Constraint& type, Value holder, Symbol name, Value given) {
    const Constraint* refuser = nullptr;
    each_side(&type, holder, [&](const Constraint& side) {
      const Constraint* declared = side.for_field(name);
      if (refuser == nullptr && declared != nullptr && !fits(given, *declared)) refuser = declared;
    });
    return refuser;
  }

  /// A copy that was made for this override has been looked at itself.
  bool was_warned_of(Value value) const {
    const TypeHint own = value.is(Kind::tuple) ? runtime_.heap.hint_of(value) : TypeHint();
    return own && !own.checked && !own.is_loose && runtime_.last_slip.begin >= site_.begin &&
           runtime_.last_slip.end <= site_.end;
  }

  Span place_of(Symbol name, Value value) const {
    const EntryPlace entry = find_entry_(name);
    const Span written = runtime_.heap.span_of(value);
    const bool is_inside = written.begin >= entry.value.begin && written.begin < entry.value.end;
    return entry.key.known() && !is_inside ? entry.value : written.known() ? written : site_;
  }

  void report(Diagnostic diagnostic) {
    runtime_.last_slip = diagnostic.span;
    runtime_.diagnostics.add(std::move(diagnostic));
  }

  std::string refusal(const Path& path, Value value, const Constraint& refuser) const {
    return cat(path.describe(), " must be ", describe(refuser, runtime_), ", but is given ",
               preview(value, runtime_));
  }

  static constexpr std::string_view copy_advice =
      "`::` checks no copy; build the first value as `Name{…}`, and each is checked. To leave the constraint "
      "on purpose, write `{..base, …}`";

  void warn_of_lost_check(Symbol name, Value value, const Constraint& refuser) {
    const Span place = place_of(name, value);
    if (runtime_.diagnostics.warned_at(place)) return void(runtime_.last_slip = place);
    report(warning(place, cat("this copy no longer fits its constraint: ",
                              refusal(Path(runtime_.symbols.text(name)), value, refuser)))
               .with_note(refuser.span, "the constraint is here")
               .with_help(std::string(copy_advice)));
  }

  void in_rules(Value base, Value result, const Constraint& type) {
    if (runtime_.diagnostics.warned_at(site_) || fits(result, type) || !fits(base, type)) return;
    report(warning(site_, "this copy breaks a rule of the constraint that its base was checked by")
               .with_note(type.span, "the constraint is here")
               .with_help(std::string(copy_advice)));
  }

  void in_replacement(Value old_value, Value value, Symbol entry, const Path& path) {
    // It is a copy that grew where it lay, or was checked as it was built.
    if (old_value.identity() == value.identity() || value.is_instance() || path.depth() > 64) return;
    const TypeHint type = flow::type_of(old_value, runtime_.heap);
    for (std::size_t i = 0; i < value.size() && take_work(); ++i) {
      const Field field = value.shape()[i];
      const Value item = value.items()[i];
      const auto index = old_value.shape().find(field.name, old_value.size());
      if (!index || field.constraint != nullptr || is_same(item, old_value.items()[*index])) continue;
      const Path inner = path.field(runtime_.symbols.text(field.name));
      const Constraint* refuser = old_value.shape()[*index].constraint;
      if (refuser != nullptr && fits(item, *refuser)) continue;
      if (refuser == nullptr && type && !type.is_loose)
        refuser = refuser_of(*type.constraint, old_value, field.name, item);
      if (refuser != nullptr) return warn_of_replacement(entry, inner, item, *refuser);
      if (item.is(Kind::tuple) && old_value.items()[*index].is(Kind::tuple))
        in_replacement(old_value.items()[*index], item, entry, inner);
    }
  }

  void warn_of_replacement(Symbol entry, const Path& path, Value value, const Constraint& refuser) {
    const Span place = place_of(entry, value);
    if (runtime_.diagnostics.warned_at(place)) return;
    report(warning(place, cat("replacing this tuple drops its checks: ", refusal(path, value, refuser)))
               .with_note(refuser.span, "the constraint is here")
               .with_help(cat("to keep them, override by a path: ", path.describe(),
                              ". To drop them on purpose, give the field a `::` of its own")));
  }

  void consider_near_miss(Symbol added, Value value, Symbol real, Value source, Value result) {
    const std::string_view word = runtime_.symbols.text(added);
    const std::string_view meant = runtime_.symbols.text(real);
    if (!is_near_miss(word, meant)) return;
    const Value before = runtime_.field(source, meant);
    // Whoever sets both, or adds `hosts = […]` beside `host`, knows that they are two.
    if (!is_same(before, runtime_.field(result, meant)) ||
        (is_plural_pair(word, meant) && before.kind() != value.kind()))
      return;
    const EntryPlace entry = find_entry_(added);
    const Span place = entry.key.known() ? entry.key : key_span(word, value, runtime_);
    if (entry.is_computed || runtime_.diagnostics.warned_at(place)) return;
    report(warning(place.known() ? place : site_,
                   cat("this adds a new field ", ticked(word), ", and leaves ", ticked(meant), " as it was"))
               .with_help(
                   cat("did you mean ", ticked(meant),
                       "? To add it on purpose, give it a constraint: ", ticked(cat(word, " :: … = …")))));
  }

  Span site_;
  const EntryFinder& find_entry_;
  Runtime& runtime_;
};

}  // namespace

void warn_of_slips(Value base, Value result, Override how, Span site, const EntryFinder& find_entry,
                   Runtime& runtime) {
  SlipSearch search(site, find_entry, runtime);
  if (how != Override::splice) search.in_overrides(base, result);
  if (result.size() > base.size() && how != Override::arguments)
    search.in_added_fields(base, result, base.size());
}

void warn_of_near_misses(Value source, Value result, Span site, const EntryFinder& find_entry,
                         Runtime& runtime) {
  SlipSearch(site, find_entry, runtime).in_added_fields(source, result, 0);
}

void search_other_units(Value value, const Constraint& constraint, const Path& path, Span site,
                        Runtime& runtime, std::vector<Diagnostic>& warnings) {
  if (const Measure* own = flow::duration_of(value, runtime.heap)) {
    const std::vector<const Measure*> wanted = measures_in(constraint);
    if (wanted.empty() || std::find(wanted.begin(), wanted.end(), own) != wanted.end()) return;
    if (runtime.diagnostics.warned_at(site) ||
        (!warnings.empty() && warnings.back().span.begin == site.begin))
      return;
    warnings.push_back(warning(site, cat(path.describe(), " counts ", wanted[0]->name,
                                         ", but is given a count of ", own->name))
                           .with_help(cat("to convert it, write `\"@", own->symbol,
                                          "\" % (count)`; to keep the number, write `count + 0`")));
    return;
  }
  const bool is_list = value.is(Kind::list);
  if ((!is_list && !value.is(Kind::tuple)) || stack_is_nearly_full() ||
      flow::type_of(value, runtime.heap).constraint == &constraint)
    return;
  for (std::size_t i = 0; i < value.size() && take_slip_work(runtime); ++i) {
    const Constraint* declared =
        is_list ? constraint.for_item() : constraint.for_field(value.shape()[i].name);
    if (declared == nullptr || !declared->traits.mentions_duration) continue;
    warn_of_other_units(is_list ? flow::item(value, i, runtime.heap) : flow::field(value, i, runtime.heap),
                        *declared, is_list ? path.item(i) : path.field(runtime.field_name(value, i)), site,
                        runtime, warnings);
  }
}

}  // namespace ucg
