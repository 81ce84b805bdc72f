#pragma once

#include <string>
#include <vector>

#include "codegen/cli/command.hpp"

namespace ucg::cli {

struct SourcePath {
  std::string path;
  /// The path from the folder that was named, or just the file's name if it was named itself.
  std::string relative;
};

inline constexpr Option recursive_option = {"recursive", 'r', "", "look in the folders inside a folder too"};

/// The files that a command's arguments mean, or the current folder if it has none. A folder
/// stands for its files that end in `suffix`, in order. Hidden ones and linked folders are passed over.
std::vector<SourcePath> source_paths(const Invocation& invocation, std::string_view suffix = ".ucg");

/// The same, but finding none is a Failure.
std::vector<SourcePath> required_source_paths(const Invocation& invocation, std::string_view suffix = ".ucg");

}  // namespace ucg::cli
