#include "grammar/source/diagnostic.hpp"

#include <algorithm>

#include "grammar/base/unicode.hpp"

namespace ucg {

Diagnostic::Diagnostic() = default;
Diagnostic::Diagnostic(const Diagnostic& other) = default;
Diagnostic::Diagnostic(Diagnostic&& other) noexcept = default;
Diagnostic& Diagnostic::operator=(const Diagnostic& other) = default;
Diagnostic& Diagnostic::operator=(Diagnostic&& other) noexcept = default;
Diagnostic::~Diagnostic() = default;

Diagnostic&& Diagnostic::with_note(Span place, std::string text) && {
  if (place.known()) notes.push_back({place, std::move(text)});
  return std::move(*this);
}

Diagnostic&& Diagnostic::about(std::string part) && {
  path = std::move(part);
  return std::move(*this);
}

Diagnostic&& Diagnostic::with_help(std::string text) && {
  help = std::move(text);
  return std::move(*this);
}

Diagnostic error(Span span, std::string message) {
  Diagnostic made;
  made.span = span;
  made.message = std::move(message);
  return made;
}

Diagnostic warning(Span span, std::string message) {
  Diagnostic made = error(span, std::move(message));
  made.severity = Severity::warning;
  return made;
}

std::string concatenated(std::initializer_list<std::string_view> pieces) {
  std::string text;
  for (const std::string_view piece : pieces) text += piece;
  return text;
}

const char* Failure::what() const noexcept {
  return diagnostics.empty() ? "an earlier error" : diagnostics.front().message.c_str();
}

void UnplacedFailure::rethrow_at(Span span) {
  diagnostics.front().span = span;
  fail(std::move(diagnostics.front()));
}

void fail(Diagnostic diagnostic) {
  if (!diagnostic.span.known()) throw UnplacedFailure({std::move(diagnostic)});
  throw Failure({std::move(diagnostic)});
}

void fail(Span span, std::string message) { fail(error(span, std::move(message))); }

void Diagnostics::add(Diagnostic diagnostic) {
  if (diagnostic.severity == Severity::error) {
    ++error_count_;
  } else if (diagnostic.span.known() && !warned_.emplace(diagnostic.span.begin, diagnostic.span.end).second) {
    return;
  }
  all_.push_back(std::move(diagnostic));
}

void Diagnostics::add(const Failure& failure) {
  for (const Diagnostic& diagnostic : failure.diagnostics) add(diagnostic);
}

std::vector<Diagnostic> Diagnostics::take() {
  error_count_ = 0;
  return std::exchange(all_, {});
}

std::string ticked(std::string_view text) {
  constexpr std::size_t longest = 100;
  std::string shown;
  for (const char c : abbreviate(text, longest)) {
    if (c == '\n') {
      shown += "\\n";
    } else {
      shown += c;
    }
  }
  return cat("`", shown, "`");
}

std::string padded(std::string_view text, std::size_t width) {
  return cat(text, std::string(width - std::min(width, text.size()), ' '));
}

std::string counted(std::size_t count, std::string_view noun) {
  return cat(std::to_string(count), " ", noun, count == 1 ? "" : "s");
}

std::string listed(const std::vector<std::string_view>& names) {
  const std::size_t shown = std::min<std::size_t>(names.size(), 12);
  std::string text;
  for (std::size_t i = 0; i < shown; ++i) {
    if (i > 0) text += i + 1 == names.size() ? " and " : ", ";
    text += ticked(names[i]);
  }
  if (shown < names.size()) text += cat(" and ", std::to_string(names.size() - shown), " more");
  return text;
}

}  // namespace ucg
