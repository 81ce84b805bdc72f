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
  for (const char c : path) {
    if (c == ' ') text.append(backslashes + 1, '\\');
    if (c == '#' || c == ':') text += '\\';
    if (c == '$') text += '$';
    text += c;
    backslashes = c == '\\' ? backslashes + 1 : 0;
  }
  return text;
}

}  // namespace

std::string depfile_text(const std::string& target, const std::vector<std::string>& inputs) {
  const bool is_absolute = std::filesystem::path(target).is_absolute();
  std::string rule = escaped(target) + ":";
  // Without a rule of its own, an input that has been deleted would stop Make.
  std::string empty_rules;
  for (const std::string& input : inputs) {
    const std::string word = escaped(is_absolute ? std::filesystem::absolute(input).string() : input);
    rule += cat(" \\\n  ", word);
    // With a `%` it would be a pattern, and Ninja knows no escape for that.
    if (&input != inputs.data() && word.find('%') == std::string::npos) empty_rules += cat("\n", word, ":\n");
  }
  return cat(rule, "\n", empty_rules);
}

}  // namespace ucg
