#include "grammar/eval/forms.hpp"
#include "grammar/source/suggest.hpp"
#include "grammar/values/print.hpp"

namespace ucg::eval {
namespace {

const Node* find_arm(Evaluator& evaluator, const Node& arms, std::string_view key, const Frame& frame) {
  const auto entries = frame.children(arms);
  constexpr std::size_t longest_scanned = 8;
  if (arms.has(NodeFlag::plain) && entries.size() > longest_scanned) {
    evaluator.heap.spend_on_bytes(key.size());
    const auto name = evaluator.runtime.symbols.find(key);
    const auto found =
        name ? shape_of_literal(evaluator, arms, frame)->find(*name, entries.size()) : std::nullopt;
    return found ? &entries[*found] : nullptr;
  }
  for (const Node& arm : entries) {
    evaluator.heap.spend(1);
    if (arm.kind == NodeKind::field) {
      if (evaluator.runtime.symbols.text(arm.symbol()) == key) return &arm;
      continue;
    }
    for (const Symbol name : computed_names(evaluator, arm, frame)) {
      if (evaluator.runtime.symbols.text(name) == key) return &arm;
    }
  }
  return nullptr;
}

}  // namespace

Value select(Evaluator& evaluator, const Node& node, const Frame& frame) {
  const auto header = frame.children(frame.child(node, 0));
  const Node& arms = frame.child(node, 1);
  const Value key = evaluator.evaluate(header[0], frame);
  if (!key.is(Kind::string) && !key.is(Kind::boolean) && !key.is_null()) {
    fail(error(header[0].span,
               cat("the key of a select must be a str or a bool, but is ", describe(key, evaluator.runtime)))
             .with_help(key.is_number() ? "convert it with `str(…)`, and quote the arms: `\"1\" = …`" : ""));
  }
  const std::string_view name = key.is(Kind::string) ? key.as_string() : key.as_bool() ? "true" : "false";
  if (const Node* arm = key.is_null() ? nullptr : find_arm(evaluator, arms, name, frame))
    return evaluator.evaluate(frame.last_child(*arm), frame);
  if (header.size() == 2) return evaluator.evaluate(header[1], frame);

  std::vector<std::string_view> names;
  for (const Node& arm : frame.children(arms)) {
    for (const Symbol symbol :
         arm.kind == NodeKind::field ? std::vector{arm.symbol()} : computed_names(evaluator, arm, frame)) {
      names.push_back(evaluator.runtime.symbols.text(symbol));
    }
  }
  const std::string near = key.is(Kind::string) ? suggestion(name, names) : "";
  fail(error(header[0].span, cat("this select has no arm for ", preview(key, evaluator.runtime),
                                 names.empty() ? "" : "; its arms are ", listed(names)))
           .with_help(near.empty() ? "add that arm, or a default: `select (key, default) => {…}`" : near));
}

}  // namespace ucg::eval
