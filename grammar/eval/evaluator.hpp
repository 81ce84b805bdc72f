#pragma once

// Private to grammar/eval. Each group of methods is defined in the file that its comment names.

#include <functional>
#include <map>
#include <set>
#include <unordered_map>

#include "grammar/eval/callable.hpp"
#include "grammar/eval/frame_stack.hpp"
#include "grammar/eval/interpreter.hpp"
#include "grammar/eval/tuple_builder.hpp"

namespace ucg {

/// Where the names of the running code live.
struct Frame {
  Frame(File& running, Value* slots, const Value* captured)
      : file(running), nodes(running.tree.nodes.data()), locals(slots), captures(captured) {}

  File& file;
  const Node* nodes;
  Value* locals;
  const Value* captures;

  std::span<const Node> children(const Node& node) const { return {nodes + node.first, node.count}; }
  const Node& child(const Node& node, std::size_t index) const { return nodes[node.first + index]; }
  const Node& last_child(const Node& node) const { return child(node, node.count - 1); }
  std::string_view source(const Node& node) const { return file.tree.file->text(node.span); }
};

class Evaluator {
 public:
  Evaluator(Runtime& shared, Host& host, InterpreterOptions options);

  // files.cpp
  File& run_file(const FoundFile& found, std::string name);
  File& run_source(const SourceFile& source, File&& prototype, ParseMode mode,
                   const Interpreter::Bindings& earlier = {});
  std::optional<Output> output(File& file);

  // outside.cpp
  void define(std::string_view name, std::string_view expression);

  // failures.cpp
  /// Runs `work`. A Failure that it throws gets its place and the chain of calls, and is thrown on.
  void with_context(const std::function<void()>& work);

  Runtime& runtime;
  std::vector<Assertion> assertions;
  std::vector<std::unique_ptr<File>> files;

 private:
  enum class Entry : std::uint8_t { call, instance, import, include };
  struct Activation {
    Span site;
    Entry entry;
  };

  // expressions.cpp
  using Handler = Value (*)(Evaluator&, const Node&, const Frame&);
  using Handlers = std::array<Handler, static_cast<std::size_t>(NodeKind::unbound) + 1>;
  /// By node kind. Unlike one large switch, a table lets each handler pay only for its own stack frame.
  static const Handlers handlers;
  template <auto Method>
  static Value method(Evaluator& self, const Node& node, const Frame& frame) {
    return (self.*Method)(node, frame);
  }
  [[gnu::always_inline]] Value evaluate(const Node& node, const Frame& frame) {
    // The commonest leaves need no call. Their parent has paid for them.
    if (node.kind == NodeKind::local) return frame.locals[node.first];
    if (node.kind == NodeKind::integer) return Value::integer(node.integer(), node.span.begin);
    heap_.spend(1 + node.count);
    return handlers[static_cast<std::size_t>(node.kind)](*this, node, frame);
  }
  Value literal(const Node& node, const Frame& frame);
  Value outer_name(const Node& node, const Frame& frame);
  Value only_child(const Node& node, const Frame& frame);
  Value logical_not(const Node& node, const Frame& frame);
  Value conditional(const Node& node, const Frame& frame);
  Value give_up(const Node& node, const Frame& frame);
  Value evaluate_as(Kind kind, std::string_view role, const Node& node, const Frame& frame);
  Value list(const Node& node, const Frame& frame);
  Value evaluate_items(std::span<const Node> items, Position origin, const Frame& frame);
  [[gnu::noinline]] Value spliced_list(const Node& node, const Frame& frame);
  Value format(const Node& node, const Frame& frame);
  Value select(const Node& node, const Frame& frame);
  const Node* find_arm(const Node& arms, std::string_view key, const Frame& frame);
  Value trace(const Node& node, const Frame& frame);

  // operators.cpp
  Value binary(const Node& node, const Frame& frame);
  [[gnu::noinline]] Value apply(Operator op, Value left, Value right, Span span);
  [[gnu::noinline]] Value logic(const Node& node, const Frame& frame);
  void warn_of_regrouping(const Node& comparison);
  [[gnu::noinline]] Value membership(const Node& node, const Frame& frame);
  [[gnu::noinline]] Value range(const Node& node, const Frame& frame);
  Value negate(const Node& node, const Frame& frame);
  bool contains(Value container, Value item, Span span);

  // selectors.cpp
  Value chain(const Node& node, const Frame& frame);
  [[gnu::noinline]] Value follow(Value value, std::span<const Node> steps, const Node& node,
                                 const Frame& frame);
  Value member(Value target, Symbol name, const Node& step);
  Value index(Value target, const Node& step, const Frame& frame);
  Value field_at(Value tuple, std::size_t index);
  Value item_at(Value list, std::size_t index);
  Value missing_field(Value tuple, std::string_view name, const Node& step);

