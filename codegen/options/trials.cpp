#include "codegen/options/trials.hpp"

#include "codegen/host/check_file.hpp"
#include "codegen/options/cmake_script.hpp"
#include "grammar/constraints/overrides.hpp"
#include "grammar/source/render.hpp"

namespace ucg {
namespace {

/// The places in files that it shows. Its words have the values in them, which differ.
std::string identity_of(const Diagnostic& diagnostic, const Sources& sources) {
  std::string identity = place_key(diagnostic.span, sources);
  for (const Note& note : diagnostic.notes) {
    // Which operands an assert shows depends on where it stopped.
    if (!note.message.starts_with('`') || identity.empty()) identity += place_key(note.span, sources);
  }
  return identity.empty() ? diagnostic.message : identity;
}

}  // namespace

FoundFile Trials::CachingHost::find(std::string_view path, const SourceFile& from) {
  std::pair key(std::string(path), from.path());
  const auto known = found_.find(key);
  return known != found_.end() ? known->second
                               : found_.emplace(std::move(key), FileHost::find(path, from)).first->second;
}

std::string Trials::CachingHost::read(const FoundFile& file) {
  const auto known = texts_.find(file.identity);
  return known != texts_.end() ? known->second
                               : texts_.emplace(file.identity, FileHost::read(file)).first->second;
}

Value Trials::build_options(const Combination& combination, Interpreter& interpreter,
                            Runtime& runtime) const {
  for (const auto& [name, expression] : variation_.settings.defines) interpreter.define(name, expression);
  for (std::size_t i = 0; i < combination.size(); ++i) {
    const Axis& axis = variation_.axes.all[i];
    if (combination[i] != idle && !axis.values[combination[i]].empty())
      interpreter.define(axis.define, axis.values[combination[i]]);
  }
  const Value options =
      runtime.field(interpreter.run_file(variation_.options_file).bindings(), variation_.options_name);
  return *interpreter
              .run_text("<--vary>", "Options{..defines}", ParseMode::snippet,
                        {{runtime.symbols.intern("Options"), options}})
              .last_value;
}

Combination Trials::with_conditions_met(const Combination& wished) {
  const std::vector<Axis>& axes = variation_.axes.all;
  if (std::ranges::none_of(axes, [](const Axis& axis) { return axis.off.has_value(); })) return wished;
  Combination met = wished;
  for (std::size_t i = 0; i < axes.size(); ++i) {
    if (met[i] == axes[i].off && axes[i].values[met[i]] == "NULL") met[i] = 0;
  }
  Runtime runtime(variation_.settings.limits);
  Interpreter interpreter(runtime, host_, {.strict = variation_.settings.strict});
  // As a cache entry does, a define for a field that is off then waits, and is no error.
  runtime.order.cache_entries = 0;
  try {
    const Value options = build_options(met, interpreter, runtime);
    for (std::size_t i = 0; i < axes.size(); ++i) {
      if (!axes[i].off || met[i] == idle) continue;
      Value value = options;
      for (std::string_view rest = axes[i].path; !rest.empty();)
        value = part_of(value, {runtime.intern(take_step(rest))});
      const auto same = std::ranges::find(axes[i].values, expression_for(value, runtime));
      met[i] = same != axes[i].values.end() ? static_cast<std::uint32_t>(same - axes[i].values.begin()) : 0;
    }
  } catch (const Failure&) {
    return wished;
  }
  return met;
}

Outcome Trials::run(const Combination& combination, Depth depth) {
  const ToolSettings& settings = variation_.settings;
  Runtime runtime(settings.limits);
  Interpreter interpreter(runtime, host_, {.strict = settings.strict});
  Outcome outcome{.is_allowed = false};
  try {
    build_options(combination, interpreter, runtime);
    outcome.is_allowed = true;
    if (depth != Depth::options_only)
      check_file(interpreter.run_file(variation_.source), interpreter, runtime);
  } catch (const Failure& failure) {
    runtime.diagnostics.add(failure);
  }
  if (depth == (outcome.is_allowed ? Depth::options_only : Depth::whole)) return outcome;
  for (Diagnostic& each : runtime.diagnostics.take()) {
    Outcome::Fault& fault = outcome.faults.emplace_back(
        Outcome::Fault{identity_of(each, runtime.sources),
                       each.path,
                       each.severity == Severity::error || settings.warnings_are_errors,
                       {}});
    if (depth != Depth::with_messages) continue;
    std::string flags;
    for (const std::string& flag : variation_.axes.flags_for(combination)) flags += cat(" ", flag);
    if (fault.is_error) each.severity = Severity::error;
    each.notes.push_back(
        {{}, flags.empty() ? "this happens with the default options" : cat("this happens with", flags)});
    fault.message = render(runtime.sources, each, settings.color);
  }
  return outcome;
}

}  // namespace ucg
