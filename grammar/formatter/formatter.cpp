#include "grammar/formatter/formatter.hpp"

#include <algorithm>

#include "grammar/formatter/printer.hpp"
#include "grammar/syntax/parse.hpp"

namespace ucg {
namespace {

/// Whether two parses, with one table of symbols, say the same.
struct SameSyntax {
  bool operator()(const Node& a, const Node& b) const {
    if (a.kind != b.kind || a.op != b.op || a.count != b.count) return false;
    if (a.kind == NodeKind::string) return before.string(a) == after.string(b);
    if (a.is_literal()) return a.bits() == b.bits();
    const auto differs = [&](NodeFlag flag) { return a.has(flag) != b.has(flag); };
    if (a.data != b.data || differs(NodeFlag::classic) || differs(NodeFlag::null_safe)) return false;
    if (before.documentation_of(a) != after.documentation_of(b)) return false;
    const auto children = before.children(a);
    return std::equal(children.begin(), children.end(), after.children(b).begin(), *this);
  }

  bool operator()(Span a, Span b) const {
    return formatting::without_trailing_blanks(before.file->text(a)) == after.file->text(b);
  }

  const Tree& before;
  const Tree& after;
};

}  // namespace

std::string format_source(const SourceFile& file, Sources& sources, unsigned indent) {
  Symbols symbols;
  Diagnostics found;
  const Tree tree = parse(file, symbols, found);
  if (found.error_count() > 0) {
    std::vector<Diagnostic> errors = found.take();
    std::erase_if(errors, [](const Diagnostic& each) { return each.severity != Severity::error; });
    throw Failure(std::move(errors));
  }
  std::string text = formatting::Printer(tree).print().render(indent);
  if (text == file.text()) return text;

  const Tree again = parse(sources.add(file.path(), text), symbols, found);
  const SameSyntax same{tree, again};
  if (found.error_count() > 0 || !same(tree.root, again.root) ||
      !std::equal(tree.comments.begin(), tree.comments.end(), again.comments.begin(), again.comments.end(),
                  same)) {
    fail(error(Span::at(file.position(0)), "this file cannot be formatted without changing what it says")
             .with_help(
                 "if a string holds a raw carriage return, write `\\r`; otherwise this is a bug in ucg"));
  }
  return text;
}

}  // namespace ucg
