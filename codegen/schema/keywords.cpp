#include "codegen/schema/keywords.hpp"

#include <cmath>

#include "grammar/constraints/describe.hpp"
#include "grammar/platform/deep_stack.hpp"
#include "grammar/values/integer.hpp"
#include "grammar/values/tuple_builder.hpp"

namespace ucg {
namespace {

bool has_json(Value number) {
  return number.is(Kind::integer) || (number.is(Kind::floating) && std::isfinite(number.as_float()));
}

Keywords between(Value low, Value high, Runtime& runtime) {
  Keywords result(runtime);
  if (has_json(low)) result.set("minimum", low);
  if (has_json(high)) result.set("maximum", high);
  return result;
}

Keywords for_width(const TypeName& width, Runtime& runtime) {
  constexpr double past_f32 = 0x1.ffffffp127;
  if (width.kind == Kind::floating)
    return width.bits == 32 ? between(Value::floating(-past_f32, 0), Value::floating(past_f32, 0), runtime)
                            : Keywords(runtime);
  return between(
      Value::integer(width.lowest, 0),
      width.is_u64() ? Value::integer_of_bits(~std::uint64_t{0}, true, 0) : Value::integer(width.highest, 0),
      runtime);
}

Keywords for_length(const Constraint& length, Kind kind, Runtime& runtime) {
  const Constraint& count = *length.as<form::Length>()->count;
  Keywords result(runtime);
  if (!count.traits.allows(Kind::integer)) return result.cannot_express(describe(length, runtime));
  const Keywords counts = keywords_for(count, Kind::integer, runtime);
  const Value exact = counts.get("const");
  const Value low = exact.is(Kind::integer) ? exact : counts.get("minimum");
  const Value high = exact.is(Kind::integer) ? exact : counts.get("maximum");
  const bool is_text = kind == Kind::string;
  if (low.is(Kind::integer) && low.as_int() > 0)
    result.set(is_text ? "minLength" : kind == Kind::list ? "minItems" : "minProperties", low);
  if (high.is(Kind::integer) && high.as_int() >= 0)
    result.set(is_text ? "maxLength" : kind == Kind::list ? "maxItems" : "maxProperties", high);
  const std::size_t said = (exact.is_data() ? 1U : 0U) + (counts.get("minimum").is_data() ? 1U : 0U) +
                           (counts.get("maximum").is_data() ? 1U : 0U);
  return counts.value().size() > said ? result.cannot_express(describe(length, runtime)) : result;
}

}  // namespace

Value Keywords::get(std::string_view name) const {
  const auto found =
      std::find_if(entries_.begin(), entries_.end(), [&](const auto& entry) { return entry.first == name; });
  return found != entries_.end() ? found->second : Value::absent();
}

Keywords& Keywords::set(std::string_view name, Value value) {
  const auto found =
      std::find_if(entries_.begin(), entries_.end(), [&](const auto& entry) { return entry.first == name; });
  (found != entries_.end() ? *found : entries_.emplace_back(name, value)).second = value;
  return *this;
}

Keywords& Keywords::cannot_express(std::string rule) {
  if (std::find(unexpressed_.begin(), unexpressed_.end(), rule) == unexpressed_.end())
    unexpressed_.push_back(std::move(rule));
  return *this;
}

void Keywords::add(const Keywords& other) {
  for (const std::string& rule : other.unexpressed_) cannot_express(rule);
  std::vector<Value> further;
  for (const auto& [name, value] : other.entries_) {
    const Value own = get(name);
    const bool is_bound = name.starts_with("min") || name.starts_with("max");
    if (own.is(Kind::absent) ||
        (is_bound && std::is_lt(compare_numbers(own, value)) == name.starts_with("min"))) {
      set(name, value);
    } else if (!is_bound) {
      further.push_back(Keywords(*runtime_).set(name, value).value());
    }
  }
  if (further.empty()) return;
  if (const Value earlier = get("allOf"); earlier.is(Kind::list))
    further.insert(further.begin(), earlier.items().begin(), earlier.items().end());
  set("allOf", further);
}

Value Keywords::value() const {
  TupleBuilder tuple(*runtime_, entries_.size() + 1);
  for (const auto& [name, value] : entries_) tuple.add({runtime_->symbols.intern(name)}, value);
  std::string comment;
  for (const std::string& rule : unexpressed_)
    comment += cat(comment.empty() ? "ucg also checks: " : "; ", rule);
  if (!comment.empty())
    tuple.add({runtime_->symbols.intern("$comment")},
              runtime_->heap.string(runtime_->sources.secrets.masked(comment), 0));
  return tuple.finish(0);
}

Keywords any_of_keywords(const std::vector<Keywords>& choices, Runtime& runtime) {
  if (choices.size() == 1) return choices[0];
  Keywords result(runtime);
  if (choices.empty()) return result.set("not", Keywords(runtime).value());
  std::vector<Value> exact;
  std::vector<Value> others;
  for (const Keywords& choice : choices) {
    if (choice.empty()) return result;
    const Value made = choice.value();
    const Value only = choice.get("const");
    const bool is_exact = only.is_data() && made.size() == (choice.get("type").is_data() ? 2 : 1);
    (is_exact ? exact : others).push_back(is_exact ? only : made);
  }
  if (others.empty()) return result.set("enum", exact);
  if (!exact.empty()) others.insert(others.begin(), Keywords(runtime).set("enum", exact).value());
  return result.set("anyOf", others);
}

Keywords keywords_for(const Constraint& constraint, Kind kind, Runtime& runtime) {
  runtime.heap.charge(sizeof(Keywords));
  if (stack_is_nearly_full()) fail_value_depth();
  const Constraint& core = constraint.resolved();
  Keywords result(runtime);
  std::visit(Overloaded{[&](const form::OfKind& type) {
                          if (type.width != nullptr) result = for_width(*type.width, runtime);
                        },
                        [&](const form::Exactly& exact) {
                          if (kind != Kind::floating || has_json(exact.value))
                            result.set("const", exact.value);
                        },
                        [&](const form::Tag& tag) { result.set("const", tag.word); },
                        [&](const form::Range& range) { result = between(range.low, range.high, runtime); },
                        [&](const form::Quantity& quantity) {
                          if (!quantity.measure->is_duration) result.set("minimum", Value::integer(0, 0));
                        },
                        [&](const form::Pattern& pattern) {
                          const auto portable = portable_pattern(pattern.text.as_string());
                          portable ? result.set("pattern", *portable)
                                   : result.cannot_express(
                                         cat("matches the RE2 pattern ", pattern.text.as_string()));
                        },
                        [&](const form::List& list) {
                          if (!list.count) return;
                          const Value count = Value::integer(static_cast<std::int64_t>(*list.count), 0);
                          result.set("minItems", count).set("maxItems", count);
                        },
                        [&](const form::Length& /*form*/) { result = for_length(core, kind, runtime); },
                        [&](const form::Where& /*form*/) { result.cannot_express(describe(core, runtime)); },
                        [&](const form::Unique& /*form*/) { result.cannot_express(describe(core, runtime)); },
                        [&](const form::AllOf& all) {
                          for (const Constraint* side : all.parts)
                            result.add(keywords_for(*side, kind, runtime));
                        },
                        [&](const form::AnyOf& any) {
                          std::vector<Keywords> choices;
                          for (const Constraint* arm : any.arms) {
                            if (arm->traits.allows(kind))
                              choices.push_back(keywords_for(*arm, kind, runtime));
                          }
                          result = any_of_keywords(choices, runtime);
                        },
                        [](const auto& /*form*/) {}},
             core.form);
  return result;
}

}  // namespace ucg
