#include "codegen/host/depfile.hpp"

#include <filesystem>

#include "grammar/source/diagnostic.hpp"

namespace ucg {
namespace {

std::string escaped(const std::string& path) {
  if (path.find_first_of("\n\r\t") != std::string::npos || path.ends_with('\\') || path.ends_with(':')) {
    fail({}, cat("a depfile cannot hold the path ", ticked(path)));
  }
  std::string text;
  std::size_t backslashes = 0;
  for (const char c : std::filesystem::absolute(path).string()) {
    if (c == ' ') text.append(backslashes + 1, '\\');
    if (c == '#') text += '\\';
    if (c == '$') text += '$';
    text += c;
    backslashes = c == '\\' ? backslashes + 1 : 0;
  }
  return text;
}

}  // namespace

std::string depfile_text(const std::string& target, const std::vector<std::string>& inputs) {
  std::string text = escaped(target) + ":";
  for (const std::string& input : inputs) text += cat(" \\\n  ", escaped(input));
  return text + "\n";
}

}  // namespace ucg
