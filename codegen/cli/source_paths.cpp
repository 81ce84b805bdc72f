#include "codegen/cli/source_paths.hpp"

#include <algorithm>
#include <filesystem>

#include "grammar/platform/paths.hpp"
#include "grammar/source/diagnostic.hpp"

namespace ucg::cli {
namespace {

namespace fs = std::filesystem;
using platform::to_path;
using platform::to_text;

void collect(const fs::path& top, const fs::path& below, std::string_view suffix, bool recursive,
             std::vector<SourcePath>& found) {
  std::error_code problem;
  std::vector<fs::directory_entry> entries;
  for (fs::directory_iterator entry(top / below, problem); entry != fs::directory_iterator();
       entry.increment(problem))
    entries.push_back(*entry);
  if (problem) fail({}, cat("cannot read `", to_text(top / below), "`: ", problem.message()));
  std::sort(entries.begin(), entries.end());
  for (const fs::directory_entry& entry : entries) {
    const std::string name = to_text(entry.path().filename());
    const fs::path relative = below / entry.path().filename();
    if (name.starts_with('.')) continue;
    if (entry.is_directory(problem)) {
      if (recursive && !entry.is_symlink(problem)) collect(top, relative, suffix, recursive, found);
    } else if (name.ends_with(suffix) && !entry.is_other(problem)) {
      found.push_back({to_text(top == "." ? relative : top / relative), to_text(relative)});
    }
  }
}

}  // namespace

std::vector<SourcePath> source_paths(const Invocation& invocation, std::string_view suffix) {
  std::vector<SourcePath> found;
  for (const std::string& path :
       invocation.arguments.empty() ? std::vector<std::string>{"."} : invocation.arguments) {
    std::error_code problem;
    if (path != "-" && fs::is_directory(to_path(path), problem)) {
      collect(to_path(path), {}, suffix, invocation.has(recursive_option.name), found);
    } else {
      found.push_back({path, to_text(to_path(path).filename())});
    }
  }
  return found;
}

std::vector<SourcePath> required_source_paths(const Invocation& invocation, std::string_view suffix) {
  std::vector<SourcePath> found = source_paths(invocation, suffix);
  if (!found.empty()) return found;
  fail(error({}, cat("found no `*", suffix, "` file"))
           .with_help(invocation.has(recursive_option.name) ? ""
                                                            : "add `-r` to look in the folders below too"));
}

}  // namespace ucg::cli
