#include "codegen/options/option_list.hpp"

#include <cmath>

#include "grammar/constraints/describe.hpp"
#include "grammar/source/suggest.hpp"
#include "grammar/syntax/literals.hpp"
#include "grammar/values/print.hpp"

namespace ucg {
namespace {

void add_fields(const OptionField& holder, Constraints& enclosing, std::vector<OptionField>& found,
                Runtime& runtime) {
  const Constraint* const body = &holder.constraint->without_null();
  if (std::find(enclosing.begin(), enclosing.end(), body) != enclosing.end()) return;
  if (enclosing.size() > max_depth) fail_value_depth();
  enclosing.push_back(body);
  const auto arms = runtime.blueprints.of(*holder.constraint, Kind::tuple);
  std::vector<OptionField> own;
  std::unordered_map<Symbol, std::size_t> indexes;
  for (const Blueprint& arm : arms) {
    for (std::size_t i = 0; i < arm.fields.size(); ++i) {
      const Field declared = (*arm.shape)[i];
      const Blueprint::Field& field = arm.fields[i];
      runtime.heap.charge(sizeof(OptionField) + 16 * holder.name.size() + 1000);
      if (const auto [known, is_new] = indexes.try_emplace(declared.name, own.size()); !is_new) {
        const Constraint*& both = own[known->second].constraint;
        both = runtime.constraints.any_of({both, field.constraint}, both->span);
        continue;
      }
      own.push_back({holder.path,
                     cat(holder.name, holder.path.empty() ? "" : ".", runtime.symbols.text(declared.name)),
                     field.constraint, field.fallback, declared.documentation,
                     holder.is_computed || (field.fallback != nullptr && field.fallback->formula != nullptr),
                     holder.is_conditional || holder.constraint->traits.may_be_absent || arms.size() > 1});
      own.back().path.push_back(declared.name);
    }
  }
  for (const OptionField& field : own) {
    found.push_back(field);
    if (field.constraint->traits.allows(Kind::tuple)) add_fields(field, enclosing, found, runtime);
  }
  enclosing.pop_back();
}

}  // namespace

std::vector<OptionField> option_fields(const Constraint& constraint, Runtime& runtime) {
  std::vector<OptionField> found;
  Constraints enclosing;
  add_fields({{}, "", &constraint, nullptr, 0}, enclosing, found, runtime);
  return found;
}

const Constraint& options_in(const File& file, std::string_view name, Runtime& runtime) {
  const Value bindings = file.bindings();
  const Value value = runtime.field(bindings, name);
  if (value.is(Kind::absent)) {
    fail(error(Span::at(file.tree.file->position(0)), cat("this file has no constraint ", ticked(name)))
             .with_help(suggestion(name, runtime.field_names(bindings), "it has")));
  }
  if (!value.is(Kind::constraint) || value.as_constraint().traits.is_refinement ||
      runtime.blueprints.of(value.as_constraint(), Kind::tuple).empty()) {
    fail(error(runtime.heap.span_of(value),
               cat(ticked(name), " must be a constraint on a tuple, with a field for each option"))
             .with_help(cat("write `constraint ", name, " = {timers :: bool = true};`")));
  }
  return value.as_constraint();
}

Value value_at(const OptionField& field, Value instance) {
  for (const Symbol name : field.path) {
    const auto index = instance.is(Kind::tuple) ? instance.shape().find(name, instance.size()) : std::nullopt;
    if (!index) return Value::absent();
    instance = instance.items()[*index];
  }
  return instance;
}

std::optional<std::string> expression_for(Value scalar) {
  std::array<char, longest_number> digits{};
  switch (scalar.kind()) {
    case Kind::null: return "NULL";
    case Kind::boolean: return scalar.as_bool() ? "true" : "false";
    case Kind::integer: return std::string(digits.data(), write_int_value(digits.data(), scalar));
    case Kind::floating:
      if (!std::isfinite(scalar.as_float())) return std::nullopt;
      return std::string(digits.data(), write_float(digits.data(), scalar.as_float()));
    case Kind::string: return string_literal(scalar.as_string());
    default: return std::nullopt;
  }
}

}  // namespace ucg
