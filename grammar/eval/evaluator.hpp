#pragma once

// Private to grammar/eval. The Evaluator only dispatches, and holds the parts that the forms share.
// What each form does is a function of forms.hpp.

#include <functional>
#include <set>

#include "grammar/eval/builtins.hpp"
#include "grammar/eval/call_chain.hpp"
#include "grammar/eval/file_loader.hpp"
#include "grammar/eval/formulas.hpp"
#include "grammar/eval/frame_stack.hpp"
#include "grammar/eval/interpreter.hpp"
#include "grammar/eval/lowering.hpp"
#include "grammar/eval/scratch_list.hpp"

namespace ucg {

class Evaluator {
 public:
  Evaluator(Runtime& shared, Host& world, InterpreterOptions chosen);

  [[gnu::always_inline]] Value evaluate(const Node& node, const Frame& frame) {
    // The commonest leaves need no call. Their parent has paid for them.
    if (node.kind == NodeKind::local) return frame.locals[node.first];
    if (node.kind == NodeKind::integer) return Value::integer_of_bits(node.bits(), false, node.span.begin);
    heap.spend(1 + node.count);
    return handlers[static_cast<std::size_t>(node.kind)](*this, node, frame);
  }
  /// Fails with "<role> must be <kind>" for a value of another kind.
  Value evaluate_as(Kind kind, std::string_view role, const Node& node, const Frame& frame);

  /// Runs `work`. A Failure that it throws gets the chain of calls, and is thrown on.
  void with_context(const std::function<void()>& work);

  Runtime& runtime;
  Heap& heap;
  Host& host;
  const InterpreterOptions options;

  FrameStack stack;
  ScratchList scratch;
  /// The text of the interpolations in progress, one after another.
  std::string pending_text;
  CallChain calls;
  FileLoader files;
  Builtins builtins;
  Lowering constraints;
  Formulas formulas;
  std::vector<Assertion> assertions;
  std::size_t failed_assertions = 0;
  /// The places that have been searched for a slip, with what they were compared to, so that each is once.
  std::set<std::pair<const Node*, const void*>> examined;

 private:
  using Handler = Value (*)(Evaluator&, const Node&, const Frame&);
  using Handlers = std::array<Handler, static_cast<std::size_t>(NodeKind::unbound) + 1>;
  /// By node kind. Unlike one large switch, a table lets each handler pay only for its own stack frame.
  static const Handlers handlers;
};

}  // namespace ucg
