// `map`, `filter` and `reduce`.

#include "grammar/base/unicode.hpp"
#include "grammar/constraints/type_flow.hpp"
#include "grammar/eval/forms.hpp"
#include "grammar/values/print.hpp"
#include "grammar/values/tuple_builder.hpp"

namespace ucg::eval {
namespace {

/// Calls the func of a map, filter or reduce on each element of a list, tuple or string.
class Iteration {
 public:
  Iteration(Evaluator& evaluator, std::string_view word, const Node& node, const Frame& frame)
      : evaluator_(evaluator), site_(node.span), operands_(frame.children(frame.child(node, 0))) {
    const Value callee = evaluator.evaluate(operands_[0], frame);
    if (!callee.is(Kind::func)) {
      fail(error(operands_[0].span,
                 cat(ticked(word), " takes a func first, but is given ", describe(callee, evaluator.runtime)))
               .with_help(callee.is(Kind::constraint) ? "a cast needs a func around it: `func (x) => str(x)`"
                                                      : ""));
    }
    func_ = &callee.as_func();
    if (has_start()) start = evaluator.evaluate(operands_[1], frame);
    source = evaluator.evaluate(operands_.back(), frame);
    if (!source.is(Kind::list) && !source.is(Kind::tuple) && !source.is(Kind::string)) {
      fail(operands_.back().span, cat(ticked(word), " goes over a list, a tuple or a str, but is given ",
                                      describe(source, evaluator.runtime)));
    }
    const bool over_tuple = source.is(Kind::tuple);
    if (func_->arity != (has_start() ? 1U : 0U) + (over_tuple ? 2U : 1U)) {
      fail(operands_[0].span,
           cat(ticked(word), " over ", kind_with_article(source.kind()), " needs a func of (",
               has_start() ? "accumulator, " : "", over_tuple ? "name, value" : "item",
               "), but this one takes ", counted(func_->arity, "argument")));
    }
  }

  /// Calls `visit(index, element, result)`. In a reduce, each result is the next accumulator.
  template <class Visit>
  void each(Visit visit) {
    const FrameStack::Slots slots(evaluator_.stack, func_->slots);
    Value* const arguments = slots.data() + (has_start() ? 1 : 0);
    for (std::size_t at = 0; at < source.size();) {
      evaluator_.heap.spend(1);
      const std::size_t index = at;
      Value element;
      if (source.is(Kind::list)) {
        arguments[0] = element = flow::item(source, at, evaluator_.heap);
      } else if (source.is(Kind::tuple)) {
        arguments[1] = element = field_at(source, at, evaluator_.heap);
        arguments[0] =
            Value::string(evaluator_.runtime.field_name(source, at), evaluator_.heap.origin_of(element));
      } else {
        const std::string_view rest = source.as_string().substr(at);
        arguments[0] = element =
            Value::string(rest.substr(0, first_code_point(rest).size), evaluator_.heap.origin_of(source));
      }
      at += source.is(Kind::string) ? element.size() : 1;
      if (has_start()) slots.data()[0] = start;
      start = invoke(evaluator_, *func_, slots.data(), site_);
      visit(index, element, start);
    }
  }

  [[noreturn]] void reject_result(std::string_view wanted, Value result) const {
    fail(operands_[0].span,
         cat("this func must give ", wanted, ", but gives ", describe(result, evaluator_.runtime)));
  }

  TupleBuilder tuple_builder(std::size_t expected) const {
    TupleBuilder builder(evaluator_.runtime, expected);
    if (source.has_role(TupleRole::environment)) builder.keep_secret();
    return builder;
  }

  Value source;
  Value start;

 private:
  bool has_start() const { return operands_.size() == 3; }

  Evaluator& evaluator_;
  Span site_;
  std::span<const Node> operands_;
  const Func* func_ = nullptr;
};

}  // namespace

Value map(Evaluator& evaluator, const Node& node, const Frame& frame) {
  Iteration iteration(evaluator, "map", node, frame);
  const Value source = iteration.source;
  const Position origin = node.span.begin;
  if (source.is(Kind::list)) {
    auto* items = evaluator.heap.allocate<Value>(source.size());
    iteration.each([&](std::size_t index, Value /*item*/, Value result) { items[index] = result; });
    return Value::list({items, source.size()}, origin);
  }
  if (source.is(Kind::string)) {
    Value text = Value::string("", origin);
    iteration.each([&](std::size_t /*index*/, Value /*character*/, Value result) {
      if (!result.is(Kind::string)) iteration.reject_result("a str", result);
      text = evaluator.heap.join(text, result, origin);
    });
    return text;
  }
  TupleBuilder builder = iteration.tuple_builder(source.size());
  iteration.each([&](std::size_t /*index*/, Value /*value*/, Value result) {
    if (!result.is(Kind::list) || result.size() != 2 || !result.items()[0].is(Kind::string)) {
      iteration.reject_result("`[name, value]`", result);
    }
    const std::string_view text = result.items()[0].as_string();
    const Symbol name = evaluator.runtime.intern(text);
    if (builder.find(name)) fail(node.span, cat("`map` gives the field ", ticked(text), " twice"));
    builder.add({name}, result.items()[1]);
  });
  return builder.finish(origin);
}

Value filter(Evaluator& evaluator, const Node& node, const Frame& frame) {
  Iteration iteration(evaluator, "filter", node, frame);
  const Value source = iteration.source;
  const Position origin = node.span.begin;
  const auto each_kept = [&](auto keep) {
    iteration.each([&](std::size_t index, Value element, Value verdict) {
      if (!verdict.is_null() && (!verdict.is(Kind::boolean) || verdict.as_bool())) keep(index, element);
    });
  };
  // The result takes only the room that it needs, since nothing is ever freed.
  if (source.is(Kind::list)) {
    ScratchList::Top kept(evaluator.scratch);
    each_kept([&](std::size_t /*index*/, Value item) { kept.add(item); });
    return flow::part_of(evaluator.heap.list(kept.values(), origin), source, evaluator.heap);
  }
  if (source.is(Kind::string)) {
    Value text = Value::string("", origin);
    each_kept(
        [&](std::size_t /*index*/, Value character) { text = evaluator.heap.join(text, character, origin); });
    return text;
  }
  constexpr std::size_t first_room = 8;
  TupleBuilder builder = iteration.tuple_builder(std::min(source.size(), first_room));
  each_kept([&](std::size_t index, Value value) { builder.add(source.shape()[index], value); });
  return flow::part_of(builder.finish(origin), source, evaluator.heap);
}

Value reduce(Evaluator& evaluator, const Node& node, const Frame& frame) {
  Iteration iteration(evaluator, "reduce", node, frame);
  iteration.each([](std::size_t /*index*/, Value /*element*/, Value /*accumulator*/) {});
  return iteration.start;
}

}  // namespace ucg::eval
