#include "tests/support/chunks.hpp"

#include <algorithm>
#include <fstream>
#include <sstream>

#include "tests/support/sandbox.hpp"

namespace ucg::test {

std::string Chunk::part(std::string_view name) const {
  const auto found =
      std::find_if(parts.begin(), parts.end(), [&](const auto& each) { return each.first == name; });
  return found != parts.end() ? found->second : "";
}

std::vector<Chunk> read_chunks(const std::filesystem::path& path) {
  std::vector<Chunk> chunks;
  std::istringstream lines(read_text(path));
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("=== ")) {
      chunks.push_back({line.substr(4), {{"main.ucg", ""}}});
    } else if (line.starts_with("--- ")) {
      chunks.at(chunks.size() - 1).parts.emplace_back(line.substr(4), "");
    } else {
      chunks.at(chunks.size() - 1).parts.back().second += line + "\n";
    }
  }
  return chunks;
}

void write_chunks(const std::filesystem::path& path, const std::vector<Chunk>& chunks) {
  std::ofstream file(path, std::ios::binary);
  for (const Chunk& chunk : chunks) {
    for (const auto& [name, text] : chunk.parts) {
      file << (name == "main.ucg" ? "=== " + chunk.title : "--- " + name) << '\n' << text;
    }
  }
}

std::vector<std::filesystem::path> files_in(const std::filesystem::path& folder, std::string_view extension) {
  std::vector<std::filesystem::path> paths;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    if (entry.path().extension() == extension) paths.push_back(entry.path());
  }
  if (paths.empty()) throw std::runtime_error("no " + std::string(extension) + " file in " + folder.string());
  std::sort(paths.begin(), paths.end());
  return paths;
}

}  // namespace ucg::test
