#include "codegen/loader/layer.hpp"

#include <system_error>

#include "codegen/settings/overlay.hpp"
#include "grammar/platform/files.hpp"

namespace ucg::loader {
namespace {

using platform::Unread;
using settings::largest_layer;

constexpr std::size_t most_names_in_folder = 10'000;
constexpr std::chrono::seconds patience_with_pipe{5};

Trouble trouble_of(Unread why) {
  switch (why) {
    case Unread::missing: return {"there is no such file", "", true};
    case Unread::folder: return {"this is a folder, not a file"};
    case Unread::irregular: return {"this is not a regular file"};
    case Unread::too_large: return {"this is larger than the limit of 8 MiB"};
    case Unread::changing:
      return {"this file changed while it was read",
              "write the new text to another file, and rename that to this one"};
    case Unread::dangling: return {"this is a link that leads nowhere"};
    default:
      return {"this pipe has not ended within 5 seconds", "have its writer finish first, or write to a file"};
  }
}

FileContents contents_of(const std::string& path, bool may_be_stream) {
  if (path.find('\0') != std::string::npos) return {"", trouble_of(Unread::missing)};
  try {
    // Even opening a named pipe lets its writer go on, so it is opened only to be read.
    const auto status = may_be_stream ? platform::status_of(path) : std::nullopt;
    const bool is_stream =
        may_be_stream && (path == "-" || (status && !status->is_regular && !status->is_folder));
    auto read = is_stream ? platform::read_stream(path, largest_layer + 1, patience_with_pipe)
                          : platform::read_settled(path, largest_layer + 1);
    if (auto* bytes = std::get_if<std::string>(&read)) return {std::move(*bytes), {}, is_stream};
    return {"", trouble_of(std::get<Unread>(read))};
  } catch (const std::system_error& refusal) {
    return {"", {cat("cannot read this file: ", refusal.code().message())}};
  }
}

/// Nothing if the folder has changed meanwhile.
std::optional<FolderContents> try_to_read_folder(const std::string& path,
                                                 const std::function<bool(std::string_view)>& is_wanted) {
  // Kubernetes keeps the files of a ConfigMap behind the link `..data`, and swaps that. The links beside it
  // come and go only afterwards, so they may be those of the version before.
  const auto versioned = platform::status_of(path + "/..data");
  const std::string inside = versioned && versioned->is_folder ? path + "/..data" : path;
  const auto version = platform::real_path(inside);
  const auto listing = platform::list_folder(inside, most_names_in_folder + 1);
  FolderContents found;
  const auto* names = std::get_if<std::vector<std::string>>(&listing);
  if (names == nullptr) {
    const Unread why = std::get<Unread>(listing);
    if (inside != path && why != Unread::too_large) return std::nullopt;
    found.trouble = why == Unread::too_large   ? Trouble{"this folder has more than the limit of 10000 files"}
                    : why == Unread::irregular ? Trouble{"this is not a folder"}
                                               : trouble_of(why);
    return found;
  }
  std::vector<std::pair<std::string, std::optional<platform::FileStatus>>> seen;
  std::size_t total = 0;
  for (const std::string& name : *names) {
    if (name.starts_with('.') || !is_wanted(name)) continue;
    const std::string file = cat(inside, "/", name);
    if (const auto& status = seen.emplace_back(file, platform::status_of(file)).second;
        status && status->is_folder)
      continue;
    total += found.files.emplace_back(name, contents_of(file, false)).second.bytes.size();
    if (total > largest_layer)
      return FolderContents{{}, {"the files of this folder are larger than the limit of 8 MiB"}};
  }
  const auto is_as_seen = [](const auto& each) { return platform::status_of(each.first) == each.second; };
  if (platform::list_folder(inside, most_names_in_folder + 1) != listing ||
      !std::ranges::all_of(seen, is_as_seen) || platform::real_path(inside) != version)
    return std::nullopt;
  return found;
}

}  // namespace

const FileContents& Layer::file(const std::string& path, bool may_be_stream) {
  const auto known = read_files.find(path);
  return known != read_files.end() ? known->second
                                   : read_files.emplace(path, contents_of(path, may_be_stream)).first->second;
}

const FolderContents& Layer::folder(const std::function<bool(std::string_view)>& is_wanted) {
  constexpr int most_tries = 10;
  try {
    if (!read_folder && name.find('\0') != std::string::npos) read_folder = {{}, trouble_of(Unread::missing)};
    for (int i = 0; !read_folder && i < most_tries; ++i) read_folder = try_to_read_folder(name, is_wanted);
  } catch (const std::system_error& refusal) {
    read_folder = {{}, {cat("cannot read this folder: ", refusal.code().message())}};
  }
  if (!read_folder)
    read_folder = {{}, {"this folder kept changing while it was read", "load again once it has settled"}};
  return *read_folder;
}

const Host::Variables& Layer::variables(const std::function<Host::Variables()>& read) {
  if (!read_variables) read_variables = read();
  return *read_variables;
}

}  // namespace ucg::loader
