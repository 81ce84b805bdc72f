#include <filesystem>

#include "codegen/cli/session.hpp"
#include "codegen/cli/source_paths.hpp"
#include "codegen/formats/formats.hpp"

namespace ucg::cli {
namespace {

namespace fs = std::filesystem;

constexpr std::array<Option, 2> build_options = {{
    recursive_option,
    {"output", 'o', "DIR", "write under this folder instead of beside each file"},
}};

std::string output_path(const SourcePath& source, const Format& format,
                        const std::optional<std::string>& folder) {
  if (source.path == "-") return source.path;
  fs::path path = folder ? fs::path(*folder) / source.relative : fs::path(source.path);
  return path.replace_extension().string() + std::string(format.extension);
}

ExitCode run_build(const Invocation& invocation) {
  const Settings settings = settings_from(invocation);
  ExitCode worst = success;
  std::map<fs::path, std::string> writers;
  for (const SourcePath& source : required_source_paths(invocation)) {
    Session session(settings, /*run_asserts=*/false);
    worst = std::max(worst, session.run([&] {
      File& file = session.load(source.path);
      const auto output = session.interpreter.output(file);
      if (!output) return;
      const Format& format = format_named(output->format);
      const std::string path = output_path(source, format, invocation.value("output"));
      const std::string& writer =
          writers.try_emplace(fs::absolute(path).lexically_normal(), file.identity).first->second;
      if (writer != file.identity)
        fail(output->span, cat("`", path, "` is also the output of `", writer, "`"));
      Session::at(output->span, [&] {
        const TextBuffer encoded = encode(format, output->value, session.runtime, file.tree.file->name());
        session.write({{path, encoded.text(), format.executable}}, invocation);
      });
    }));
    if (worst == wrong_call) break;
  }
  return worst;
}

}  // namespace

constinit const Command build_command = {"build",
                                         "[-r] [PATH...] [-o DIR]",
                                         "write each file's `out` in its format",
                                         build_options,
                                         0,
                                         any_number,
                                         run_build};

}  // namespace ucg::cli
