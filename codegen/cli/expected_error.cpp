#include "codegen/cli/expected_error.hpp"

#include <algorithm>

#include "grammar/base/unicode.hpp"
#include "grammar/platform/paths.hpp"

namespace ucg::cli {
namespace {

/// What a message about `span` may repeat: the source there, and the names of files.
std::vector<std::string> quotations(Span span, const SourceFile& file, const Sources& sources,
                                    const std::vector<std::string>& paths) {
  // No message quotes more than this.
  constexpr std::size_t longest = 2000;
  const std::string source = on_one_line(sources.masked_text(file.token_span(span))).substr(0, longest);
  std::vector<std::string> found = {source};
  // The path of an import or an include is written as a str, and quoted in backticks.
  if (source.size() > 1 && source.starts_with('"'))
    found.push_back(ticked(source.substr(1, source.size() - 2)));
  for (const std::string& path : paths) {
    found.push_back(path);
    found.push_back(platform::to_text(platform::to_path(path).filename()));
  }
  return found;
}

/// How many bytes at the start of `rest` are a quotation, whole or cut short with "...".
std::size_t quoted_length(std::string_view rest, const std::vector<std::string>& quotable) {
  std::size_t longest = 0;
  for (const std::string& quotation : quotable) {
    const auto ends = std::mismatch(quotation.begin(), quotation.end(), rest.begin(), rest.end());
    const auto length = static_cast<std::size_t>(ends.first - quotation.begin());
    if (length == quotation.size() || rest.substr(length).starts_with("..."))
      longest = std::max(longest, length);
  }
  return longest;
}

}  // namespace

bool says(const Diagnostic& diagnostic, std::string_view text, const Sources& sources,
          const std::vector<std::string>& paths) {
  const SourceFile* const file = sources.file_at(diagnostic.span.begin);
  // An error with no place, such as a test file that cannot be read, does not come from evaluation.
  if (file == nullptr) return false;
  const std::vector<std::string> quotable = quotations(diagnostic.span, *file, sources, paths);
  const std::string message = sources.masked(diagnostic).message;
  std::size_t quoted_until = 0;
  for (std::size_t at = 0; at < message.size(); ++at) {
    const std::string_view rest = std::string_view(message).substr(at);
    quoted_until = std::max(quoted_until, at + quoted_length(rest, quotable));
    if (rest.starts_with(text) && at + text.size() > quoted_until) return true;
  }
  return false;
}

}  // namespace ucg::cli
