#include "codegen/settings/overlay.hpp"

#include "codegen/formats/text_input.hpp"
#include "codegen/settings/file_keys.hpp"
#include "grammar/constraints/blame.hpp"
#include "grammar/constraints/building.hpp"
#include "grammar/constraints/marks.hpp"
#include "grammar/constraints/violations.hpp"
#include "grammar/values/compare.hpp"

namespace ucg::settings {

Position next_position(Runtime& runtime) { return runtime.sources.add_labelled("", "").position(0); }

void require_modest(Value layer, Store& store, bool has_aliases) {
  constexpr std::size_t most_text = std::size_t{64} << 20U;
  std::size_t values = 0;
  std::size_t text = 0;
  const auto refuse = [&](const std::string& problem) {
    fail(error(store.heap.span_of(layer), "this " + problem)
             .with_help(has_aliases ? "an alias counts as all that it stands for" : ""));
  };
  const auto add = [&](const auto& self, Value value, std::size_t depth, std::size_t path_size) -> void {
    // Messages and reports repeat the path of each value.
    text += path_size + (value.is(Kind::string) ? value.size() : 0);
    if (++values > most_layer_values)
      refuse(cat("has more than the limit of ", std::to_string(most_layer_values), " values"));
    if (text > most_text) refuse("has more than the limit of 64 MiB in its strs and the paths of its values");
    if (value.is_primitive()) return;
    if (depth >= deepest_layer)
      refuse(cat("is nested past the depth limit of ", std::to_string(deepest_layer)));
    for (std::size_t i = 0; i < value.size(); ++i)
      self(self, value.items()[i], depth + 1,
           path_size + (value.is(Kind::tuple) ? store.field_name(value, i).size() : 0));
  };
  add(add, layer, 0, 0);
}

Diagnostic Overlay::fixed_fault(const Constraint& constraint, Span site, const Path& path,
                                std::string_view problem) {
  return error(site,
               cat(path.describe(),
                   constraint.traits.has(Marking::verbatim) ? " is verbatim code, " : " is fixed, ", problem))
      .with_note(constraint.span, "the constraint is here")
      .with_help("it can be changed only in its .ucg file, before the program is built")
      .about(path.dotted());
}

bool Overlay::may_be_fixed(const Constraint& constraint, Value value) {
  return constraint.traits.mentions(Marking::fixed) ||
         (value.is_instance() && blueprint_of(value).constraint->traits.mentions(Marking::fixed));
}

Overlay::Overlay(const Setting& top, Time time)
    : top_(top), time_(time), runtime_(*top.runtime), first_position_(next_position(runtime_)) {}

void Overlay::add_layer(Route route, std::string_view prefix) {
  routes_.push_back(route);
  prefix_ = prefix;
  by_name_.clear();
}

void Overlay::give_data(std::vector<Step> steps, Value value) {
  if (routes_.back() == Route::yaml_file)
    yaml_files_.insert(runtime_.sources.file_at(runtime_.heap.origin_of(value)));
  gifts_.push_back({paths_.emplace_back(std::move(steps)), value, nullptr, routes_.size() - 1});
}

void Overlay::check_names(const Target& target, Value value) {
  const Route route = routes_.back();
  const std::string path = path_of(target.steps, runtime_.symbols);
  const Span place = runtime_.heap.span_of(value);
  const Spelling spelling = route == Route::flags       ? Spelling::flag
                            : route == Route::variables ? Spelling::variable
                            : route == Route::cache     ? Spelling::cache_entry
                                                        : Spelling::path;
  for (const form::Mark* alias : target.aliases) {
    if (alias->is_former_name)
      runtime_.diagnostics.add(renamed(*alias, prefix_ + spelt(path, spelling), place).about(path));
  }
  // The flags for a list add up, whatever their names.
  if (route == Route::flags && target.setting.constraint->traits.allows(Kind::list)) return;
  const auto meaning = [&](Value given) {
    if (target.setting.is_secret) conceal_secrets(given, runtime_.constraints.secret(), runtime_);
    runtime_.caller->attempt([&] {
      if (given.is(Kind::string)) given = TextReader(target.setting.reading(), runtime_).read(given, Path());
      return true;
    });
    return given;
  };
  auto& given = by_name_[path];
  given[target.aliases] = value;
  for (const auto& [aliases, other] : given) {
    if (aliases != target.aliases && !Comparer(runtime_.heap).equal(meaning(other), meaning(value)))
      return faults_.push_back(given_twice(path, runtime_.heap.span_of(other), place));
  }
}

bool Overlay::give(Target target, Value value) {
  const Constraint* reading = value.is(Kind::string) ? &target.setting.reading() : nullptr;
  // Text that counts as not given may not make a tuple on its way.
  if (reading != nullptr && without_blanks(value.as_string()).empty() &&
      TextReader(*reading, runtime_).counts_as_not_given(value))
    return false;
  if (target.setting.is_derived && routes_.back() != Route::set) {
    const std::string path = path_of(target.steps, runtime_.symbols);
    if (target.setting.is_secret) conceal_secrets(value, runtime_.constraints.secret(), runtime_);
    faults_.push_back(error(runtime_.heap.span_of(value), cat(ticked(path), " is derived, and cannot be set"))
                          .with_note(target.setting.constraint->span, "the constraint is here")
                          .with_help("to change it, change what it is derived from")
                          .about(path));
  }
  if (top_.constraint->traits.mentions(Marking::alias)) check_names(target, value);
  runtime_.heap.charge(sizeof(Gift) * (1 + target.steps.size()));
  gifts_.push_back({paths_.emplace_back(std::move(target.steps)), value, reading, routes_.size() - 1});
  return true;
}

void Overlay::note_order() {
  std::vector<Position>& ends = runtime_.order.layer_ends;
  ends.assign(routes_.size(), 0);
  for (const Gift& gift : gifts_) {
    const SourceFile* text = runtime_.sources.file_at(runtime_.heap.origin_of(gift.value));
    if (text == nullptr || !runtime_.is_in_layer(text->position(0))) continue;
    ends[gift.layer] = std::max(ends[gift.layer], text->position(text->text().size()));
    if (routes_[gift.layer] == Route::cache)
      runtime_.order.cache_entries = std::min(runtime_.order.cache_entries, text->position(0));
  }
  for (std::size_t i = 1; i < ends.size(); ++i) ends[i] = std::max(ends[i], ends[i - 1]);
  // Whoever writes several `set`s in a row means them together.
  for (std::size_t i = ends.size(); i-- > 1;) {
    if (routes_[i] == Route::set && routes_[i - 1] == Route::set && !first_of_updates_.contains(i))
      ends[i - 1] = ends[i];
  }
}

Value Overlay::build(Span whole) {
  runtime_.layers = {first_position_, next_position(runtime_)};
  if (top_.constraint->traits.mentions(Marking::when)) note_order();
  Building building(runtime_, {});
  const bool is_empty = std::ranges::all_of(
      gifts_, [](const Gift& gift) { return gift.steps.empty() && gift.value.size() == 0; });
  if (!faults_.empty()) throw Failure(first_errors(std::move(faults_)));
  const Value built =
      is_empty ? building.tuple(*top_.constraint, {top_.start, nullptr, last_site(whole)}, Path(), true)
               : lay(building);
  // What the YAML reader has said of these scalars is not how they were read.
  runtime_.diagnostics.drop_warnings(
      [&](const Diagnostic& each) { return each.path.empty() && read_as_text_.contains(each.span.begin); });
  result_ = building.finish(built);
  if (!is_empty && time_ == Time::run) {
    const Value before = top_.start.is_data() ? top_.start : defaults_of(blueprint_of(result_), runtime_);
    check_marks(before, Setting(*top_.constraint, result_, runtime_), false, Path());
  }
  if (!faults_.empty()) throw Failure(std::move(faults_));
  return result_;
}

/// A `fixed` field could also change by way of a computed default, or of a list that is replaced. And the
/// output of `ucg load` could be given back, with `<hidden>` for its secrets.
void Overlay::check_marks(Value before, const Setting& setting, bool may_be_secret, const Path& path) {
  const Value after = setting.start;
  if (!after.is_data() || MemoKey::of(nullptr, before) == MemoKey::of(nullptr, after) ||
      faults_.size() > max_errors)
    return;
  const auto refuse_change = [&](const Constraint& constraint, const Path& changed) {
    faults_.push_back(
        fixed_fault(constraint, blame(result_, steps_, runtime_), changed, "but this would change it"));
  };
  if (after.is(Kind::string) && after.as_string() == hidden_text && (may_be_secret || setting.is_secret)) {
    faults_.push_back(
        error(runtime_.heap.span_of(after),
              cat(path.describe(), " is given the word that stands for a secret in a report"))
            .with_help("give the secret itself, or leave this out; `ucg load --show-secrets` prints it")
            .about(path.dotted()));
  }
  if (setting.is_fixed) {
    // Building may have turned an int into a float, or text into a count.
    if (before.is_data() && (before.kind() == after.kind() ? !Comparer(runtime_.heap).equal(before, after)
                                                           : before.is_null() || after.is_null()))
      refuse_change(*setting.constraint, path);
    return;
  }
  if (after.is_primitive()) return;
  // The fields of another arm are not the ones that were fixed.
  if (before.is_instance() && after.is_instance() && &blueprint_of(before) != &blueprint_of(after))
    before = Value::absent();
  if (after.is(Kind::list) && before.is(Kind::list) && after.size() < before.size() &&
      setting.insides().item->traits.has(Marking::fixed))
    refuse_change(*setting.constraint, path.item(after.size()));
  const bool has_marks = may_be_secret || setting.is_secret ||
                         setting.constraint->traits.mentions(Marking::secret) ||
                         may_be_fixed(*setting.constraint, after);
  for (std::size_t i = 0; i < after.size(); ++i) {
    runtime_.heap.spend(1);
    if (!has_marks && after.items()[i].is_primitive()) continue;
    steps_.push_back(step_to(after, i));
    check_marks(part_of(before, steps_.back()), setting.part(i),
                may_be_secret || (after.is_instance() &&
                                  may_show_secret(blueprint_of(after), steps_.back().name, runtime_)),
                after.is(Kind::list) ? path.item(i) : path.field(runtime_.field_name(after, i)));
    steps_.pop_back();
  }
}

}  // namespace ucg::settings
