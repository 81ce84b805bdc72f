#include "grammar/eval/spliced_defines.hpp"

#include "grammar/base/unicode.hpp"
#include "grammar/constraints/building.hpp"
#include "grammar/constraints/marks.hpp"
#include "grammar/platform/deep_stack.hpp"
#include "grammar/source/suggest.hpp"
#include "grammar/values/compare.hpp"
#include "grammar/values/print.hpp"

namespace ucg::eval {
namespace {

/// Adds the fields on the way to the one that `rest` names. A field's own name may have a point, so the
/// longest name is tried first.
bool find_path(std::string_view rest, const Constraint& holder, std::vector<Symbol>& path, Runtime& runtime) {
  if (stack_is_nearly_full()) fail_value_depth();
  const Insides& insides = runtime.blueprints.insides_of(holder);
  for (std::size_t used = rest.size(); used > 0 && used != std::string_view::npos;
       used = rest.rfind('.', used - 1)) {
    runtime.heap.spend(1);
    const auto name = runtime.symbols.find(rest.substr(0, used));
    const Insides::Field* field = name ? insides.find(*name) : nullptr;
    if (field == nullptr) continue;
    path.push_back(*name);
    if (used == rest.size() || find_path(rest.substr(used + 1), *field->constraint, path, runtime))
      return true;
    path.pop_back();
  }
  return false;
}

/// The define that one which names no field is a near miss of; with `only_case`, that it is but for its case.
std::optional<std::string> meant_by(std::string_view define, const Constraint* holder, bool only_case,
                                    Runtime& runtime) {
  for (std::size_t at = 0; at < define.size();) {
    const std::string_view step = define.substr(at, define.find('.', at) - at);
    const Insides& insides = runtime.blueprints.insides_of(*holder);
    const auto name = runtime.symbols.find(step);
    if (const Insides::Field* field = name ? insides.find(*name) : nullptr) {
      holder = field->constraint;
      at += step.size() + 1;
      continue;
    }
    runtime.heap.spend(insides.fields.size());
    for (const Insides::Field& field : insides.fields) {
      if (const std::string_view near = runtime.symbols.text(field.name);
          only_case ? std::ranges::equal(step, near, {}, to_lower, to_lower) : is_near_miss(step, near))
        return cat(define.substr(0, at), near, define.substr(at + step.size()));
    }
    break;
  }
  return std::nullopt;
}

const Constraint& constraint_along(const Constraint& top, std::span<const Symbol> path, Runtime& runtime) {
  const Constraint* found = &top;
  for (const Symbol name : path) found = runtime.blueprints.insides_of(*found).find(name)->constraint;
  return *found;
}

/// What the file itself has given at the path so far, or an absent value.
Value given_before(std::span<const Symbol> path, const Constraint& top, Value base, const Change* changes,
                   Runtime& runtime) {
  Value held = base;
  const Constraint* holder = &top;
  std::vector<const Default*> defaults;
  for (const Symbol name : path) {
    const auto index = index_of(held, {name});
    held = index && is_given(held, *index) ? held.items()[*index] : Value::absent();
    const Change* latest = nullptr;
    for (; changes != nullptr; changes = changes->next)
      latest = changes->field.name == name ? changes : latest;
    if (latest != nullptr && latest->value.is_data()) held = latest->value;
    changes = latest != nullptr ? latest->inner : nullptr;
    const Insides& insides = runtime.blueprints.insides_of(*holder);
    for (const Blueprint& arm : insides.arms) {
      if (const Blueprint::Field* field = arm.find(name); field != nullptr && field->fallback != nullptr)
        defaults.push_back(field->fallback);
    }
    holder = insides.find(name)->constraint;
  }
  const auto spells_it = [&](const Default* each) { return each->spells(runtime.heap.origin_of(held)); };
  return held.is_data() && std::ranges::none_of(defaults, spells_it) ? held : Value::absent();
}

void warn_if_replaced(Value earlier, Value value, const Constraint& field, std::string_view entry,
                      Runtime& runtime) {
  if (!earlier.is_data() || runtime.heap.origin_of(earlier) < runtime.order.defines.end) return;
  Building building(runtime, {});
  const auto is_same = [&] {
    const Value built = building.tentatively([&] { return building.value(field, earlier, Path()); });
    return built.kind() == value.kind() && Comparer(runtime.heap).equal(built, value);
  };
  conceal_secrets(value, field, runtime);
  if (runtime.caller->attempt(is_same)) return;
  runtime.diagnostics.add(warning(runtime.heap.span_of(earlier),
                                  cat("nobody has set the cache entry ", entry, ", but its default, ",
                                      preview(value, runtime), ", replaces this"))
                              .with_help(cat("to make this the entry's default, give it in the FILES of "
                                             "ucg_declare_options; to replace it, set ",
                                             entry)));
}

}  // namespace

void splice_defines(Value defines, const Constraint& constraint, Value base, Span site, Changes& changes,
                    Evaluator& evaluator) {
  Runtime& runtime = evaluator.runtime;
  Builtins& builtins = evaluator.builtins;
  std::vector<Symbol> path;
  for (std::size_t i = 0; i < defines.size(); ++i, path.clear()) {
    const std::string_view name = runtime.field_name(defines, i);
    const bool is_variable = builtins.is_variable(defines.shape()[i].name);
    if (!find_path(name, constraint, path, runtime)) {
      // A pattern passes many variables that are not meant for this file, and their names are much alike.
      if (const auto meant = meant_by(name, &constraint, is_variable, runtime))
        builtins.note_likely_slip(name, *meant, site);
      continue;
    }
    builtins.note_define_asked(name, site);
    Value value = defines.items()[i];
    if (is_variable)
      value = evaluator.host.read_variable(value, constraint_along(constraint, path, runtime), Path(name),
                                           runtime);
    if (value.is(Kind::absent)) continue;
    if (const auto entry = builtins.unset_entries.find(name); entry != builtins.unset_entries.end()) {
      warn_if_replaced(given_before(path, constraint, base, changes.first(), runtime), value,
                       constraint_along(constraint, path, runtime), entry->second, runtime);
    }
    changes.for_define(path, site, runtime.heap).value = value;
  }
}

}  // namespace ucg::eval