  // tuples.cpp
  Value tuple(const Node& node, const Frame& frame);
  Shape* shape_of_literal(const Node& node, const Frame& frame);
  Value with_entries(Value base, const Node& step, const Frame& frame, Span site);
  Value copy(Value base, const Node& step, const Frame& frame, Span site);
  [[gnu::noinline]] void apply_entries(TupleBuilder& builder, const Node& node, const Frame& frame);
  void put(TupleBuilder& builder, const Field& field, Value value, Span site,
           std::vector<Diagnostic>& faults);
  std::vector<Symbol> computed_names(const Node& entry, const Frame& frame);
  void warn_of_new_fields(Value base, std::size_t declared, const Node& step, const Frame& frame,
                          bool is_module);

  // calls.cpp
  Value closure(const Node& node, const Frame& frame);
  const Value* capture(const FrameLayout& layout, const Frame& frame);
  Value call(Value callee, const Node& step, const Frame& frame, Span site);
  /// `locals` has the func's slots, and starts with the arguments.
  Value invoke(const Func& func, Value* locals, Span site);
  Value make_module(const Node& node, const Frame& frame);
  Value instantiate(Value target, const Node& step, const Frame& frame, Span site);
  Value module_result(const Node& result, const FrameLayout& layout, const Frame& frame, Span site);
  Shape* shape_of_bindings(const FrameLayout& layout);
  void enter(Span site, Entry entry);
  /// What the standard library makes counts as written where it was called.
  Value placed(Value result, const File& maker, Span site) const {
    const bool inside = maker.is_library && maker.tree.file->contains(heap_.origin_of(result));
    return inside ? result.written_at(site.begin) : result;
  }

  // iteration.cpp
  class Iteration;
  Value map(const Node& node, const Frame& frame);
  Value filter(const Node& node, const Frame& frame);
  Value reduce(const Node& node, const Frame& frame);

  // constraint_forms.cpp
  /// `closed` holds inside a `constraint` statement.
  const Constraint* constraint(const Node& node, const Frame& frame, bool closed);
  const Constraint* build_constraint(const Node& written, const Frame& frame, bool closed);
  const Constraint* alternatives(const Node& node, const Frame& frame, bool closed);
  Constraint* tuple_constraint(const Node& node, const Frame& frame, bool closed);
  const Constraint* bounds(const Node& node, const Frame& frame);
  const Constraint* as_constraint(Value value, const Node& node);
  /// Checks the value, and gives it back with the constraint as its type hint.
  Value constrain(Value value, const Constraint& constraint, std::string_view subject, Span site);

  // statements.cpp
  void execute(const Node& statement, const Frame& frame, Value* slots);
  void let(const Node& statement, const Frame& frame, Value* slots);
  Value as_schema(Value value, const Node& statement, const Frame& frame);
  void assertion(const Node& statement, const Frame& frame);

  // files.cpp
  void run_statements(File& file);
  Value import(const Node& node, const Frame& frame);
  File& load_import(const Node& node, const Frame& frame);
  Value include(const Node& node, const Frame& frame);
  Value convert(const Node& node, const Frame& frame);

  // outside.cpp
  Value builtin(const Node& node, const Frame& frame);
  Value environment();
  Value unset_variable(std::string_view name, const Node& step);

  // failures.cpp
  void add_context(Diagnostic& diagnostic) const;
  /// Stops at something whose error has been reported already.
  [[noreturn]] static void fail_silently() { throw Failure({}); }

  Heap& heap_;
  Host& host_;
  InterpreterOptions options_;
  FrameStack stack_;
  std::vector<Activation> activations_;
  /// The place for a failure that comes with none.
  Span here_;
  /// Formats in progress, one after another.
  std::string text_;

  std::vector<Shape*> literal_shapes_ = {nullptr};
  std::unordered_map<const Node*, const Constraint*> constant_constraints_;
  std::unordered_map<const FrameLayout*, Shape*> module_shapes_;
  std::unordered_map<const Node*, File*> imported_;
  std::unordered_map<const Node*, Value> included_;
  std::map<std::pair<Symbol, std::string>, Value> included_files_;
  std::unordered_map<std::string, File*> files_by_identity_;
  std::vector<File*> running_;
  /// Even when keeping going, there is no use in going on.
  bool limit_reached_ = false;
  std::set<std::pair<const Node*, const Shape*>> examined_new_fields_;

  std::optional<Value> environment_;
  std::vector<std::string> undecodable_variables_;
  Interpreter::Bindings define_list_;
  std::optional<Value> defines_;
  std::optional<Value> natives_;
  Symbol pkg_;
  Symbol this_;
};

}  // namespace ucg
