#include "codegen/cli/common_options.hpp"
#include "codegen/cli/named_start.hpp"
#include "codegen/loader/loading.hpp"
#include "codegen/loader/snapshot.hpp"
#include "codegen/settings/as_layer.hpp"
#include "codegen/settings/distinct_names.hpp"

namespace ucg::cli {
namespace {

constexpr std::array<Option, 12> load_options = {{
    {"file", 0, "FILE", "override with this JSON, YAML or TOML file", true},
    {"directory", 0, "DIR", "then with each such file in this folder", true},
    {"file-format", 0, "NAME", "read those as json, yaml or toml, whatever their names; FILE may then be -"},
    {"section", 0, "PATH", "read only this part of each"},
    {"ignoring", 0, "PATTERN", "pass over their top-level keys that match, such as x-*", true},
    {"secrets", 0, "DIR", "then with this folder, which has a file for each secret", true},
    {"env-prefix", 0, "TEXT", "then with the variables whose names start so", true},
    {"set", 0, "PATH=TEXT", "and then with this one setting", true},
    {"explain", 0, "", "print each value with its origin"},
    {"changed", 0, "", "print the least file that gives the same value"},
    {"format", 0, "NAME", "the format to print (json); `ucg converters` lists them"},
    {"show-secrets", 0, "", "print secrets too"},
}};

loader::Layers layers_from(const Invocation& invocation) {
  using loader::Layer;
  using loader::Source;
  loader::Layers layers;
  const auto add = [&](Layer layer) { layers.push_back(std::make_shared<Layer>(std::move(layer))); };
  for (const auto& [option, source] : {std::pair("file", Source::file), {"directory", Source::directory}}) {
    for (const std::string& path : invocation.all(option))
      add({source, path, "", invocation.value("file-format").value_or(""),
           invocation.value("section").value_or(""), invocation.all("ignoring")});
  }
  for (const std::string_view option : {"file-format", "section", "ignoring"}) {
    if (layers.empty() && invocation.has(option))
      throw UsageError(cat("`--", option, "` is for files, and there are none"),
                       "add `--file` or `--directory`");
  }
  for (const std::string& path : invocation.all("secrets")) add({Source::secrets, path});
  for (const std::string& prefix : invocation.all("env-prefix")) add({Source::environment, prefix});
  for (const std::string& text : invocation.all("set")) {
    // The message does not repeat the text, which may be a secret.
    const std::size_t equals = path_size(text);
    if (equals == text.size())
      throw UsageError("`--set` takes a path, `=` and a value", "write `--set db.port=80`");
    add({Source::set, text.substr(0, equals), text.substr(equals + 1)});
  }
  return layers;
}

ExitCode run_load(const Invocation& invocation) {
  const Format& format = format_from(invocation);
  if (invocation.has("changed") && invocation.has("explain"))
    throw UsageError("`--changed` and `--explain` each say what to print", "give one of them");
  const loader::Layers layers = layers_from(invocation);
  const ToolSettings settings = settings_from(invocation);
  Session session(settings);
  return session.run([&] {
    const ModelledFile modelled(invocation.arguments[0], invocation.arguments[1], session);
    const model::Loadable& start = modelled.loadable();
    session.runtime.heap.reset_steps();
    loader::Loading job(start, session.interpreter, session.runtime,
                        [&] { return session.host.environment(); });
    // Generation would refuse these.
    if (start.constraint->traits.mentions(Marking::alias)) settings::require_distinct_names(job.top);
    const loader::Setting loaded(*start.constraint, job.run(layers)->value(), session.runtime);
    at_place(start.span, [&] {
      using Secrets = loader::Snapshot::Secrets;
      const Secrets secrets = invocation.has("show-secrets") ? Secrets::shown : Secrets::hidden;
      if (invocation.has("explain"))
        return session.write({{"-", loader::Snapshot(loaded, secrets).describe()}}, std::nullopt);
      const settings::LayerStyle least{true, secrets == Secrets::shown, format.name != "toml"};
      const Value shown = invocation.has("changed")   ? settings::as_layer(loaded.start, job.top, least)
                          : secrets == Secrets::shown ? loaded.start
                                                      : loader::without_secrets(loaded);
      session.write({{"-", encode(format, shown, session.runtime, invocation.arguments[1]).text()}},
                    std::nullopt);
    });
  });
}

}  // namespace

constinit const Command load_command = {
    "load",       "FILE NAME", "apply overrides as a program would at run time, and print the value",
    load_options, 2,           2,
    run_load};

}  // namespace ucg::cli
