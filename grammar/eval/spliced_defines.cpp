#include "grammar/eval/spliced_defines.hpp"

#include "grammar/platform/deep_stack.hpp"
#include "grammar/source/suggest.hpp"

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

/// The define that one which names no field is a near miss of.
std::optional<std::string> meant_by(std::string_view define, const Constraint* holder, Runtime& runtime) {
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
      if (const std::string_view near = runtime.symbols.text(field.name); is_near_miss(step, near))
        return cat(define.substr(0, at), near, define.substr(at + step.size()));
    }
    break;
  }
  return std::nullopt;
}

}  // namespace

void splice_defines(Value defines, const Constraint& constraint, Span site, Changes& changes,
                    Builtins& builtins, Runtime& runtime) {
  std::vector<Symbol> path;
  for (std::size_t i = 0; i < defines.size(); ++i, path.clear()) {
    const std::string_view name = runtime.field_name(defines, i);
    if (find_path(name, constraint, path, runtime)) {
      builtins.note_define_asked(name, site);
      changes.for_define(path, site, runtime.heap).value = defines.items()[i];
    } else if (const auto meant = meant_by(name, &constraint, runtime)) {
      builtins.note_likely_slip(name, *meant, site);
    }
  }
}

}  // namespace ucg::eval
