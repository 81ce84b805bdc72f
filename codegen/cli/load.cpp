#include "codegen/cli/common_options.hpp"
#include "codegen/cli/named_start.hpp"
#include "codegen/loader/loading.hpp"
#include "codegen/loader/snapshot.hpp"

namespace ucg::cli {
namespace {

constexpr std::array<Option, 6> load_options = {{
    {"file", 0, "FILE", "override with this JSON, YAML or TOML file", true},
    {"env-prefix", 0, "TEXT", "then with the variables whose names start so", true},
    {"set", 0, "PATH=TEXT", "and then with this one setting", true},
    {"explain", 0, "", "print each value with its origin"},
    {"format", 0, "NAME", "the format to print (json); `ucg converters` lists them"},
    {"show-secrets", 0, "", "print secrets too"},
}};

ExitCode run_load(const Invocation& invocation) {
  const Format& format = format_from(invocation);
  std::vector<layer> layers;
  for (const std::string& path : invocation.all("file")) layers.push_back(ucg::file(path));
  for (const std::string& prefix : invocation.all("env-prefix")) layers.push_back(ucg::environment(prefix));
  for (const std::string& text : invocation.all("set")) {
    // The message does not repeat the text, which may be a secret.
    const std::size_t equals = path_size(text);
    if (equals == text.size())
      throw UsageError("`--set` takes a path, `=` and a value", "write `--set db.port=80`");
    layers.push_back(ucg::set(text.substr(0, equals), text.substr(equals + 1)));
  }
  std::vector<const layer*> in_order;
  in_order.reserve(layers.size());
  for (const layer& each : layers) in_order.push_back(&each);

  const ToolSettings settings = settings_from(invocation);
  Session session(settings);
  return session.run([&] {
    const ModelledFile modelled(invocation.arguments[0], invocation.arguments[1], session);
    const model::Loadable& start = modelled.loadable();
    session.runtime.heap.reset_steps();
    std::vector<std::string> remaining;
    loader::Loading job(
        start, session.interpreter, session.runtime, [&] { return session.host.environment(); }, remaining);
    const loader::Setting loaded(*start.constraint, job.run(in_order)->value(), session.runtime);
    at_place(start.span, [&] {
      using Secrets = loader::Snapshot::Secrets;
      const Secrets secrets = invocation.has("show-secrets") ? Secrets::shown : Secrets::hidden;
      if (invocation.has("explain"))
        return session.write({{"-", loader::Snapshot(loaded, secrets).describe()}}, std::nullopt);
      const Value shown = secrets == Secrets::shown ? loaded.start : loader::without_secrets(loaded);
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
