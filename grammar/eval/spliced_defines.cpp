#include "grammar/eval/spliced_defines.hpp"

#include "grammar/source/suggest.hpp"

namespace ucg::eval {
namespace {

/// What any arm of any of these declares for the field.
Constraints declared_for(std::string_view name, const Constraints& holders, Runtime& runtime) {
  Constraints found;
  const auto symbol = runtime.symbols.find(name);
  for (const Constraint* holder : holders) {
    for (const Blueprint& arm : runtime.blueprints.of(*holder, Kind::tuple)) {
      runtime.heap.spend(1);
      const auto index = symbol ? arm.shape->find(*symbol, arm.fields.size()) : std::nullopt;
      if (index && std::find(found.begin(), found.end(), arm.fields[*index].constraint) == found.end())
        found.push_back(arm.fields[*index].constraint);
    }
  }
  return found;
}

std::optional<std::string_view> near_field(std::string_view word, const Constraints& holders,
                                           Runtime& runtime) {
  for (const Constraint* holder : holders) {
    for (const Blueprint& arm : runtime.blueprints.of(*holder, Kind::tuple)) {
      runtime.heap.spend(arm.fields.size());
      for (const std::string_view field : runtime.field_names(*arm.shape, arm.fields.size())) {
        if (is_near_miss(word, field)) return field;
      }
    }
  }
  return std::nullopt;
}

/// The fields on the way to the one that a define names, or none.
std::vector<Symbol> path_of(std::string_view define, const Constraint& constraint, Span site,
                            Builtins& builtins, Runtime& runtime) {
  std::vector<Symbol> path;
  Constraints holders = {&constraint};
  for (std::string_view rest = define;;) {
    // A field's own name may have a point.
    const bool is_last =
        !declared_for(rest, holders, runtime).empty() || rest.find('.') == std::string_view::npos;
    const std::string_view step = is_last ? rest : rest.substr(0, rest.find('.'));
    Constraints inner = declared_for(step, holders, runtime);
    if (inner.empty()) {
      if (const auto meant = near_field(step, holders, runtime))
        builtins.note_likely_slip(
            define, cat(define.substr(0, define.size() - rest.size()), *meant, rest.substr(step.size())),
            site);
      return {};
    }
    path.push_back(*runtime.symbols.find(step));
    if (is_last) return path;
    holders = std::move(inner);
    rest.remove_prefix(step.size() + 1);
  }
}

}  // namespace

void splice_defines(Value defines, const Constraint& constraint, Span site, Changes& changes,
                    Builtins& builtins, Runtime& runtime) {
  for (std::size_t i = 0; i < defines.size(); ++i) {
    const std::string_view name = runtime.field_name(defines, i);
    const std::vector<Symbol> path = path_of(name, constraint, site, builtins, runtime);
    if (path.empty()) continue;
    builtins.note_define_asked(name, site);
    changes.at_path(path, site, runtime.heap).value = defines.items()[i];
  }
}

}  // namespace ucg::eval
