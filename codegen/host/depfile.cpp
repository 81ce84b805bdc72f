#include "codegen/host/depfile.hpp"

#include "grammar/platform/paths.hpp"
#include "grammar/source/diagnostic.hpp"

namespace ucg {
namespace {

std::string escaped(const std::filesystem::path& file) {
  const std::string path = platform::to_text(file);
  if (path.find_first_of("\n\r\t") != std::string::npos || path.ends_with('\\') || path.ends_with(':')) {
    fail({}, cat("a depfile cannot hold the path ", ticked(path)));
  }
  // Make and Ninja both know a drive by its form.
  std::string text = path.substr(0, platform::starts_with_drive(path) ? 2 : 0);
  std::size_t backslashes = 0;
  for (const char c : path.substr(text.size())) {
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
  const bool is_absolute = platform::is_absolute(target);
  std::string rule = escaped(platform::to_path(target)) + ":";
  // Without a rule of its own, an input that has been deleted would stop Make.
  std::string empty_rules;
  for (const std::string& input : inputs) {
    const std::filesystem::path path = platform::to_path(input);
    const std::string word = escaped(is_absolute ? std::filesystem::absolute(path) : path);
    rule += cat(" \\\n  ", word);
    // With a `%` it would be a pattern, and Ninja knows no escape for that.
    if (&input != inputs.data() && word.find('%') == std::string::npos) empty_rules += cat("\n", word, ":\n");
  }
  return cat(rule, "\n", empty_rules);
}

}  // namespace ucg
