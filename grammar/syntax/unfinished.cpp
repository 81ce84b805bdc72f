#include "grammar/syntax/unfinished.hpp"

#include "grammar/base/raw_string.hpp"
#include "grammar/syntax/parse.hpp"

namespace ucg {
namespace {

struct Attempt {
  std::size_t errors;
  /// The offset of Tree::unfinished.
  std::optional<std::size_t> unfinished;
};

Attempt attempt_parse(std::string text, ParseMode mode) {
  const SourceFile file("", std::move(text), 1);
  Symbols symbols;
  Diagnostics found;
  const Position start = parse(file, symbols, found, mode).unfinished;
  return {found.error_count(), start != 0 ? std::optional(file.offset(start)) : std::nullopt};
}

}  // namespace

void OpenEnd::add(std::string_view text) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (within == Within::comment) {
      if (c == '\n') within = Within::code;
    } else if (within == Within::escape) {
      within = Within::string;
    } else if (within == Within::string) {
      if (c == '\\' || c == '"') within = c == '"' ? Within::code : Within::escape;
    } else if (text.substr(at).starts_with(raw_quotes)) {
      const bool opens = within == Within::code;
      if (opens) quote = size + at;
      at = (opens ? at + raw_quotes.size() : std::min(text.find_first_not_of('"', at), text.size())) - 1;
      within = opens ? Within::raw_string : Within::code;
    } else if (within == Within::raw_string) {
      continue;
    } else if (c == '"') {
      within = Within::string;
      quote = size + at;
    } else if (text.substr(at, 2) == "//") {
      within = Within::comment;
    } else if (c == '(' || c == '[' || c == '{') {
      ++brackets;
    } else if ((c == ')' || c == ']' || c == '}') && brackets > 0) {
      --brackets;
    }
  }
  size += text.size();
}

bool is_unfinished(std::string text) {
  const Attempt attempt = attempt_parse(std::move(text), ParseMode::snippet);
  return attempt.unfinished && attempt.errors == 1;
}

std::optional<std::string> ending_for(std::string_view text) {
  constexpr int most_tokens = 64;
  const auto start = attempt_parse(std::string(text), ParseMode::file).unfinished;
  if (!start) return std::nullopt;
  const std::string_view statement = text.substr(*start);
  std::string ending;
  for (int count = 0; count < most_tokens; ++count) {
    const std::size_t size = ending.size();
    // Asking the parser keeps the grammar in one place. What closes comes before what opens.
    for (const std::string_view token :
         {" ;", " )", " ]", " }", " else", " =", " =>", " 0", " ..", " {", " \"\""}) {
      const Attempt attempt = attempt_parse(cat(statement, ending, token), ParseMode::file);
      if (attempt.errors == 0) return cat(ending, token);
      if (attempt.unfinished != 0U) continue;
      ending += token;
      break;
    }
    if (ending.size() == size) break;
  }
  return std::nullopt;
}

}  // namespace ucg
