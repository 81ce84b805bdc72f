#include "codegen/lsp/hover.hpp"

#include "codegen/lsp/inspector.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/eval/display.hpp"

namespace ucg::lsp {
namespace {

/// The name under the cursor.
struct Subject {
  Trail trail;
  /// Unknown if there is no name there.
  Span span;
  /// The expression that ends in the name, unless the name is being defined.
  Syntax use;
  Definition definition;
};

Subject subject_at(Analysis& analysis, Navigator& navigator, Position position) {
  const std::string_view text = analysis.source().text();
  const std::size_t offset = analysis.source().offset(position);
  // A cursor that is a bar may stand just after the name.
  if (offset > 0 && is_symbol_char(text[offset - 1]) &&
      (offset == text.size() || !is_symbol_char(text[offset])))
    --position;
  Subject subject{trail_to(analysis.file(), position)};
  const Syntax last = subject.trail.back();
  if (last.node->is_name()) {
    subject.use = last;
  } else if (last.kind() == NodeKind::member) {
    const Syntax chain = subject.trail[subject.trail.size() - 2];
    subject.use = chain.start(chain.index_of(last) + 1);
  }
  subject.definition =
      subject.use ? navigator.definition_of(subject.use) : definition_at(subject.trail, position);
  subject.span = subject.use ? last.span() : subject.definition.span;
  return subject;
}

/// An override has no comment of its own, but the field that it overrides, or its constraint, may.
Symbol inherited_documentation(const Subject& subject, Inspector& inspector) {
  const std::span trail(subject.trail);
  const Syntax last = trail.back();
  if (last.kind() != NodeKind::member && last.kind() != NodeKind::field) return 0;
  const auto outer = trail.first(trail.size() - 1);
  Value tuple = Value::absent();
  if (subject.use) tuple = inspector.value_of(subject.use.without_last_step());
  if (outer.back().kind() == NodeKind::copy) tuple = inspector.base_of(outer);
  const auto documentation_in = [&](const Shape& shape, std::size_t count) -> Symbol {
    const auto index = shape.find(last.node->symbol(), count);
    return index ? shape[*index].documentation : 0;
  };
  Symbol found = tuple.is(Kind::tuple) ? documentation_in(tuple.shape(), tuple.size()) : 0;
  for (const Constraint* arm : subject.use ? inspector.constraints_on(subject.use.without_last_step())
                                           : inspector.expected_at(outer)) {
    const auto* record = arm->as<form::Record>();
    if (found == 0 && record != nullptr) found = documentation_in(*record->fields, record->fields->size());
  }
  return found;
}

std::string fenced(std::string_view code) {
  std::string fence = "```";
  while (code.find(fence) != std::string_view::npos) fence += '`';
  return cat(fence, "ucg\n", code, "\n", fence);
}

}  // namespace

std::optional<Hover> hover_at(Analysis& analysis, Position position) {
  constexpr std::size_t longest = 1500;
  Inspector inspector(analysis);
  const Subject subject = subject_at(analysis, inspector.navigator, position);
  if (!subject.span.known()) return std::nullopt;
  const Definition& definition = subject.definition;
  const Runtime& runtime = analysis.runtime;
  const Value value = subject.use ? inspector.value_of(subject.use) : inspector.value_of(definition);
  const std::string_view written = analysis.source().text(subject.span);

  std::string markdown;
  if (value.is(Kind::absent) || value.is(Kind::constraint) || value.has_role(TupleRole::file)) {
    if (definition) markdown = fenced(abbreviate(definition.owner.text(), longest));
  }
  if (markdown.empty() && value.is(Kind::absent)) return std::nullopt;
  if (markdown.empty()) {
    markdown =
        fenced(cat(written, value.is(Kind::constraint) ? " // " : " = ", display(value, runtime, longest)));
  }
  Symbol documentation = definition ? definition.documentation() : 0;
  if (documentation == 0) documentation = inherited_documentation(subject, inspector);
  if (documentation != 0) markdown += cat("\n\n", runtime.symbols.text(documentation));
  if (is_exported(value) || value.is(Kind::constraint)) {
    const Symbol name = subject.use ? subject.trail.back().node->symbol() : definition.name;
    if (const auto type = analysis.cpp_type(runtime.symbols.text(name), value))
      markdown += cat("\n\nC++ type: `", abbreviate(*type, longest), "`");
  }
  return Hover{subject.span, std::move(markdown)};
}

Span defining_span(Analysis& analysis, Position position) {
  Inspector inspector(analysis);
  const Subject subject = subject_at(analysis, inspector.navigator, position);
  const auto import = std::find_if(subject.trail.begin(), subject.trail.end(),
                                   [](Syntax each) { return each.kind() == NodeKind::import; });
  Span span = subject.definition.span;
  if (import != subject.trail.end()) {
    const File* file = inspector.navigator.imported_by(*import);
    if (file != nullptr) span = Span::at(file->tree.file->position(0));
  } else if (subject.use && !subject.definition) {
    // A computed or included field is written nowhere as such, but its value is.
    span = analysis.runtime.heap.span_of(inspector.value_of(subject.use));
  }
  return analysis.can_open(span.begin) ? span : Span();
}

}  // namespace ucg::lsp
