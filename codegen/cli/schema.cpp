#include "codegen/cli/common_options.hpp"
#include "codegen/cli/named_start.hpp"
#include "codegen/schema/descriptions.hpp"

namespace ucg::cli {
namespace {

constexpr std::array<Option, 6> schema_options = {{
    {"partial", 0, "", "require no field, for a file of overrides"},
    {"format", 0, "NAME", "json for a JSON Schema (the default), or markdown for a reference page"},
    {"env-prefix", 0, "TEXT", "for markdown: name each setting's variable too"},
    {"output", 'o', "FILE", "write to this file instead of printing"},
    depfile_option,
    depfile_target_option,
}};

ExitCode run_schema(const Invocation& invocation) {
  const bool is_page = choice_from(invocation, "format", {"json", "markdown"}) == 1;
  if (invocation.has(is_page ? "partial" : "env-prefix"))
    throw UsageError(is_page ? "`--partial` is for a JSON Schema"
                             : "`--env-prefix` needs `--format markdown`");
  if (invocation.has("depfile") && !invocation.has("output"))
    throw UsageError("`--depfile` needs `--output`");
  const ToolSettings settings = settings_from(invocation);
  Session session(settings);
  return session.run([&] {
    const ModelledFile modelled(invocation.arguments[0], invocation.arguments[1], session);
    const Constraint* other = is_page ? nullptr : modelled.other_constraint();
    const model::Loadable start =
        other != nullptr ? model::Loadable{other->span, other} : modelled.loadable();
    const std::string text = at_place(start.span, [&] {
      const auto top = other != nullptr
                           ? settings::Setting(*other, Value::absent(), session.runtime)
                           : settings::Setting::top(*start.constraint, start.value(), session.runtime);
      if (is_page)
        return reference_page(*start.constraint->definition(), top, invocation.value("env-prefix"));
      const Value schema = json_schema(top, invocation.has("partial"));
      return std::string(encode(format_named("json"), schema, session.runtime, "").text());
    });
    session.write({{invocation.value("output").value_or("-"), text}}, depfile_from(invocation));
  });
}

}  // namespace

constinit const Command schema_command = {
    "schema", "FILE NAME", "print a JSON Schema, or a reference page, for a constraint", schema_options, 2,
    2,        run_schema};

}  // namespace ucg::cli
