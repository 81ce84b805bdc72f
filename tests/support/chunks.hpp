#pragma once

#include <filesystem>
#include <string>
#include <utility>
#include <vector>

namespace ucg::test {

/// One test of a .chunks file. A line `=== title` starts it, and its text is the file main.ucg.
/// Each line `--- name` starts another part: a further file, or what the test expects.
struct Chunk {
  std::string title;
  std::vector<std::pair<std::string, std::string>> parts;

  /// Empty if there is no such part.
  std::string part(std::string_view name) const;
};

std::vector<Chunk> read_chunks(const std::filesystem::path& path);
void write_chunks(const std::filesystem::path& path, const std::vector<Chunk>& chunks);

/// The files in `folder` with this extension, in order. Finding none fails the test.
std::vector<std::filesystem::path> files_in(const std::filesystem::path& folder, std::string_view extension);

}  // namespace ucg::test
