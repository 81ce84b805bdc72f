#include "codegen/cli/source_paths.hpp"

#include <algorithm>
#include <filesystem>

#include "grammar/source/diagnostic.hpp"

namespace ucg::cli {
namespace {

namespace fs = std::filesystem;

void collect(const fs::path& top, const fs::path& below, std::string_view suffix, bool recursive,
             std::vector<SourcePath>& found) {
  std::error_code problem;
  std::vector<fs::directory_entry> entries;
  for (fs::directory_iterator entry(top / below, problem); entry != fs::directory_iterator();
       entry.increment(problem))
    entries.push_back(*entry);
  if (problem) fail({}, cat("cannot read `", (top / below).string(), "`: ", problem.message()));
  std::sort(entries.begin(), entries.end());
  for (const fs::directory_entry& entry : entries) {
    const std::string name = entry.path().filename().string();
    const fs::path relative = below / name;
    if (name.starts_with('.')) continue;
    if (entry.is_directory(problem)) {
      if (recursive && !entry.is_symlink(problem)) collect(top, relative, suffix, recursive, found);
    } else if (name.ends_with(suffix) && !entry.is_other(problem)) {
      found.push_back({(top == "." ? relative : top / relative).string(), relative.string()});
    }
  }
}

}  // namespace

std::vector<SourcePath> source_paths(const Invocation& invocation, std::string_view suffix) {
  std::vector<SourcePath> found;
  for (const std::string& path :
       invocation.arguments.empty() ? std::vector<std::string>{"."} : invocation.arguments) {
    std::error_code problem;
    if (path != "-" && fs::is_directory(path, problem)) {
      collect(path, {}, suffix, invocation.has(recursive_option.name), found);
    } else {
      found.push_back({path, fs::path(path).filename().string()});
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
