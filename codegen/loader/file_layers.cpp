// Layers of several files: a folder, and the files that a flag names.

#include "codegen/loader/loading.hpp"

namespace ucg::loader {

void Loading::check_folder(const Layer& layer, const Trouble& trouble) {
  if (trouble && !trouble.is_missing) files_.fail_to_read(layer.name, trouble);
  if (trouble && layer.name.find('*') != std::string::npos)
    warn(layer.name, "there is no such folder", "a `*` stands for nothing but itself; name just the folder");
}

void Loading::add_directory(Layer& layer) {
  // A format says how to read them, and so then the usual `.conf` counts too.
  const FolderContents& folder = layer.folder([&](std::string_view name) {
    return has_known_extension(name) || (!layer.format.empty() && name.ends_with(".conf"));
  });
  check_folder(layer, folder.trouble);
  const std::size_t known = faults_.size();
  for (const auto& each : folder.files) {
    const std::string path = cat(layer.name, layer.name.ends_with('/') ? "" : "/", each.first);
    attempt([&] {
      each.second.trouble ? files_.fail_to_read(path, each.second.trouble)
                          : files_.add_data(layer, path, each.second.bytes);
    });
    if (faults_.size() > max_errors || runtime_.heap.is_exhausted()) break;
  }
  // They are among the faults already.
  if (faults_.size() > known) throw Failure(std::vector<Diagnostic>());
}

void Loading::add_flagged_files(Layer& layer, const Layers& all) {
  const std::vector<std::string_view> own = flags_of(layer);
  const auto is_flag = [](std::string_view flag) {
    return flag.size() > 1 && flag[0] == '-' && (flag[1] == '-') == (flag.size() > 2) && flag != "--help" &&
           flag.find('=') == std::string_view::npos;
  };
  if (own.empty() || !std::ranges::all_of(own, is_flag))
    files_.fail_to_read(
        layer.name, {"this cannot be the flag of a `file_flag`", "write `--config`, `-c`, or `-c,--config`"});
  for (const std::string_view flag : own) {
    if (flags_.find_whole(flag) || (flag.starts_with("--") && flags_.find(flag.substr(2))))
      files_.fail_to_read(flag, {"this flag is for a setting, and so cannot name a file too",
                                 "give `file_flag` another one"});
  }
  bool is_named = false;
  for (const auto& other : all) {
    if (other->from != Source::arguments || other->call != layer.call) continue;
    const CommandLine& command_line = command_line_of(*other, all);
    // The help needs no file, and should not wait for a pipe.
    if (command_line.help_for) return;
    for (const auto& [owner, path] : command_line.files) {
      is_named = is_named || owner == &layer;
      if (owner == &layer) files_.add_file(layer, path, false);
    }
  }
  if (!is_named && !layer.content.empty()) files_.add_file(layer, layer.content, true);
}

}  // namespace ucg::loader
