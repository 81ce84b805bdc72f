#include "grammar/source/render.hpp"

#include <algorithm>

#include "grammar/base/unicode.hpp"

namespace ucg {
namespace {

constexpr std::size_t context_before = 60;
constexpr std::size_t widest_line = 120;
constexpr std::size_t tab_width = 4;
constexpr std::size_t longest_message = 2000;

constexpr std::string_view bold = "1";
constexpr std::string_view red = "1;31";
constexpr std::string_view green = "1;32";
constexpr std::string_view magenta = "1;35";
constexpr std::string_view cyan = "1;36";

/// Appends one character in a form that is safe for a terminal, and gives its width.
std::size_t append_visible(std::string& out, CodePoint c) {
  const char32_t shown = is_unprintable(c.value) ? U'\uFFFD' : c.value;
  append_utf8(out, shown);
  return display_width(shown);
}

std::string visible(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    const CodePoint c = first_code_point(text);
    if (c.value == '\n' || c.value == '\t') {
      out += text[0];
    } else {
      append_visible(out, c);
    }
    text.remove_prefix(c.size);
  }
  return out;
}

class Renderer {
 public:
  Renderer(const Sources& sources, bool color) : sources_(sources), color_(color) {}

  void heading(Span span, std::string_view label, std::string_view style, std::string_view message) {
    out += cat(paint(bold, visible(describe_place(sources_, span.begin)) + ":"), " ");
    labelled(label, style, message);
  }

  void labelled(std::string_view label, std::string_view style, std::string_view message) {
    out += cat(paint(style, cat(label, ":")), " ", visible(abbreviate(message, longest_message)), "\n");
  }

  void excerpt(Span span) {
    const SourceFile* file = sources_.file_at(span.begin);
    if (file == nullptr || !file->may_be_quoted()) return;
    span = file->token_span(span);
    const std::size_t line = file->line_of(span.begin);
    const Span whole = file->line_span(line);
    const std::string masked = sources_.secrets.empty() ? "" : sources_.masked_text(whole);
    const std::string_view text = masked.empty() ? file->text(whole) : masked;
    Position at = whole.begin;
    std::string shown;
    if (whole.end - whole.begin > widest_line && file->column_of(span.begin) > context_before) {
      at = file->position_at(line, file->column_of(span.begin) - context_before);
      shown = at > whole.begin ? "..." : "";
    }
    std::size_t width = shown.size();
    std::size_t mark_begin = width;
    std::size_t mark_end = width;
    while (at < whole.end && (width < widest_line || at <= span.begin)) {
      const CodePoint c = first_code_point(text.substr(at - whole.begin));
      if (c.value == '\t') {
        const std::size_t gap = tab_width - width % tab_width;
        shown.append(gap, ' ');
        width += gap;
      } else {
        width += append_visible(shown, c);
      }
      if (at < span.begin) mark_begin = width;
      if (at < span.end) mark_end = width;
      at += c.size;
    }
    if (at < whole.end) shown += "...";
    const std::string number = std::to_string(line);
    const std::size_t gutter = std::max<std::size_t>(number.size(), 4);
    const std::string mark = "^" + std::string(std::max(mark_end, mark_begin + 1) - mark_begin - 1, '~');
    out += cat(std::string(gutter - number.size(), ' '), number, shown.empty() ? " |" : " | ", shown, "\n");
    out += cat(std::string(gutter, ' '), " | ", std::string(mark_begin, ' '), paint(green, mark), "\n");
  }

  std::string out;

 private:
  std::string paint(std::string_view style, std::string_view text) const {
    return color_ ? cat("\x1b[", style, "m", text, "\x1b[0m") : std::string(text);
  }

  const Sources& sources_;
  bool color_;
};

}  // namespace

std::string describe_place(const Sources& sources, Position position) {
  const SourceFile* file = sources.file_at(position);
  if (file == nullptr) return "ucg";
  if (!file->has_lines()) return file->path();
  return cat(file->path(), ":", std::to_string(file->line_of(position)), ":",
             std::to_string(file->column_of(position)));
}

std::string render(const Sources& sources, const Diagnostic& written, bool color) {
  const Diagnostic diagnostic = sources.masked(written);
  Renderer renderer(sources, color);
  const bool is_error = diagnostic.severity == Severity::error;
  renderer.heading(diagnostic.span, is_error ? "error" : "warning", is_error ? red : magenta,
                   diagnostic.message);
  renderer.excerpt(diagnostic.span);
  for (const Note& note : diagnostic.notes) {
    if (note.span.known()) {
      renderer.heading(note.span, "note", cyan, note.message);
    } else {
      renderer.labelled("note", cyan, note.message);
    }
    if (note.show_source) renderer.excerpt(note.span);
  }
  if (!diagnostic.help.empty()) renderer.labelled("help", green, diagnostic.help);
  return std::move(renderer.out);
}

}  // namespace ucg
