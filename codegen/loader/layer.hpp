#pragma once

// A layer is one source of overrides, together with all that has been read for it.
//
// Nothing outside the program is read twice for one layer. So a load can be run again and gives the same
// value: to go on from it in an update, to answer a question about it, or on a larger stack.

#include <functional>
#include <map>
#include <memory>
#include <optional>

#include "codegen/loader/include/ucg/boundary.hpp"
#include "grammar/eval/host.hpp"

namespace ucg::loader {

using Source = ucg_source;

/// Why there are no bytes. It is empty if there are.
struct Trouble {
  std::string message = {};
  std::string help = {};
  bool is_missing = false;

  explicit operator bool() const { return !message.empty(); }
};

struct FileContents {
  std::string bytes = {};
  Trouble trouble = {};
  /// A pipe gives its bytes only once, so a reload takes these again.
  bool is_stream = false;
};

/// The files that were wanted of a folder, as they all were at one moment.
struct FolderContents {
  std::vector<std::pair<std::string, FileContents>> files = {};
  Trouble trouble = {};
};

struct Layer {
  /// As in ucg::layer.
  Source from;
  std::string name;
  std::string content = {};
  std::string format = {};
  std::string section = {};
  std::vector<std::string> words = {};
  bool keeps_unknown_flags = false;
  /// The same for the layers of one call. An update counts on from the layers that it keeps.
  std::size_t call = 0;

  // Each of these reads only the first time.
  const FileContents& file(const std::string& path, bool may_be_stream);
  const FolderContents& folder(const std::function<bool(std::string_view)>& is_wanted);
  const Host::Variables& variables(const std::function<Host::Variables()>& read);

  std::map<std::string, FileContents> read_files = {};
  std::optional<FolderContents> read_folder = {};
  std::optional<Host::Variables> read_variables = {};
};

using Layers = std::vector<std::shared_ptr<Layer>>;

}  // namespace ucg::loader
