#include "grammar/std/library.hpp"

#include <array>
#include <utility>

namespace ucg {
namespace {

// The build writes the .ucg files of this folder into that file, as pairs of a path and a text.
constexpr auto files = std::to_array<std::pair<std::string_view, std::string_view>>({
#include "grammar/std/library_files.inc"
});

}  // namespace

std::optional<std::string_view> library_source(std::string_view path) {
  for (const auto& [name, text] : files) {
    if (name == path) return text;
  }
  return std::nullopt;
}

std::vector<std::string_view> library_paths() {
  std::vector<std::string_view> paths;
  paths.reserve(files.size());
  for (const auto& file : files) paths.push_back(file.first);
  return paths;
}

std::vector<const Native*> library_natives() {
  std::vector<const Native*> natives;
  for (const auto group : {list_natives(), tuple_natives(), string_natives(), math_natives(),
                           encoding_natives(), grouping_natives()}) {
    for (const Native& native : group) natives.push_back(&native);
  }
  return natives;
}

}  // namespace ucg
