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

constinit const Evaluator::Handlers Evaluator::handlers = [] {
  Handlers table{};
  const auto on = [&](std::initializer_list<NodeKind> kinds, Handler handler) {
    for (const NodeKind kind : kinds) table[static_cast<std::size_t>(kind)] = handler;
  };
  using enum NodeKind;
  table.fill(
      [](Evaluator& /*self*/, const Node& /*node*/, const Frame& /*frame*/) -> Value { fail_silently(); });
  on({null, boolean, floating, string}, method<&Evaluator::literal>);
  on({captured, global, unbound}, method<&Evaluator::outer_name>);
  on({NodeKind::builtin}, method<&Evaluator::builtin>);
  on({NodeKind::list}, method<&Evaluator::list>);
  on({NodeKind::tuple}, method<&Evaluator::tuple>);
  on({group, hole}, method<&Evaluator::only_child>);
  on({NodeKind::chain}, method<&Evaluator::chain>);
  on({NodeKind::binary}, method<&Evaluator::binary>);
  on({NodeKind::negate}, method<&Evaluator::negate>);
  on({NodeKind::logical_not}, method<&Evaluator::logical_not>);
  on({NodeKind::format, format_item}, method<&Evaluator::format>);
  on({NodeKind::select}, method<&Evaluator::select>);
  on({NodeKind::conditional}, method<&Evaluator::conditional>);
  on({func, macro}, method<&Evaluator::closure>);
  on({NodeKind::module}, method<&Evaluator::make_module>);
  on({NodeKind::map}, method<&Evaluator::map>);
  on({NodeKind::filter}, method<&Evaluator::filter>);
  on({NodeKind::reduce}, method<&Evaluator::reduce>);
  on({NodeKind::import}, method<&Evaluator::import>);
  on({NodeKind::include}, method<&Evaluator::include>);
  on({NodeKind::convert}, method<&Evaluator::convert>);
  on({NodeKind::fail}, method<&Evaluator::give_up>);
  on({NodeKind::trace}, method<&Evaluator::trace>);
  return table;
}();

Value Evaluator::literal(const Node& node, const Frame& frame) {  // NOLINT(*-to-static): a handler
  const Position origin = node.span.begin;
  if (node.kind == NodeKind::string) return Value::string(frame.file.tree.string(node), origin);
  if (node.kind == NodeKind::floating) return Value::floating(node.floating(), origin);
  return node.kind == NodeKind::null ? Value::null(origin) : Value::boolean(node.data != 0, origin);
}

Value Evaluator::outer_name(const Node& node, const Frame& frame) {  // NOLINT(*-function-const): a handler
  if (node.kind == NodeKind::captured) return frame.captures[node.first];
  if (node.kind == NodeKind::unbound) fail_unbound(node, runtime.symbols.text(node.symbol()));
  if (frame.file.values[node.first].is(Kind::absent)) fail_silently();
  return frame.file.values[node.first];
}

Value Evaluator::only_child(const Node& node, const Frame& frame) {
  return evaluate(frame.child(node, 0), frame);
}

Value Evaluator::logical_not(const Node& node, const Frame& frame) {
  return Value::boolean(
      !evaluate_as(Kind::boolean, "the operand of `not`", frame.child(node, 0), frame).as_bool(),
      node.span.begin);
}

Value Evaluator::conditional(const Node& node, const Frame& frame) {
  const bool holds =
      evaluate_as(Kind::boolean, "the condition of `if`", frame.child(node, 0), frame).as_bool();
  return evaluate(frame.child(node, holds ? 1 : 2), frame);
}

Value Evaluator::give_up(const Node& node, const Frame& frame) {
  const Value message = evaluate_as(Kind::string, "the message of `fail`", frame.child(node, 0), frame);
  fail(node.span, abbreviate(message.as_string(), 2000));
}

Value Evaluator::evaluate_as(Kind kind, std::string_view role, const Node& node, const Frame& frame) {
  const Value value = evaluate(node, frame);
  if (value.is(kind)) return value;
  fail(
      error(node.span, cat(role, " must be ", kind_with_article(kind), ", but is ", describe(value, runtime)))
          .with_help(kind == Kind::boolean ? "nothing counts as true by itself; compare it, as in `x != 0`"
                                           : ""));
}

Value Evaluator::evaluate_items(std::span<const Node> items, Position origin, const Frame& frame) {
  auto* values = heap_.allocate<Value>(items.size());
  for (std::size_t i = 0; i < items.size(); ++i) values[i] = evaluate(items[i], frame);
  return Value::list({values, items.size()}, origin);
}

Value Evaluator::list(const Node& node, const Frame& frame) {
  return node.has(NodeFlag::plain) ? evaluate_items(frame.children(node), node.span.begin, frame)
                                   : spliced_list(node, frame);
}

Value Evaluator::spliced_list(const Node& node, const Frame& frame) {
  const Position origin = node.span.begin;
  std::span<const Node> rest = frame.children(node);
  Value result = evaluate_items({}, origin, frame);
  while (!rest.empty()) {
    const auto run = static_cast<std::size_t>(
        std::find_if(rest.begin(), rest.end(),
                     [](const Node& item) { return item.kind == NodeKind::splice; }) -
        rest.begin());
    const Value piece =
        run > 0 ? evaluate_items(rest.first(run), origin, frame)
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
