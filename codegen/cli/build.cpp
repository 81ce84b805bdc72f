#include <filesystem>

#include "codegen/cli/common_options.hpp"
#include "codegen/cli/source_paths.hpp"
#include "codegen/cpp/code_formats.hpp"
#include "codegen/host/file_io.hpp"
#include "grammar/platform/paths.hpp"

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
  fs::path path = folder ? platform::to_path(*folder) / platform::to_path(source.relative)
                         : platform::to_path(source.path);
  return platform::to_text(path.replace_extension()) + std::string(format.extension);
}

struct Built {
  std::string path;
  std::string bytes;
  bool executable;
  std::vector<std::string> inputs;
};

/// One file's output may be what another of the same run has read.
void write_built(const Built& built, const std::set<std::string>& everything_read) {
  if (everything_read.contains(FileHost::named(built.path).identity) &&
      read_file(built.path) != built.bytes) {
    fail(error({}, cat("the output `", built.path, "` would overwrite an input of this run"))
             .with_help("if that is meant, build the file that writes it in a run of its own"));
  }
  write_outputs({{built.path, built.bytes, built.executable}}, built.inputs);
}

ExitCode run_build(const Invocation& invocation) {
  const ToolSettings settings = settings_from(invocation);
  ExitCode worst = success;
  std::map<fs::path, std::string> writers;
  std::vector<Built> outputs;
  std::set<std::string> everything_read;
  for (const SourcePath& source : required_source_paths(invocation)) {
    Session session(settings, /*run_asserts=*/false);
    std::optional<Built> built;
    const ExitCode result = session.run([&] {
      File& file = session.load(source.path);
      const auto output = session.interpreter.output(file);
      if (!output) return;
      const Format& format = format_named(output->format);
      const std::string path = output_path(source, format, invocation.value("output"));
      const std::string& writer =
          writers.try_emplace(fs::absolute(platform::to_path(path)).lexically_normal(), file.identity)
              .first->second;
      if (writer != file.identity)
        fail(output->span, cat("`", path, "` is also the output of `", writer, "`"));
      at_place(output->span, [&] {
        const TextBuffer encoded = encode(format, output->value, session.runtime, file.tree.file->name());
        built = {path, std::string(encoded.text()), format.executable, session.host.inputs()};
      });
    });
    if (result == wrong_call) return result;
    if (result == success && built) outputs.push_back(std::move(*built));
    for (const std::string& input : session.host.inputs())
      everything_read.insert(FileHost::named(input).identity);
    worst = std::max(worst, result);
  }
  for (const Built& built : outputs) {
    try {
      write_built(built, everything_read);
    } catch (const Failure& failure) {
      report(failure);
      worst = bad_input;
    }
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
