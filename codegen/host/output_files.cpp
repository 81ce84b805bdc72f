#include "codegen/host/output_files.hpp"

#include <deque>
#include <filesystem>
#include <set>

#include "codegen/host/file_io.hpp"
#include "grammar/platform/files.hpp"
#include "grammar/platform/paths.hpp"
#include "grammar/platform/staged_file.hpp"
#include "grammar/source/diagnostic.hpp"

namespace ucg {
namespace {

namespace fs = std::filesystem;

/// Where a write to `path` lands. Renaming over a link would cut it.
fs::path destination_of(const std::string& path) {
  constexpr int most_links = 40;
  fs::path destination = platform::to_path(path);
  std::error_code problem;
  for (int i = 0; i < most_links && fs::is_symlink(destination, problem); ++i) {
    destination = destination.parent_path() / fs::read_symlink(destination, problem);
  }
  return platform::to_path(platform::resolved_path(platform::to_text(destination)));
}

bool is_standard_output(const std::string& path) { return path == "-" || path == "/dev/stdout"; }

bool is_stream(const std::string& path) {
  if (is_standard_output(path)) return true;
  const auto status = platform::status_of(path);
  return status && !status->is_regular && !status->is_folder;
}

void write_stream(const OutputFile& output) {
  if (is_standard_output(output.path)) return print(output.bytes);
  attempt_io("write", output.path, [&] { platform::write_to_stream(output.path, output.bytes); });
}

bool is_up_to_date(const OutputFile& output, const platform::FileStatus& status) {
  return status.size == output.bytes.size() && platform::can_read(output.path) &&
         (!output.executable || status.is_executable) && read_file(output.path) == output.bytes;
}

void require_not_an_input(const OutputFile& output, const platform::FileStatus& status,
                          const std::vector<std::string>& inputs) {
  for (const std::string& input : inputs) {
    const auto other = platform::status_of(input);
    if (!other || other->identity != status.identity) continue;
    fail(error({}, cat("the output `", output.path, "` would overwrite the input `", input, "`"))
             .with_help("choose another name or folder for it"));
  }
}

struct Replacement {
  Replacement(const OutputFile& output, const fs::path& destination) : path(output.path), file(destination) {}

  const std::string& path;
  platform::StagedFile file;
};

}  // namespace

void write_outputs(const std::vector<OutputFile>& outputs, const std::vector<std::string>& inputs) {
  std::set<fs::path> destinations;
  std::deque<Replacement> staged;
  for (const OutputFile& output : outputs) {
    if (is_stream(output.path)) continue;
    const fs::path destination = destination_of(output.path);
    if (!destinations.insert(destination).second) fail({}, cat("two outputs are both `", output.path, "`"));
    if (const auto old = platform::status_of(output.path)) {
      require_not_an_input(output, *old, inputs);
      if (destination.extension() == ".ucg" && !output.is_source)
        fail({}, cat("the output `", output.path, "` would overwrite a UCG file"));
      if (old->is_folder) fail({}, cat("cannot write `", output.path, "`: it is a folder"));
      if (is_up_to_date(output, *old)) continue;
    }
    platform::StagedFile& file = staged.emplace_back(output, destination).file;
    attempt_io("write", output.path, [&] { file.write(output.bytes, output.executable); });
  }
  for (const OutputFile& output : outputs) {
    if (is_stream(output.path)) write_stream(output);
  }
  for (Replacement& each : staged) attempt_io("write", each.path, [&] { each.file.prepare(); });
  for (Replacement& each : staged) attempt_io("write", each.path, [&] { each.file.replace_old(); });
}

}  // namespace ucg
