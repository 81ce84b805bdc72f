#include "grammar/syntax/parse.hpp"

#include <algorithm>

#include "grammar/base/raw_string.hpp"
#include "grammar/syntax/grammar.hpp"
#include "grammar/syntax/mistakes.hpp"

namespace ucg {
namespace {

/// Where to go on after an error at `failed` in the statement at `start`: after a `;` outside all
/// brackets, or at a line that starts a statement and is indented no further than this one.
std::size_t resume_offset(std::string_view text, std::size_t start, std::size_t failed) {
  const std::size_t indent = start - (start == 0 ? 0 : text.rfind('\n', start - 1) + 1);
  const std::size_t failed_line = failed == 0 ? 0 : text.rfind('\n', failed - 1) + 1;
  std::size_t depth = 0;
  bool in_string = false;
  for (std::size_t at = start; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '\n') {
      const std::size_t next = std::min(text.find_first_not_of(" \t", at + 1), text.size());
      const bool outdented = next - (at + 1) <= indent;
      if (at + 1 >= failed_line && outdented && syntax::starts_statement(text.substr(next))) return next;
    } else if (in_string) {
      if (c == '\\') ++at;
      in_string = c != '"';
    } else if (text.substr(at).starts_with(raw_quotes)) {
      at += std::min(raw_string_size(text.substr(at)), text.size() - at) - 1;
    } else if (c == '"') {
      in_string = true;
    } else if (c == '#' || text.substr(at, 2) == "//") {
      at = std::min(text.find('\n', at), text.size()) - 1;
    } else if (c == '(' || c == '[' || c == '{') {
      ++depth;
    } else if (c == ')' || c == ']' || c == '}') {
      depth -= depth > 0 ? 1 : 0;
    } else if (c == ';' && depth == 0 && at >= failed) {
      return at + 1;
    }
  }
  return text.size();
}

}  // namespace

Tree parse(const SourceFile& file, Symbols& symbols, Diagnostics& diagnostics, ParseMode mode) {
  Tree tree;
  tree.file = &file;
  syntax::Builder builder(tree, symbols, diagnostics, syntax::parse_hole);
  builder.last_semicolon_optional = mode == ParseMode::snippet;
  const std::string_view text = file.text();
  const std::size_t error_limit = diagnostics.error_count() + max_errors;
  const char* at = text.data();
  builder.end_token(at);
  while (at != text.data() + text.size() && diagnostics.error_count() < error_limit) {
    const auto start = static_cast<std::size_t>(at - text.data());
    const std::size_t mark = builder.mark();
    const auto mismatch = syntax::parse_statement(builder, at);
    if (!mismatch) continue;
    if (mismatch->where == text.data() + text.size()) tree.unfinished = file.position(start);
    diagnostics.add(syntax::explain(*mismatch, builder, file.position(start)));
    const std::string_view statement = text.substr(start);
    builder.salvage(mark, file.position(start),
                    statement.starts_with("let") || statement.starts_with("constraint"));
    at = text.data() + resume_offset(text, start, static_cast<std::size_t>(mismatch->where - text.data()));
    builder.end_token(at);
  }
  builder.token_end = file.position(text.size());
  builder.reduce(NodeKind::block, 0, file.position(0));
  tree.root = builder.top();
  return tree;
}

}  // namespace ucg
