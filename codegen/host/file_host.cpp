#include "codegen/host/file_host.hpp"

#include <algorithm>
#include <filesystem>

#include "codegen/host/file_io.hpp"
#include "codegen/loader/image.hpp"
#include "grammar/platform/files.hpp"
#include "grammar/platform/paths.hpp"
#include "grammar/platform/process.hpp"
#include "grammar/source/diagnostic.hpp"
#include "grammar/source/sources.hpp"
#include "grammar/source/suggest.hpp"

namespace ucg {
namespace {

namespace fs = std::filesystem;
using platform::to_path;
using platform::to_text;

std::string tidied(const fs::path& path) { return to_text(path.lexically_normal()); }
std::string tidied(const std::string& path) { return tidied(to_path(path)); }

/// What `path` is called under the innermost of the roots that holds it.
std::optional<fs::path> within_roots(const fs::path& path, const std::vector<std::string>& roots) {
  std::optional<fs::path> shortest;
  for (const std::string& root : roots) {
    const fs::path relative = path.lexically_normal().lexically_relative(to_path(root).lexically_normal());
    if (relative.empty() || *relative.begin() == "..") continue;
    if (!shortest || relative.native().size() < shortest->native().size()) shortest = relative;
  }
  return shortest;
}

/// The folder that would change if a file were made at `path`.
std::string nearest_folder(const fs::path& path) {
  std::error_code problem;
  fs::path folder = fs::absolute(path, problem).parent_path();
  while (folder.has_relative_path() && !fs::is_directory(folder, problem)) folder = folder.parent_path();
  return tidied(folder);
}

std::string similar_file(const fs::path& wanted) {
  constexpr std::size_t most_compared = 5000;
  std::vector<std::string> names;
  std::error_code problem;
  for (fs::directory_iterator entry(wanted.has_parent_path() ? wanted.parent_path() : ".", problem);
       entry != fs::directory_iterator() && names.size() < most_compared; entry.increment(problem)) {
    names.push_back(to_text(entry->path().filename()));
  }
  std::sort(names.begin(), names.end());
  const std::string name = to_text(wanted.filename());
  if (std::binary_search(names.begin(), names.end(), name + ".ucg")) return name + ".ucg";
  // Endings are alike, and would make any two short names look close.
  std::vector<std::string> stems;
  for (const std::string& each : names) {
    if (const fs::path other = to_path(each); other.extension() == wanted.extension())
      stems.push_back(to_text(other.stem()));
  }
  const auto near = nearest(to_text(wanted.stem()), {stems.begin(), stems.end()});
  return near ? cat(*near, to_text(wanted.extension())) : "";
}

}  // namespace

FileHost::FileHost(const ToolSettings& settings)
    : FormatHost({formats(), data_formats().readers}), settings_(settings) {
  for (const std::string& path : settings.declared_inputs.value_or(std::vector<std::string>()))
    declared_.insert(tidied(path));
}

FoundFile FileHost::named(const std::string& path) {
  return {to_text(to_path(path)), platform::real_path(path).value_or(path)};
}

bool FileHost::exists(const std::string& path) const {
  const auto status = platform::status_of(path);
  return status && status->is_regular && (!settings_.declared_inputs || declared_.contains(tidied(path)));
}

std::vector<std::string> FileHost::candidates(std::string_view written, const SourceFile& from) const {
  const fs::path path = to_path(written);
  std::vector<std::string> found;
  const auto add = [&](const fs::path& candidate) {
    if (std::string text = to_text(candidate); std::find(found.begin(), found.end(), text) == found.end())
      found.push_back(std::move(text));
  };
  const auto add_in = [&](const fs::path& folder) {
    add(folder == "." ? path : folder / path);
    const auto relative = within_roots(folder / path, settings_.roots);
    for (std::size_t i = 0; relative && i < settings_.roots.size(); ++i)
      add((to_path(settings_.roots[i]) / *relative).lexically_normal());
  };
  // Links stay as they are, because a sandbox is made of them.
  add_in(to_path(from.path()).parent_path());
  for (const std::string& folder : settings_.import_dirs) add_in(to_path(folder));
  std::error_code problem;
  if (!settings_.declared_inputs && fs::is_symlink(to_path(from.path()), problem))
    add(to_path(named(from.path()).identity).parent_path() / path);
  return found;
}

FoundFile FileHost::find(std::string_view path, const SourceFile& from) {
  if (path.empty() || path.find('\0') != std::string_view::npos)
    fail({}, "this cannot be the path of a file");
  const std::vector<std::string> tried = candidates(path, from);
  for (const std::string& candidate : tried) {
    if (!exists(candidate)) {
      if (settings_.build_system == BuildSystem::cmake) add_input({nearest_folder(to_path(candidate)), ""});
      continue;
    }
    FoundFile file = named(candidate);
    // After a linked folder, `..` does not undo the step before it.
    if (const std::string tidy = tidied(candidate);
        tidy != candidate && named(tidy).identity == file.identity)
      file.path = tidy;
    if (file.path == "-") file.path = "./-";
    add_input(file);
    if (reading) reading->links.push_back({from.path(), std::string(path), file});
    return file;
  }
  fail_not_found(path, tried);
}

void FileHost::fail_not_found(std::string_view path, const std::vector<std::string>& tried) const {
  std::error_code problem;
  const fs::file_status status = fs::status(to_path(tried[0]), problem);
  if (fs::exists(status) && !fs::is_regular_file(status)) {
    fail({},
         cat(ticked(path), fs::is_directory(status) ? " is a folder, not a file" : " is not a regular file"));
  }
  if (problem == std::errc::permission_denied || problem == std::errc::too_many_symbolic_link_levels) {
    fail({}, cat("cannot read ", ticked(path), ": ", problem.message()));
  }
  Diagnostic missing = error({}, cat("cannot find ", ticked(path)));
  if (tried.size() > 1 || tried[0] != path)
    missing.notes.push_back({{}, cat("looked for ", listed({tried.begin(), tried.end()}))});
  const std::string similar = settings_.declared_inputs ? "" : similar_file(to_path(tried[0]));
  if (settings_.build_system == BuildSystem::bazel) {
    missing.help = "add the ucg_library or ucg_files that has this file to `deps`, or add the file to `data`";
  } else if (!similar.empty()) {
    missing.help = cat("did you mean ", ticked(to_text(to_path(path).parent_path() / to_path(similar))), "?");
  } else if (path.find('\\') != std::string_view::npos) {
    missing.help = "write `/` between folders";
  } else if (settings_.build_system == BuildSystem::cmake) {
    missing.help = "add its folder to IMPORT_DIRS; if the build makes the file, name it in DEPENDS too";
  } else {
    missing.help = "a path starts from the folder of the file that names it; add other folders with `-I`";
  }
  fail(std::move(missing));
}

void FileHost::add_input(const FoundFile& file) {
  if (file.path != "-" && known_inputs_.insert(file.path).second) inputs_.push_back(file.path);
}

std::string FileHost::read(const FoundFile& file) {
  add_input(file);
  std::string bytes = read_file(file.path);
  if (reading) reading->bytes.emplace(file.identity, bytes);
  return bytes;
}

Value FileHost::convert(std::string_view format, Value value, Position origin, Runtime& runtime) {
  const Value text = FormatHost::convert(format, value, origin, runtime);
  if (reading && !has_writer(data_formats(), format))
    reading->code.emplace(loader::conversion_key(format, value, origin, runtime), text.as_string());
  return text;
}

Host::Variables FileHost::environment() {
  Variables variables = settings_.hermetic ? Variables() : platform::process_variables();
  std::sort(variables.begin(), variables.end());
  variables.insert(variables.end(), settings_.variables.begin(), settings_.variables.end());
  return variables;
}

std::string FileHost::advice_for_variable(std::string_view name) {
  switch (settings_.build_system) {
    case BuildSystem::cmake:
      return cat("the build is hermetic, so `env` holds only what ENV lists: add `ENV ", name, "`");
    case BuildSystem::bazel:
      return cat("the build is hermetic, so `env` holds only what the `env` attribute lists: add ",
                 ticked(name), " there");
    default:
      return cat(
          settings_.hermetic ? "with --hermetic, `env` holds only what --env gives: pass" : "set it, pass",
          " `--env ", name, "=…`");
  }
}

void FileHost::trace(std::string_view line) { print_error(cat(line, "\n")); }

}  // namespace ucg
