// Fills the fields of one blueprint, in order: each from its change, or else from the base, or else
// from its default. Then the rules and the checks of the whole are run.

#include "grammar/constraints/blame.hpp"
#include "grammar/constraints/building_fields.hpp"
#include "grammar/constraints/describe.hpp"
#include "grammar/constraints/marks.hpp"
#include "grammar/constraints/overrides.hpp"
#include "grammar/constraints/rules.hpp"
#include "grammar/constraints/violations.hpp"
#include "grammar/source/suggest.hpp"

namespace ucg {

[[gnu::always_inline]] inline Value Building::Fields::build(bool as_instance) {
  if (blueprint_.open) each_name([&](const Field& field) { add_further(field); });
  runtime_.heap.spend(1 + size_);
  items_ = runtime_.heap.allocate_tuple(shape_, size_ + InstanceTrailer::size_in_values(blueprint_));
  InstanceTrailer trailer(items_ + size_, blueprint_);
  if (size_ > few_changes_.size()) many_changes_.resize(size_);
  changes_ = size_ > few_changes_.size() ? many_changes_.data() : few_changes_.data();
  std::fill_n(changes_, size_, nullptr);
  take_base();
  take_changes();
  if (is_copy_) trailer.keep_given(makings_.base);
  const std::size_t may_be_dependent = blueprint_.conditions.size();
  for (std::size_t i = 0; i < size_; ++i) {
    if (i < may_be_dependent && blueprint_.fields[i].constraint->traits.is_dependent()) [[unlikely]] {
      fill_dependent(i, trailer);
      continue;
    }
    const bool is_given = changes_[i] != nullptr || (!is_copy_ && !items_[i].is(Kind::absent));
    if (!is_given && is_copy_ && !is_computed(i)) continue;
    if (!is_given && is_copy_ && InstanceTrailer::is_given(makings_.base, i)) {
      if (!items_[i].is_primitive()) keep_changed_default(i);
      continue;
    }
    if (!ok_ && !building_.wants_faults()) break;
    if (is_given && i < declared_) trailer.set_given(i);
    items_[i] = is_given ? given_value(i) : default_value(i);
    ok_ = ok_ && !items_[i].is(Kind::absent);
  }
  const Value result = Value::tuple({items_, size_}, makings_.place.begin);
  if (!ok_ || !passes_rules(result)) return Value::absent();
  // Only now, so that in a rule `self` is a plain tuple, whose fields are quickest to select.
  if (as_instance) Heap::make_instance(result);
  return result;
}

bool Building::Fields::is_leftover(std::size_t index) const {
  const Value base = makings_.base;
  if (!base.is_instance() || InstanceTrailer::is_given(base, index)) return false;
  const Blueprint& other = blueprint_of(base);
  const auto own = blueprint_.shape->find(base.shape()[index].name, declared_);
  return other.constraint == blueprint_.constraint ||
         (own && fallback_at(*own) == other.fields[index].fallback);
}

void Building::Fields::add_further(const Field& field) {
  if (!shape_->find(field.name, size_))
    shape_ = runtime_.shapes.extend(shape_, size_++, {field.name, field.documentation});
}

[[gnu::always_inline]] inline void Building::Fields::take_base() {
  const Value base = makings_.base;
  const std::size_t kept = is_copy_ ? base.size() : 0;
  std::fill(std::copy_n(base.items().data(), kept, items_), items_ + size_, Value::absent());
  for (std::size_t i = 0; !is_copy_ && base.is(Kind::tuple) && i < base.size(); ++i) {
    if (is_leftover(i)) continue;
    const Symbol name = base.shape()[i].name;
    if (const auto index = i < size_ && (*shape_)[i].name == name ? i : shape_->find(name, size_)) {
      items_[*index] = base.items()[i];
    } else {
      unknown_field(name, base.items()[i], {});
    }
  }
}

[[gnu::always_inline]] inline void Building::Fields::take_changes() {
  for (const Change* change = makings_.changes; change != nullptr; change = change->next) {
    if (const auto index = shape_->find(change->field.name, size_)) {
      changes_[*index] = change;
    } else {
      unknown_field(change->field.name, change->value, change->key);
    }
  }
}

[[gnu::noinline]] void Building::Fields::unknown_field(Symbol symbol, Value value, Span key) {
  ok_ = false;
  const std::string_view name = runtime_.symbols.text(symbol);
  if (building_.tentative_) return;
  // With no more faults to report, all that is left to do is to hide a secret.
  if (!building_.wants_faults() && !blueprint_.constraint->traits.mentions(Marking::secret)) return;
  runtime_.heap.spend(8 * declared_);
  std::vector<std::string_view> names = runtime_.field_names(*blueprint_.shape, declared_);
  if (const auto meant = nearest(name, names)) {
    // A misspelt field is one mistake, not also a missing field; and a misspelt secret is still one.
    misspelt_.push_back(*blueprint_.shape->find(*runtime_.symbols.find(*meant), declared_));
    conceal_secrets(value, *blueprint_.fields[misspelt_.back()].constraint, runtime_);
  }
  std::erase_if(names, [&](std::string_view each) {
    return runtime_.is_loading &&
           blueprint_.find(*runtime_.symbols.find(each))->constraint->traits.is_closed_to_layers();
  });
  building_.fault(path_.field(name), [&] {
    return building_.with_site(error(key.known() ? key : key_span(name, value, runtime_),
                                     cat("unknown field ", path_.field(name).describe()))
                                   .with_note(blueprint_.span, "the constraint is here")
                                   .with_help(advice_for_unknown(name, names)));
  });
}

std::string Building::Fields::advice_for_unknown(std::string_view name,
                                                 const std::vector<std::string_view>& names) const {
  const std::string_view head = name.substr(0, name.find('.'));
  if (runtime_.is_loading && std::find(names.begin(), names.end(), head) != names.end())
    return cat(ticked(head), " has no settings inside it");
  const auto symbol = runtime_.symbols.find(name);
  if (runtime_.is_loading && symbol &&
      runtime_.blueprints.insides_of(*blueprint_.constraint).find(*symbol) != nullptr)
    return "only another arm has it; to choose that arm, give its tag too, and no field of this one";
  return suggestion(name, names, "the fields are");
}

[[gnu::always_inline]] inline Value Building::Fields::given_value(std::size_t index) {
  const Change* change = changes_[index];
  const Constraint* constraint = blueprint_.constraint_at(index);
  if (change != nullptr && change->inner == nullptr && change->late == nullptr &&
      fits_as_it_is(change->value, constraint))
    return change->value;
  return built_value(index, change, constraint);
}

Value Building::Fields::built_value(std::size_t index, const Change* change, const Constraint* constraint) {
  const Path path = path_.field(name_at(index));
  if (change == nullptr && makings_.base.is_instance() && changed_before(index) != nullptr) {
    keep_changed_default(index);
    if (!items_[index].is_data()) return items_[index];
  }
  Value built = change == nullptr ? items_[index] : change->value;
  if (change == nullptr || (change->inner == nullptr && change->late == nullptr && change->starts_anew())) {
    if (constraint != nullptr) built = building_.value(*constraint, built, path);
  } else if (change->late == nullptr && built.is(Kind::absent) && items_[index].is_data() &&
             !is_computed(index)) {
    // The commonest path: into the value that is there.
    built = building_.changed(constraint, items_[index], *change, path);
  } else {
    built = changed_inside(index, *change, path);
  }
  if (constraint != nullptr && constraint->traits.mentions(Marking::deprecated) && !building_.in_default_ &&
      (fallback_at(index) == nullptr || !fallback_at(index)->spells(runtime_.heap.origin_of(built))))
    warn_of_deprecated(built, *constraint, path, runtime_, building_.warnings_);
  return built;
}

Value Building::Fields::missing_field(std::size_t index) {
  if (std::find(misspelt_.begin(), misspelt_.end(), index) != misspelt_.end()) return Value::absent();
  const Constraint& constraint = *blueprint_.fields[index].constraint;
  return building_.fault(path_.field(name_at(index)), [&] {
    return building_.with_site(error(makings_.data.known() ? makings_.data : makings_.place,
                                     cat("missing field ", path_.field(name_at(index)).describe(),
                                         ", which must be ", describe(constraint, runtime_)))
                                   .with_note(constraint.span, "the constraint is here"));
  });
}

[[gnu::noinline]] Span Building::Fields::culprit(const Formula& formula) const {
  if (runtime_.layers.known()) {
    const Span cause = blame(so_far(), formula, runtime_);
    return cause.known() ? cause : formula.span;
  }
  std::vector<Symbol> read = runtime_.caller->fields_read(formula);
  std::optional<std::size_t> found;
  // A default reads only the fields above it.
  for (std::size_t i = size_; i-- > 0;) {
    if (std::find(read.begin(), read.end(), (*shape_)[i].name) == read.end()) continue;
    const bool is_given = is_copy_ ? InstanceTrailer::is_given(makings_.base, i)
                                   : makings_.base.is(Kind::tuple) &&
                                         makings_.base.shape().find((*shape_)[i].name, makings_.base.size());
    if (changes_[i] != nullptr) return place_of(*changes_[i]);
    if (is_given && !found && makings_.changes == nullptr) found = i;
    const auto follow = [&](const Formula& next) {
      const std::vector<Symbol> further = runtime_.caller->fields_read(next);
      read.insert(read.end(), further.begin(), further.end());
    };
    if (!is_given && is_computed(i)) follow(*fallback_at(i)->formula);
    if (i >= declared_) continue;
    for (const form::Mark* when : blueprint_.conditions_at(i)) follow(*when->condition);
  }
  return found && runtime_.heap.span_of(items_[*found]).known() ? runtime_.heap.span_of(items_[*found])
                                                                : makings_.place;
}

void Building::Fields::explain_failure(const Formula& formula, Failure& failure) const {
  if (runtime_.heap.is_exhausted()) return;
  const bool has_secret = reads_secret(formula, so_far(), runtime_);
  for (Diagnostic& fault : failure.diagnostics) {
    // A value in the message, as in `cannot convert the str "ABC"`, may have been computed from the secret.
    if (has_secret && fault.message.find_first_of("\"0123456789") != std::string::npos)
      fault =
          error(fault.span, "this fails, for a reason that is not shown because it could tell of a secret");
    if (runtime_.layers.known()) move_to_layer(fault, blame(so_far(), formula, runtime_), runtime_);
  }
}

Span Building::Fields::place_of(const Change& change) const {
  const Span written = runtime_.heap.span_of(change.value);
  return change.key.known() || !written.known() ? change.site : written;
}

bool Building::Fields::passes_rules(Value self) {
  for (const Formula* rule : blueprint_.rules) {
    if (running(*rule, [&] { return runtime_.caller->holds(*rule, self, building_.site_); })) continue;
    building_.fault(path_, [&] {
      return building_.with_site(broken_rule(*rule, self, path_, culprit(*rule), runtime_));
    });
    // A later rule may count on this one, as an index counts on a length.
    return false;
  }
  return std::none_of(blueprint_.checks.begin(), blueprint_.checks.end(), [&](const Constraint* check) {
    return building_.checked(*check, self, path_).is(Kind::absent);
  });
}

Value Building::from_blueprint(const Blueprint& blueprint, const Makings& makings, const Path& path,
                               bool as_instance) {
  return Fields(*this, blueprint, makings, path).build(as_instance);
}

Diagnostic Building::with_site(Diagnostic diagnostic) const {
  if (is_far_from(diagnostic.span, site_, runtime_))
    diagnostic.notes.push_back({site_, "the value is built here"});
  return diagnostic;
}

Value Building::finish(Value result) {
  if (result.is(Kind::absent)) throw Failure(first_errors(std::move(faults_)));
  for (Diagnostic& each : warnings_) runtime_.diagnostics.add(std::move(each));
  return result;
}

Value build(const Constraint& constraint, const BuildRequest& request, Runtime& runtime) {
  if (!constraint.traits.allows(Kind::tuple) || constraint.traits.is_refinement) {
    fail(error(request.site,
               cat("`{…}` builds a tuple, but this constraint is for ", describe(constraint, runtime)))
             .with_help("to check a value, write `let x :: Name = value;`"));
  }
  Building building(runtime, request.site, request.unshared);
  return building.finish(building.tuple(
      constraint,
      {Value::absent(), request.changes, request.site.known() ? request.site : request.data, request.data},
      Path(), true));
}

Value rebuild(Value instance, const BuildRequest& request, Runtime& runtime) {
  Building building(runtime, request.site, request.unshared);
  const Makings makings{instance, request.changes, request.site, request.data};
  return building.finish(building.tuple(*blueprint_of(instance).constraint, makings, Path(), true));
}

Value try_to_build(const Constraint& constraint, Runtime& runtime) {
  Building building(runtime, {});
  Value built = Value::absent();
  runtime.caller->attempt([&] {
    built = building.tentatively([&] {
      return building.tuple(constraint, {built, nullptr, constraint.span}, Path(), true);
    });
    return true;
  });
  return built;
}

void require_buildable(const Default& fallback, const Field& field, Runtime& runtime) {
  Building building(runtime, fallback.span);
  building.in_default_ = true;
  building.finish(building.value(*field.constraint, fallback.value, Path(runtime.symbols.text(field.name))));
}

}  // namespace ucg
