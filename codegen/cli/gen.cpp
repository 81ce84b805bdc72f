#include <filesystem>

#include "codegen/cli/common_options.hpp"
#include "codegen/cpp/identifiers.hpp"
#include "codegen/host/embedding.hpp"
#include "codegen/host/targets.hpp"
#include "codegen/host/version.hpp"
#include "codegen/settings/distinct_names.hpp"
#include "grammar/platform/paths.hpp"

namespace ucg::cli {
namespace {

constexpr std::array<Option, 9> gen_options = {{
    {"output", 'o', "HEADER", "the header to write"},
    {"source", 0, "CPP", "put the values in this file, and only types and declarations in the header"},
    {"namespace", 0, "NS", "the C++ namespace (cfg::<file stem>)"},
    {"name", 0, "NAME", "the name of the constant for the `out` value (config)"},
    {"json", 0, "", "let every type convert through boost::json::value_from"},
    {"loader", 0, "CPP", "write this file too, and let ucg::load() work with the header"},
    depfile_option,
    depfile_target_option,
    {"targets", 0, "FILE", "for build rules: which imported files have headers of their own"},
}};

/// How the source file reaches the header, wherever the two are moved together.
std::string include_path(const std::string& header, const std::string& source) {
  const auto whole = [](const std::string& path) {
    return std::filesystem::absolute(platform::to_path(path)).lexically_normal();
  };
  std::string path = platform::to_text(whole(header).lexically_relative(whole(source).parent_path()));
  // There is no way from one drive to another.
  if (path.empty()) path = platform::to_text(whole(header));
  if (header == "-" || path.find_first_of("\"\\\n\r") != std::string::npos ||
      path.find("??") != std::string::npos) {
    throw UsageError(cat("an #include cannot name the header ", ticked(header)));
  }
  return path;
}

/// What tells a header from others, where no build rule has named it.
std::string identity_of(const std::string& header, const ToolSettings& settings) {
  std::string identity = platform::to_text(std::filesystem::absolute(platform::to_path(header))
                                               .lexically_normal()
                                               .lexically_proximate(std::filesystem::current_path()));
  for (const auto* assignments : {&settings.defines, &settings.variables}) {
    for (const auto& [name, value] : *assignments) identity += cat("\n", name, "=", value);
  }
  return identity;
}

ExitCode run_gen(const Invocation& invocation) {
  const std::string header_path = invocation.value("output").value_or("");
  if (header_path.empty())
    throw UsageError("`ucg gen` needs a header to write", "add `-o app.ucg.hpp`, or `-o -` to see it");
  const auto name_space = invocation.value("namespace");
  if (const std::string problem = name_space ? cpp::namespace_problem(*name_space) : ""; !problem.empty()) {
    throw UsageError(problem, "a namespace looks like `app` or `company::app`");
  }
  const std::string name = invocation.value("name").value_or(std::string(model::default_constant_name));
  if (cpp::identifier(name) != name)
    throw UsageError(cat(ticked(name), " cannot name a C++ constant"), "write `--name settings`");
  const auto source_path = invocation.value("source");
  cpp::Options generation{invocation.has("json"), source_path
                                                      ? std::optional(include_path(header_path, *source_path))
                                                      : std::nullopt};

  const auto loader_path = invocation.value("loader");
  ToolSettings settings = settings_from(invocation);
  // What `env` holds goes into the program.
  settings.hermetic = settings.hermetic || loader_path;
  Session session(settings);
  if (loader_path) {
    session.host.reading.emplace();
    generation.loader_version = version;
    generation.check_model = [&](const model::Unit& unit) {
      for (const model::Loadable& each : model::loadables_of(unit))
        settings::require_distinct_names({*each.constraint, each.value(), session.runtime});
    };
  }
  return session.run([&] {
    File& file = session.load(invocation.arguments[0]);
    const Span start = Span::at(file.tree.file->position(0));
    cpp::Header header{model::exports_of(file, session.interpreter, session.runtime, name)};
    session.interpreter.require_assertions();
    if (invocation.has("name") &&
        (header.exports.entries.size() != 1 || header.exports.entries[0].name != name)) {
      session.runtime.diagnostics.add(
          warning(start, cat("the name ", ticked(name), " is for the `out` value, and this file has none")));
    }
    header.name_space = name_space.value_or("");
    std::optional<Targets> targets;
    if (const auto path = invocation.value("targets"))
      targets.emplace(*path, session).add_dependencies(header, file);
    if (source_path || loader_path)
      generation.identity = targets ? targets->identity_of(file) : identity_of(header_path, settings);
    std::optional<cpp::Generated> generated;
    at_place(start, [&] { generated = cpp::generate(session.runtime, header, generation); });
    std::vector<OutputFile> outputs;
    if (source_path) outputs.push_back({*source_path, generated->source.text()});
    std::optional<TextBuffer> program;
    if (loader_path) {
      at_place(start, [&] { program = loader_source(header, generated->loader, session, settings); });
      outputs.push_back({*loader_path, program->text()});
    }
    outputs.push_back({header_path, generated->header.text()});
    session.write(outputs, depfile_from(invocation));
  });
}

}  // namespace

constinit const Command gen_command = {"gen", "FILE -o HEADER", "write a C++ header", gen_options, 1,
                                       1,     run_gen};

}  // namespace ucg::cli
