#include "codegen/lsp/hover.hpp"

#include "codegen/lsp/inspector.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/constraints/building.hpp"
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

bool is_in_path(const Trail& trail) {
  return trail.back().kind() == NodeKind::member && trail[trail.size() - 2].kind() == NodeKind::path;
}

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
  } else if (is_in_path(subject.trail)) {
    subject.span = last.span();
    return subject;
  } else if (last.kind() == NodeKind::member) {
    const Syntax chain = subject.trail[subject.trail.size() - 2];
    subject.use = chain.start(chain.index_of(last) + 1);
  }
  subject.definition =
      subject.use ? navigator.definition_of(subject.use) : definition_at(subject.trail, position);
  subject.span = subject.use ? last.span() : subject.definition.span;
  return subject;
}

/// What is said of a field elsewhere: by the tuple that it overrides, or by its constraint.
struct Inherited {
  Symbol documentation = 0;
  std::string declaration;
  std::vector<std::string> marks;
  /// Where its constraint is written.
  Span span;
};

Inherited inherited_by(const Subject& subject, Inspector& inspector) {
  const std::span trail(subject.trail);
  const Syntax last = trail.back();
  if (last.kind() != NodeKind::member && last.kind() != NodeKind::field) return {};
  const auto outer = trail.first(trail.size() - 1);
  Value tuple = Value::absent();
  Expected holders;
  if (is_in_path(subject.trail)) {
    tuple = inspector.value_along(outer, outer.back().index_of(last));
    holders = inspector.expected_along(outer, outer.back().index_of(last));
  } else if (subject.use) {
    tuple = inspector.value_of(subject.use.without_last_step());
    holders = inspector.constraints_on(subject.use.without_last_step());
  } else {
    if (outer.back().kind() == NodeKind::copy) tuple = inspector.base_of(outer);
    holders = inspector.expected_of_entries(outer);
  }
  Inherited found;
  const Symbol name = last.node->symbol();
  if (const auto index = index_of(tuple, {name})) found.documentation = tuple.shape()[*index].documentation;
  // The value tells which arm the field is of.
  const Value witness =
      tuple.is_data() || outer.back().kind() != NodeKind::tuple ? tuple : inspector.value_of(outer.back());
  for (const settings::Setting& holder : holders) {
    std::vector<const Blueprint*> arms =
        arms_with_room(*holder.constraint, {witness.is_data() ? witness : holder.start}, *holder.runtime);
    for (const Blueprint& arm : holder.insides().arms) arms.push_back(&arm);
    const auto arm =
        std::ranges::find_if(arms, [&](const Blueprint* each) { return each->find(name) != nullptr; });
    if (arm == arms.end()) continue;
    const settings::Setting field = *holder.in_arm(**arm).field(name);
    if (found.documentation == 0) found.documentation = field.documentation;
    const auto is_example = [](const Constraint* side) { return side->example().is_data(); };
    if (!found.declaration.empty() || std::ranges::any_of((*arm)->path, is_example)) continue;
    found.declaration = declaration_of(field);
    found.marks = field.marks();
    found.span = field.constraint->span;
  }
  return found;
}

std::string fenced(std::string_view code) {
  std::string fence = "```";
  while (code.find(fence) != std::string_view::npos) fence += '`';
  return cat(fence, "ucg\n", code, "\n", fence);
}

}  // namespace

std::optional<Hover> hover_at(Analysis& analysis, Position position, Markup markup) {
  const auto as_code = [&](const std::string& code) { return markup == Markup::none ? code : fenced(code); };
  constexpr std::size_t longest = 1500;
  Inspector inspector(analysis);
  const Subject subject = subject_at(analysis, inspector.navigator, position);
  if (!subject.span.known()) return std::nullopt;
  const Definition& definition = subject.definition;
  const Runtime& runtime = analysis.runtime;
  const Value value = subject.use  ? inspector.value_of(subject.use)
                      : definition ? inspector.value_of(definition)
                                   : Value::absent();
  const std::string_view written = analysis.source().text(subject.span);
  const Inherited inherited = inherited_by(subject, inspector);

  std::string text;
  if (definition &&
      (value.is(Kind::absent) || value.is(Kind::constraint) || value.has_role(TupleRole::file))) {
    text = as_code(abbreviate(runtime.sources.masked_text(definition.owner.span()), longest));
  } else if (!value.is(Kind::absent)) {
    text = as_code(cat(written, value.is(Kind::constraint) ? " // " : " = ",
                       runtime.sources.secrets.masked(display(value, runtime, longest))));
  }
  if (const std::string declared = cat(written, " ", inherited.declaration);
      !inherited.declaration.empty() && text != as_code(declared))
    text += cat(text.empty() ? "" : "\n\nDeclared as\n", as_code(declared));
  if (text.empty()) return std::nullopt;
  const Symbol own = definition ? definition.documentation() : 0;
  const Symbol documentation = own != 0 ? own : inherited.documentation;
  if (documentation != 0) text += cat("\n\n", runtime.symbols.text(documentation));
  // A mark may be hidden behind the name of a constraint.
  for (std::size_t i = 0; i < inherited.marks.size(); ++i)
    text += cat(i == 0 ? "\n\nMarks: " : "; ", inherited.marks[i]);
  if (is_exported(value) || value.is(Kind::constraint)) {
    const Symbol name = subject.use ? subject.trail.back().node->symbol() : definition.name;
    const std::string_view tick = markup == Markup::none ? "" : "`";
    if (const auto type = analysis.cpp_type(runtime.symbols.text(name), value))
      text += cat("\n\nC++ type: ", tick, abbreviate(*type, longest), tick);
  }
  return Hover{subject.span, std::move(text)};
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
  } else if (is_in_path(subject.trail)) {
    span = inherited_by(subject, inspector).span;
  } else if (subject.use && !subject.definition) {
    // A computed or included field is written nowhere as such, but its value is.
    span = analysis.runtime.heap.span_of(inspector.value_of(subject.use));
  }
  return analysis.can_open(span.begin) ? span : Span();
}

}  // namespace ucg::lsp
