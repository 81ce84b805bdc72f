#include "grammar/eval/evaluator.hpp"
#include "grammar/eval/print.hpp"
#include "grammar/source/render.hpp"
#include "grammar/source/suggest.hpp"
#include "grammar/source/unicode.hpp"

namespace ucg {
namespace {

[[noreturn]] void fail_unbound(const Node& node, std::string_view name) {
  if (name != "self") fail(node.span, cat("unknown name ", ticked(name)));
  fail(error(node.span, "`self` exists only inside a copy, such as `base{a = self.a + 1}`")
           .with_help("a field cannot see its neighbours; bind the shared value with `let`"));
}

}  // namespace

Value Evaluator::evaluate_node(const Node& node, const Frame& frame) {
  heap_.spend(1 + node.count);
  const Position origin = node.span.begin;
  switch (node.kind) {
    case NodeKind::null: return Value::null(origin);
    case NodeKind::boolean: return Value::boolean(node.data != 0, origin);
    case NodeKind::floating: return Value::floating(node.floating(), origin);
    case NodeKind::string: return Value::string(frame.file.tree.string(node), origin);
    case NodeKind::captured: return frame.captures[node.first];
    case NodeKind::global:
      if (frame.file.values[node.first].is(Kind::absent)) fail_silently();
      return frame.file.values[node.first];
    case NodeKind::builtin: return builtin(node, frame);
    case NodeKind::unbound: fail_unbound(node, runtime.symbols.text(node.symbol()));
    case NodeKind::list: return list(node, frame);
    case NodeKind::tuple: return tuple(node, frame);
    case NodeKind::group:
    case NodeKind::hole: return evaluate(frame.child(node, 0), frame);
    case NodeKind::chain: return chain(node, frame);
    case NodeKind::binary: return binary(node, frame);
    case NodeKind::negate: return negate(node, frame);
    case NodeKind::logical_not:
      return Value::boolean(
          !evaluate_as(Kind::boolean, "the operand of `not`", frame.child(node, 0), frame).as_bool(), origin);
    case NodeKind::format:
    case NodeKind::format_item: return format(node, frame);
    case NodeKind::select: return select(node, frame);
    case NodeKind::conditional: {
      const bool holds =
          evaluate_as(Kind::boolean, "the condition of `if`", frame.child(node, 0), frame).as_bool();
      return evaluate(frame.child(node, holds ? 1 : 2), frame);
    }
    case NodeKind::func:
    case NodeKind::macro: return closure(node, frame);
    case NodeKind::module: return make_module(node, frame);
    case NodeKind::map: return map(node, frame);
    case NodeKind::filter: return filter(node, frame);
    case NodeKind::reduce: return reduce(node, frame);
    case NodeKind::import: return import(node, frame);
    case NodeKind::include: return include(node, frame);
    case NodeKind::convert: return convert(node, frame);
    case NodeKind::fail:
      fail(node.span,
           abbreviate(
               evaluate_as(Kind::string, "the message of `fail`", frame.child(node, 0), frame).as_string(),
               2000));
    case NodeKind::trace: return trace(node, frame);
    default: fail_silently();
  }
}

Value Evaluator::evaluate_as(Kind kind, std::string_view role, const Node& node, const Frame& frame) {
  const Value value = evaluate(node, frame);
  if (value.is(kind)) return value;
  fail(
      error(node.span, cat(role, " must be ", kind_with_article(kind), ", but is ", describe(value, runtime)))
          .with_help(kind == Kind::boolean ? "nothing counts as true by itself; compare it, as in `x != 0`"
                                           : ""));
}

Value Evaluator::list(const Node& node, const Frame& frame) {
  const Position origin = node.span.begin;
  const auto evaluate_run = [&](std::span<const Node> run) {
    auto* items = heap_.allocate<Value>(run.size());
    for (std::size_t i = 0; i < run.size(); ++i) items[i] = evaluate(run[i], frame);
    return Value::list({items, run.size()}, origin);
  };
  std::span<const Node> rest = frame.children(node);
  if (node.has(NodeFlag::plain)) return evaluate_run(rest);

  Value result = evaluate_run({});
  while (!rest.empty()) {
    const auto run = static_cast<std::size_t>(
        std::find_if(rest.begin(), rest.end(),
                     [](const Node& item) { return item.kind == NodeKind::splice; }) -
        rest.begin());
    const Value piece =
        run > 0 ? evaluate_run(rest.first(run))
                : evaluate_as(Kind::list, "what `..` splices into a list", frame.child(rest[0], 0), frame);
    here_ = node.span;
    result = heap_.inherit_hint(heap_.join(result, piece, origin), result.is_hinted() ? result : piece);
    rest = rest.subspan(std::max<std::size_t>(run, 1));
  }
  return result;
}

Value Evaluator::format(const Node& node, const Frame& frame) {
  // Text this long is joined, not copied, so that a string grown by formatting takes linear time.
  constexpr std::size_t worth_joining = 256;
  const Node& arguments = frame.child(node, 1);
  if (node.kind == NodeKind::format_item) frame.locals[node.data] = evaluate(arguments, frame);
  const Position origin = node.span.begin;
  const std::size_t start = text_.size();
  std::optional<Value> head;
  const auto flush = [&] {
    const Value pending = heap_.string(std::string_view(text_).substr(start), origin);
    text_.resize(start);
    return head ? heap_.join(*head, pending, origin) : pending;
  };
  std::size_t next_argument = 0;
  for (const Node& part : frame.children(frame.child(node, 0))) {
    if (part.kind == NodeKind::string) {
      text_ += frame.file.tree.string(part);
      continue;
    }
    const Node& source = part.kind == NodeKind::hole ? part : frame.child(arguments, next_argument++);
    const Value value = evaluate(source, frame);
    here_ = source.span;
    if (value.is(Kind::string) && value.size() >= worth_joining) {
      head = heap_.join(flush(), value, origin);
    } else {
      append_text(text_, value, runtime);
      if (!value.is_primitive()) head = flush();
    }
  }
  return flush();
}

const Node* Evaluator::find_arm(const Node& arms, std::string_view key, const Frame& frame) {
  const auto entries = frame.children(arms);
  constexpr std::size_t longest_scanned = 8;
  if (arms.has(NodeFlag::plain) && entries.size() > longest_scanned) {
    heap_.spend_on_bytes(key.size());
    const auto name = runtime.symbols.find(key);
    const auto found = name ? shape_of_literal(arms, frame)->find(*name, entries.size()) : std::nullopt;
    return found ? &entries[*found] : nullptr;
  }
  for (const Node& arm : entries) {
    heap_.spend(1);
    if (arm.kind == NodeKind::field) {
      if (runtime.symbols.text(arm.symbol()) == key) return &arm;
      continue;
    }
    for (const Symbol name : computed_names(arm, frame)) {
      if (runtime.symbols.text(name) == key) return &arm;
    }
  }
  return nullptr;
}

Value Evaluator::select(const Node& node, const Frame& frame) {
  const auto header = frame.children(frame.child(node, 0));
  const Node& arms = frame.child(node, 1);
  const Value key = evaluate(header[0], frame);
  if (!key.is(Kind::string) && !key.is(Kind::boolean) && !key.is_null()) {
    fail(error(header[0].span,
               cat("the key of a select must be a str or a bool, but is ", describe(key, runtime)))
             .with_help(key.is_number() ? "convert it with `str(…)`, and quote the arms: `\"1\" = …`" : ""));
  }
  const std::string_view name = key.is(Kind::string) ? key.as_string() : key.as_bool() ? "true" : "false";
  if (const Node* arm = key.is_null() ? nullptr : find_arm(arms, name, frame))
    return evaluate(frame.last_child(*arm), frame);
  if (header.size() == 2) return evaluate(header[1], frame);

  std::vector<std::string_view> names;
  for (const Node& arm : frame.children(arms)) {
    for (const Symbol symbol :
         arm.kind == NodeKind::field ? std::vector{arm.symbol()} : computed_names(arm, frame)) {
      names.push_back(runtime.symbols.text(symbol));
    }
  }
  const std::string near = key.is(Kind::string) ? suggestion(name, names) : "";
  fail(error(header[0].span, cat("this select has no arm for ", preview(key, runtime),
                                 names.empty() ? "" : "; its arms are ", listed(names)))
           .with_help(near.empty() ? "add that arm, or a default: `select (key, default) => {…}`" : near));
}

Value Evaluator::trace(const Node& node, const Frame& frame) {
  constexpr std::size_t longest_shown = 10'000;
  constexpr std::uint64_t cost_of_a_line = 1000;
  const Node& operand = frame.child(node, 0);
  const Value value = evaluate(operand, frame);
  here_ = node.span;
  const std::string line =
      cat(describe_place(runtime.sources, node.span.begin),
          ": TRACE: ", abbreviate(frame.source(operand), 60), " = ", preview(value, runtime, longest_shown));
  heap_.spend(cost_of_a_line + line.size());
  host_.trace(line);
  return value;
}

}  // namespace ucg
