#include "codegen/lsp/problems.hpp"

namespace ucg::lsp {
namespace {

/// The setting that would supply what the diagnostic misses, if that is a define or a variable.
std::optional<std::string_view> missing_setting(const Diagnostic& diagnostic) {
  if (!diagnostic.message.ends_with("` is not set")) return std::nullopt;
  if (diagnostic.message.starts_with("`defines.")) return "ucg.defines";
  if (diagnostic.message.starts_with("the environment variable `")) return "ucg.env";
  return std::nullopt;
}

/// Puts a diagnostic from another file at the import, call or check that led there.
void move_into_document(Diagnostic& diagnostic, const Analysis& analysis) {
  const Span elsewhere = std::exchange(diagnostic.span, Span::at(analysis.source().position(0)));
  const auto link = std::find_if(diagnostic.notes.rbegin(), diagnostic.notes.rend(), [&](const Note& note) {
    return analysis.source().contains(note.span.begin);
  });
  if (link != diagnostic.notes.rend()) {
    diagnostic.span = link->span;
    diagnostic.notes.erase(std::next(link).base());
  }
  const SourceFile* file = analysis.runtime.sources.file_at(elsewhere.begin);
  if (file == nullptr) return;
  diagnostic.notes.insert(diagnostic.notes.begin(), {elsewhere, "it happens here"});
  diagnostic.message =
      cat(file->name(), ":", std::to_string(file->line_of(elsewhere.begin)), ": ", diagnostic.message);
}

}  // namespace

std::vector<Diagnostic> problems_of(const Analysis& analysis) {
  constexpr std::size_t most_problems = 200;
  std::vector<Diagnostic> problems;
  std::set<std::pair<Position, std::string>> seen;
  for (Diagnostic diagnostic : analysis.diagnostics) {
    const bool is_here = analysis.source().contains(diagnostic.span.begin);
    if (!is_here && diagnostic.severity == Severity::warning) continue;
    const auto setting = missing_setting(diagnostic);
    // One mistake in a func shows at every call, and one missing setting at every use.
    if (!seen.emplace(setting ? 0 : diagnostic.span.begin, diagnostic.message).second) continue;
    if (setting) {
      diagnostic.severity = Severity::warning;
      diagnostic.help =
          cat("what depends on it is not checked; give it a value in the editor's `", *setting, "` setting");
    }
    if (!is_here) move_into_document(diagnostic, analysis);
    for (const Note& note : diagnostic.notes) {
      if (!note.span.known()) diagnostic.message += cat("\nnote: ", note.message);
    }
    if (!diagnostic.help.empty()) diagnostic.message += cat("\nhelp: ", diagnostic.help);
    std::erase_if(diagnostic.notes, [&](const Note& note) { return !analysis.can_open(note.span.begin); });
    problems.push_back(analysis.runtime.sources.masked(std::move(diagnostic)));
  }
  std::stable_partition(problems.begin(), problems.end(),
                        [](const Diagnostic& each) { return each.severity == Severity::error; });
  problems.resize(std::min(problems.size(), most_problems));
  return problems;
}

}  // namespace ucg::lsp
