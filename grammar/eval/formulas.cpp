#include "grammar/eval/formulas.hpp"

#include "grammar/base/unicode.hpp"
#include "grammar/eval/forms.hpp"

namespace ucg {
namespace {

void add_paths_read(const Node& node, const Tree& tree, Symbol self,
                    std::vector<std::vector<Symbol>>& found) {
  const auto is_self = [&](const Node& part) { return part.is_name() && part.symbol() == self; };
  auto parts = tree.children(node);
  if (is_self(node)) found.emplace_back();
  if (node.kind == NodeKind::chain && is_self(parts[0])) {
    parts = parts.subspan(1);
    found.emplace_back();
    for (std::size_t i = 0; i < parts.size() && parts[i].kind == NodeKind::member; ++i)
      found.back().push_back(parts[i].symbol());
  }
  for (const Node& part : parts) {
    // A copy has a `self` of its own.
    if (part.kind != NodeKind::copy) add_paths_read(part, tree, self, found);
  }
}

}  // namespace

Formulas::Formulas(Evaluator& evaluator) : evaluator_(evaluator) { evaluator.runtime.caller = this; }

Formulas::~Formulas() { evaluator_.runtime.caller = nullptr; }

const Formula& Formulas::make(const Node& entry, const Frame& frame) {
  const Resolution& resolution = frame.file.resolution;
  const FrameLayout& layout = resolution.layouts[resolution.entry_layouts.at(&entry)];
  const Node& expression = frame.last_child(entry);
  return *evaluator_.heap.make(Formula{&expression, &frame.file, eval::capture(evaluator_, layout, frame),
                                       layout.slots, expression.span});
}

Value Formulas::call(Value func, Value argument, Span site) {
  const FrameStack::Slots slots(evaluator_.stack, func.as_func().slots);
  slots.data()[0] = argument;
  return eval::invoke(evaluator_, func.as_func(), slots.data(), site);
}

Value Formulas::compute(const Formula& formula, Value self, Span site) {
  const FrameStack::Slots slots(evaluator_.stack, formula.slots);
  slots.data()[0] = self;
  evaluator_.calls.enter(site, CallChain::Entry::constraint);
  const Value result =
      evaluator_.evaluate(*formula.expression, {*formula.file, slots.data(), formula.captures});
  evaluator_.calls.leave();
  return result;
}

bool Formulas::holds(const Formula& rule, Value self, Span site) {
  const Value verdict = compute(rule, self, site);
  return verdict.is(Kind::boolean) ? verdict.as_bool()
                                   : eval::read_verdict(verdict, *rule.expression, evaluator_.runtime).ok;
}

BrokenRule Formulas::explain(const Formula& rule, Value self) {
  const FrameStack::Slots slots(evaluator_.stack, rule.slots);
  slots.data()[0] = self;
  const Frame frame{*rule.file, slots.data(), rule.captures};
  BrokenRule broken{cat("`", on_one_line(abbreviate(frame.source(*rule.expression), 300)), "`"),
                    eval::operand_notes(evaluator_, *rule.expression, frame)};
  attempt([&] {
    const auto verdict = eval::read_verdict(evaluator_.evaluate(*rule.expression, frame), *rule.expression,
                                            evaluator_.runtime);
    if (verdict.description) broken.description = on_one_line(abbreviate(*verdict.description, 300));
    return true;
  });
  return broken;
}

std::vector<std::vector<Symbol>> Formulas::paths_read(const Formula& formula) {
  std::vector<std::vector<Symbol>> found;
  add_paths_read(*formula.expression, formula.file->tree, evaluator_.runtime.symbols.intern("self"), found);
  return found;
}

bool Formulas::attempt(const std::function<bool()>& question) {
  bool answer = false;
  ++attempts_;
  try {
    evaluator_.with_context([&] { answer = question(); });
  } catch (const Failure&) {
    if (evaluator_.heap.is_exhausted()) {
      --attempts_;
      throw;
    }
  }
  --attempts_;
  return answer;
}

}  // namespace ucg
