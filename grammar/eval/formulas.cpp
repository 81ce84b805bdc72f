#include "grammar/eval/formulas.hpp"

#include "grammar/base/unicode.hpp"
#include "grammar/constraints/marks.hpp"
#include "grammar/eval/forms.hpp"

namespace ucg {
namespace {

class FlowFinder {
 public:
  FlowFinder(const Formula& formula, Runtime& runtime)
      : tree_(formula.file->tree), parameter_(formula.parameter), runtime_(runtime) {}

  /// `is_result` says whether the node's value is the part `to_` of the formula's, as it is.
  void walk(const Node& node, bool is_result) {
    auto parts = tree_.children(node);
    if (is_self(node)) found.push_back({{}, to_, is_result});
    if (node.kind == NodeKind::chain && is_self(parts[0])) parts = add_selection(parts.subspan(1), is_result);
    for (const Node& part : parts) {
      if (is_result && node.kind == NodeKind::tuple && node.has(NodeFlag::plain)) {
        to_.push_back(part.symbol());
        walk(tree_.child(part, 0), true);
        to_.pop_back();
      } else if (part.kind != NodeKind::copy || parameter_ != 0) {  // A copy has a `self` of its own.
        const bool is_branch = node.kind == NodeKind::conditional && &part != parts.data();
        walk(part, is_result && (is_branch || node.kind == NodeKind::group));
      }
    }
  }

  std::vector<Flow> found;

 private:
  bool is_self(const Node& node) const {
    return node.is_name() &&
           (parameter_ != 0 ? node.symbol() == parameter_ : runtime_.symbols.text(node.symbol()) == "self");
  }

  bool mentions_self(const Node& node) const {
    const auto parts = tree_.children(node);
    return is_self(node) ||
           std::any_of(parts.begin(), parts.end(), [&](const Node& part) { return mentions_self(part); });
  }

  /// Takes the `.a["b"]` after a `self`, and gives the steps that are left.
  std::span<const Node> add_selection(std::span<const Node> steps, bool is_result) {
    std::vector<Symbol> from;
    for (; !steps.empty(); steps = steps.subspan(1)) {
      if (steps[0].kind == NodeKind::member) {
        from.push_back(steps[0].symbol());
      } else if (steps[0].kind == NodeKind::index && tree_.child(steps[0], 0).kind == NodeKind::string) {
        from.push_back(runtime_.intern(tree_.string(tree_.child(steps[0], 0))));
      } else {
        break;
      }
    }
    // `self.primary{host = "b"}` computes nothing from what it keeps.
    const auto only_replaces = [&](const Node& step) {
      return step.kind == NodeKind::copy && !mentions_self(step);
    };
    found.push_back(
        {std::move(from), to_, is_result && std::all_of(steps.begin(), steps.end(), only_replaces)});
    return steps;
  }

  const Tree& tree_;
  Symbol parameter_;
  Runtime& runtime_;
  std::vector<Symbol> to_;
};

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

const Formula* Formulas::body_of(Value func) {
  const Func& own = func.as_func();
  if (own.node == nullptr) return nullptr;
  const Tree& tree = own.file->tree;
  const Node& body = tree.child(*own.node, 1);
  const Symbol parameter = tree.child(tree.child(tree.child(*own.node, 0), 0), 0).symbol();
  return evaluator_.heap.make(Formula{&body, own.file, own.captures, own.slots, body.span, parameter});
}

BrokenRule Formulas::explain(const Formula& rule, Value self) {
  const FrameStack::Slots slots(evaluator_.stack, rule.slots);
  slots.data()[0] = self;
  const Frame frame{*rule.file, slots.data(), rule.captures};
  BrokenRule broken{cat("`", on_one_line(abbreviate(frame.source(*rule.expression), 300)), "`"),
                    eval::operand_notes(evaluator_, *rule.expression, frame)};
  const bool has_secret = reads_secret(rule, self, evaluator_.runtime);
  // A field shows as `<hidden>` if it is one, but an operand such as `self.pin + 1` would not.
  std::erase_if(broken.operands, [&](const Note& note) {
    const std::string_view operand = evaluator_.runtime.sources.text(note.span);
    return has_secret && !std::ranges::all_of(operand, [](char c) { return is_symbol_char(c) || c == '.'; });
  });
  attempt([&] {
    const auto verdict = eval::read_verdict(evaluator_.evaluate(*rule.expression, frame), *rule.expression,
                                            evaluator_.runtime);
    // One that is computed may tell of the secret, in a spelling that no mask would find.
    const auto is_safe = [&](std::string_view text) {
      return !has_secret || frame.source(*rule.expression).find(text) != std::string_view::npos ||
             evaluator_.runtime.sources.secrets.is_in(text);
    };
    if (verdict.description && is_safe(*verdict.description))
      broken.description = on_one_line(abbreviate(*verdict.description, 300));
    return true;
  });
  return broken;
}

const std::vector<Flow>& Formulas::flows_of(const Formula& formula) {
  if (const auto known = flows_.find(formula.expression); known != flows_.end()) return known->second;
  FlowFinder finder(formula, evaluator_.runtime);
  finder.walk(*formula.expression, true);
  return flows_[formula.expression] = std::move(finder.found);
}

bool Formulas::may_give(const Formula& formula, Symbol field) const {
  const Node& node = *formula.expression;
  return node.kind != NodeKind::tuple || !node.has(NodeFlag::plain) ||
         std::ranges::count(formula.file->tree.children(node), field, &Node::symbol) > 0;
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
