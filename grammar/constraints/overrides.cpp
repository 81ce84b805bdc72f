#include "grammar/constraints/overrides.hpp"

#include "grammar/constraints/builder.hpp"
#include "grammar/constraints/marks.hpp"
#include "grammar/constraints/slips.hpp"
#include "grammar/constraints/type_flow.hpp"
#include "grammar/constraints/violations.hpp"
#include "grammar/platform/deep_stack.hpp"
#include "grammar/source/suggest.hpp"
#include "grammar/values/print.hpp"

namespace ucg {
namespace {

Diagnostic type_change(std::string_view name, Value old_value, Value value, Span site,
                       const Runtime& runtime) {
  std::string help;
  if (old_value.is(Kind::constraint)) {
    help =
        "a `let` holds values; for a field that must be given, write `constraint Name = {…};` and `Name{…}`";
  } else if (old_value.is(Kind::floating) && value.is(Kind::integer)) {
    help = cat("write ", ticked(preview(value, runtime) + ".0"));
  } else if (old_value.is_primitive() && value.is_primitive() &&
             (old_value.is(Kind::string) || !value.is(Kind::boolean))) {
    help = cat("write ", kind_with_article(old_value.kind()), ", or convert with `",
               kind_name(old_value.kind()), "(…)`");
  }
  return error(site, cat("the field ", ticked(name), " is ", kind_with_article(old_value.kind()),
                         ", and cannot be changed to ", describe(value, runtime)))
      .with_note(runtime.heap.span_of(old_value), cat("it is ", kind_with_article(old_value.kind()), " here"))
      .with_help(help);
}

/// What a path makes of the field that it starts with.
Value changed_inside(const TupleBuilder& builder, Value base, const Change& path, Span site,
                     Runtime& runtime) {
  const std::string_view name = runtime.symbols.text(path.field.name);
  const auto index = builder.find(path.field.name);
  if (!index && path.value.is(Kind::absent)) {
    fail(error(path.key, cat("this tuple has no field ", ticked(name)))
             .with_help(suggestion(name, runtime.field_names(base), "it has")));
  }
  const Value inner = path.value.is(Kind::absent) ? flow::field(base, *index, runtime.heap) : path.value;
  if (!inner.is(Kind::tuple)) fail(no_fields_inside(Path(name), inner, path.key, runtime));
  return with_changes(inner, path.inner, Override::copy, site, runtime);
}

}  // namespace

void put_field(TupleBuilder& builder, const Field& field, Value value, Span site, Runtime& runtime,
               std::vector<Diagnostic>& faults, bool keeps_kind) {
  const auto index = builder.find(field.name);
  const Constraint* required = field.constraint;
  if (required != nullptr && required->traits.mentions(Marking::secret))
    conceal_secrets(value, *required, runtime);
  if (!index) {
    builder.add(field, value);
  } else {
    const Value old_value = builder.value(*index);
    const Field old_field = builder.field(*index);
    if (old_field.constraint != nullptr) conceal_secrets(value, *old_field.constraint, runtime);
    if (keeps_kind && old_value.kind() != value.kind() && !old_value.is_null() && !value.is_null()) {
      if (faults.size() < max_errors)
        faults.push_back(type_change(runtime.symbols.text(field.name), old_value, value, site, runtime));
      return;
    }
    required = field.constraint == nullptr ? old_field.constraint
                                           : runtime.constraints.both(old_field.constraint, field.constraint);
    if (required != old_field.constraint)
      builder.redeclare(*index, {field.name, old_field.documentation, required});
    builder.set(*index, flow::overriding(value, old_value, runtime));
  }
  if (required == nullptr || faults.size() >= max_errors) return;
  const Path path(runtime.symbols.text(field.name));
  if (!runtime.checker.fits(value, *required))
    return add_violations(faults, value, *required, path, site, Check::annotation, runtime);
  std::vector<Diagnostic> warnings;
  warn_of_other_units(value, *required, path, site, runtime, warnings);
  // The value after a field's own `::` is its default.
  if (index) warn_of_deprecated(value, *required, path, runtime, warnings);
  for (Diagnostic& each : warnings) runtime.diagnostics.add(std::move(each));
}

Value with_changes(Value base, const Change* changes, Override how, Span site, Runtime& runtime) {
  if (stack_is_nearly_full()) fail_value_depth();
  if (base.is_instance() && how != Override::splice) return rebuild(base, {changes, site}, runtime);
  base = flow::base_for_copy(base, runtime);
  TupleBuilder builder(runtime, base, 1);
  std::vector<Diagnostic> faults;
  for (const Change* change = changes; change != nullptr; change = change->next) {
    Value value = change->value;
    if (change->merges) {
      const auto index = value.is(Kind::tuple) ? builder.find(change->field.name) : std::nullopt;
      if (index && builder.value(*index).is(Kind::tuple))
        value = merged(builder.value(*index), value, change->site, runtime);
    } else if (change->inner != nullptr) {
      value = changed_inside(builder, base, *change, site, runtime);
    }
    put_field(builder, change->field, value, change->site, runtime, faults, !change->merges);
  }
  if (!faults.empty()) throw Failure(first_errors(std::move(faults)));
  const Value result = builder.finish(site.begin);
  const auto find_entry = [&](Symbol name) {
    EntryPlace place;
    for (const Change* change = changes; change != nullptr; change = change->next) {
      if (change->field.name == name) place = {change->key, change->site, change->is_computed};
    }
    return place;
  };
  if (may_hide_slips(runtime)) warn_of_slips(base, result, how, site, find_entry, runtime);
  return flow::copied(result, base, how == Override::splice, runtime);
}

Value empty_tuple(Position origin, Runtime& runtime) { return TupleBuilder(runtime, 0).finish(origin); }

Diagnostic no_fields_inside(const Path& path, Value value, Span key, const Runtime& runtime) {
  return error(key,
               cat("a path goes through tuples, but ", path.describe(), " is ", describe(value, runtime)))
      .with_help("give the whole field a new value")
      .about(path.dotted());
}

}  // namespace ucg
