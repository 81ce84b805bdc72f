#include "codegen/options/axes.hpp"

#include <unordered_set>

#include "codegen/model/facts.hpp"
#include "codegen/output/quoting.hpp"
#include "grammar/base/unicode.hpp"

namespace ucg {
namespace {

/// The values that a constraint spells out, whether or not they fit the whole of it.
std::vector<Value> values_named_in(const Constraint& constraint) {
  std::vector<Value> values;
  if (constraint.traits.allows(Kind::boolean) && !constraint.traits.is_refinement)
    values = {Value::boolean(false, 0), Value::boolean(true, 0)};
  Constraints pending = {&constraint};
  std::unordered_set<const Constraint*> seen;
  while (!pending.empty()) {
    const Constraint& part = pending.back()->resolved();
    pending.pop_back();
    if (!seen.insert(&part).second) continue;
    if (const auto* exact = part.as<form::Exactly>()) values.push_back(exact->value);
    if (const auto range = model::range_of(part)) values.insert(values.end(), {range->low, range->high});
    if (part.is<form::AnyOf>() || part.is<form::AllOf>())
      pending.insert(pending.end(), part.parts().rbegin(), part.parts().rend());
  }
  return values;
}

/// That of the outermost field on its path that has one which gives it.
Value default_of(const OptionField& field, const std::vector<const OptionField*>& holders) {
  for (const OptionField* holder : holders) {
    if (holder->fallback == nullptr) continue;
    OptionField rest = field;
    rest.path.erase(rest.path.begin(), rest.path.begin() + std::ssize(holder->path));
    if (const Value given = value_at(rest, holder->fallback->value); !given.is(Kind::absent)) return given;
  }
  return field.constraint->traits.may_be_absent ? Value::null(0) : Value::absent();
}

}  // namespace

std::vector<Axis> axes_of(const Constraint& options, const Host::Variables& defines, Runtime& runtime) {
  std::vector<Axis> axes;
  const std::vector<OptionField> fields = option_fields(options, runtime);
  std::vector<const OptionField*> holders;
  for (const OptionField& field : fields) {
    holders.resize(field.path.size() - 1);
    holders.push_back(&field);
    const auto pins = [&](const auto& define) {
      return define.first == field.name || field.name.starts_with(define.first + ".") ||
             define.first.starts_with(field.name + ".");
    };
    if (field.is_computed || field.is_conditional || field.constraint->traits.mentions_deprecated ||
        std::any_of(defines.begin(), defines.end(), pins))
      continue;
    const Value fallback = default_of(field, holders);
    Axis axis{field.name, {}, !fallback.is(Kind::absent)};
    // A default that building would convert, as "2s" for a duration, is left to it.
    if (axis.starts_with_default)
      axis.values.push_back(runtime.checker.surely_fits(fallback, *field.constraint)
                                ? expression_for(fallback).value_or("")
                                : "");
    std::unordered_set<std::string> seen(axis.values.begin(), axis.values.end());
    for (const Value value : values_named_in(*field.constraint)) {
      const auto expression = expression_for(value);
      if (expression && runtime.checker.surely_fits(value, *field.constraint) &&
          seen.insert(*expression).second)
        axis.values.push_back(*expression);
    }
    if (axis.values.size() > 1 || (axis.values.size() == 1 && !axis.values[0].empty()))
      axes.push_back(std::move(axis));
  }
  return axes;
}

std::vector<std::string> flags_for(const Setting& setting, const std::vector<Axis>& axes) {
  std::vector<std::string> flags;
  for (std::size_t i = 0; i < axes.size(); ++i) {
    if (setting[i] == 0 && axes[i].starts_with_default) continue;
    const std::string define = cat(axes[i].name, "=", axes[i].values[setting[i]]);
    const bool is_plain = std::all_of(define.begin(), define.end(), [](char c) {
      return is_symbol_char(c) || c == '=' || c == '.' || c == '+';
    });
    const Limits limits;
    TextBuffer word(limits);
    if (!is_plain) write_shell_word(define, word);
    flags.push_back(cat("-D ", is_plain ? std::string_view(define) : word.text()));
  }
  return flags;
}

}  // namespace ucg
