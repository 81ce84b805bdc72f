#include "grammar/eval/evaluator.hpp"
#include "grammar/eval/print.hpp"
#include "grammar/source/unicode.hpp"

namespace ucg {

/// Calls the func of a map, filter or reduce on each element of a list, tuple or string.
class Evaluator::Iteration {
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
    evaluator.here_ = site_;
  }

  /// Calls `visit(index, element, result)`. In a reduce, each result is the next accumulator.
  template <class Visit>
  void each(Visit visit) {
    const FrameStack::Slots slots(evaluator_.stack_, func_->slots);
    Value* const arguments = slots.data() + (has_start() ? 1 : 0);
    for (std::size_t at = 0; at < source.size();) {
      evaluator_.heap_.spend(1);
      const std::size_t index = at;
      Value element;
      if (source.is(Kind::list)) {
        arguments[0] = element = source.is_hinted() ? evaluator_.item_at(source, at) : source.items()[at];
      } else if (source.is(Kind::tuple)) {
        arguments[1] = element = evaluator_.field_at(source, at);
        arguments[0] =
            Value::string(evaluator_.runtime.field_name(source, at), evaluator_.heap_.origin_of(element));
      } else {
        const std::string_view rest = source.as_string().substr(at);
        arguments[0] = element =
            Value::string(rest.substr(0, first_code_point(rest).size), evaluator_.heap_.origin_of(source));
      }
      at += source.is(Kind::string) ? element.size() : 1;
      if (has_start()) slots.data()[0] = start;
      start = evaluator_.invoke(*func_, slots.data(), site_);
      visit(index, element, start);
    }
  }

  [[noreturn]] void reject_result(std::string_view wanted, Value result) const {
    fail(operands_[0].span,
         cat("this func must give ", wanted, ", but gives ", describe(result, evaluator_.runtime)));
  }

  TupleBuilder tuple_builder() const {
    TupleBuilder builder(evaluator_.runtime, source.size());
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

Value Evaluator::map(const Node& node, const Frame& frame) {
  Iteration iteration(*this, "map", node, frame);
  const Value source = iteration.source;
  const Position origin = node.span.begin;
  if (source.is(Kind::list)) {
    auto* items = heap_.allocate<Value>(source.size());
    iteration.each([&](std::size_t index, Value /*item*/, Value result) { items[index] = result; });
    return Value::list({items, source.size()}, origin);
  }
  if (source.is(Kind::string)) {
    Value text = Value::string("", origin);
    iteration.each([&](std::size_t /*index*/, Value /*character*/, Value result) {
      if (!result.is(Kind::string)) iteration.reject_result("a str", result);
      text = heap_.join(text, result, origin);
    });
    return text;
  }
  TupleBuilder builder = iteration.tuple_builder();
  iteration.each([&](std::size_t /*index*/, Value /*value*/, Value result) {
    if (!result.is(Kind::list) || result.size() != 2 || !result.items()[0].is(Kind::string)) {
      iteration.reject_result("`[name, value]`", result);
    }
    const std::string_view text = result.items()[0].as_string();
    const Symbol name = runtime.intern(text);
    if (builder.find(name)) fail(node.span, cat("`map` gives the field ", ticked(text), " twice"));
    builder.add({name}, result.items()[1]);
  });
  return builder.finish(origin);
}

Value Evaluator::filter(const Node& node, const Frame& frame) {
  Iteration iteration(*this, "filter", node, frame);
  const Value source = iteration.source;
  const Position origin = node.span.begin;
  const auto each_kept = [&](auto keep) {
    iteration.each([&](std::size_t index, Value element, Value verdict) {
      if (!verdict.is_null() && (!verdict.is(Kind::boolean) || verdict.as_bool())) keep(index, element);
    });
  };
  std::size_t size = 0;
  if (source.is(Kind::list)) {
    auto* items = heap_.allocate<Value>(source.size());
    each_kept([&](std::size_t /*index*/, Value item) { items[size++] = item; });
    return heap_.inherit_hint(Value::list({items, size}, origin), source);
  }
  if (source.is(Kind::string)) {
    auto* text = heap_.allocate<char>(source.size());
    each_kept([&](std::size_t /*index*/, Value character) {
      size += character.as_string().copy(text + size, character.size());
    });
    return Value::string({text, size}, origin);
  }
  TupleBuilder builder = iteration.tuple_builder();
  each_kept([&](std::size_t index, Value value) { builder.add(source.shape()[index], value); });
  return heap_.inherit_hint(builder.finish(origin), source);
}

Value Evaluator::reduce(const Node& node, const Frame& frame) {
  Iteration iteration(*this, "reduce", node, frame);
  iteration.each([](std::size_t /*index*/, Value /*element*/, Value /*accumulator*/) {});
  return iteration.start;
}

}  // namespace ucg
