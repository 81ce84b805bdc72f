#include "grammar/constraints/marks.hpp"

#include <unordered_set>

#include "grammar/base/unicode.hpp"
#include "grammar/platform/deep_stack.hpp"
#include "grammar/values/print.hpp"

namespace ucg {
namespace {

/// Goes through a value beside its constraint, to each place that has a mark.
class MarkWalk {
 public:
  /// With `warnings` it looks for what is deprecated, and otherwise for secrets.
  MarkWalk(Runtime& runtime, std::vector<Diagnostic>* warnings) : runtime_(runtime), warnings_(warnings) {}

  /// `constraint` is all that is declared for the value, and not just one arm.
  void walk_declared(Value value, const Constraint& constraint, const Path& path) {
    // In a value of the wrong shape, a secret could be anywhere.
    if (warnings_ == nullptr && constraint.traits.mentions_secret &&
        !constraint.traits.allows(value.kind())) {
      if (constraint.traits.is_secret && value.is_data() && !value.is_primitive())
        runtime_.sources.secrets.add_misshapen(runtime_.heap.origin_of(value));
      return conceal(value, 0);
    }
    walk(value, constraint, path);
  }

 private:
  void walk(Value value, const Constraint& constraint, const Path& path) {
    if (!(warnings_ != nullptr ? constraint.traits.mentions_deprecated : constraint.traits.mentions_secret))
      return;
    if (value.is_null() || !value.is_data() || !is_new(value, &constraint)) return;
    if (const auto* mark = constraint.as<form::Mark>())
      return warnings_ != nullptr ? warn(value, *mark, constraint.span, path) : conceal(value, 0);
    // Building has seen to the inside of an instance.
    if (constraint.is<form::Record>() && value.is_instance() && blueprint_of(value).includes(constraint))
      return;
    if (const Constraint* body = constraint.body()) return walk(value, *body, path);
    if (constraint.is<form::AnyOf>() && warnings_ != nullptr) {
      if (const auto arm = runtime_.checker.arm_for(value, constraint.parts()))
        walk(value, *constraint.parts()[*arm], path);
    } else if (constraint.is<form::AnyOf>() || constraint.is<form::AllOf>()) {
      for (const Constraint* side : constraint.parts()) walk(value, *side, path);
    } else if (!value.is_primitive()) {
      walk_inside(value, constraint, path);
    }
  }

  bool is_new(Value value, const void* purpose) {
    runtime_.heap.spend(1);
    if (stack_is_nearly_full()) fail_value_depth();
    return value.is_primitive() || seen_.insert(MemoKey::of(purpose, value)).second;
  }

  void walk_inside(Value value, const Constraint& constraint, const Path& path) {
    const auto* record = constraint.as<form::Record>();
    for (std::size_t i = 0; i < value.size() && (record == nullptr || value.is(Kind::tuple)); ++i) {
      const Value item = value.items()[i];
      const Path inner = value.is(Kind::list) ? path.item(i) : path.field(runtime_.field_name(value, i));
      if (record == nullptr) {
        walk_declared(item, *constraint.parts()[0], inner);
      } else if (const auto index = record->fields->find(value.shape()[i].name, record->fields->size())) {
        const Default* fallback = record->default_at(*index);
        if (warnings_ == nullptr || fallback == nullptr || !fallback->spells(runtime_.heap.origin_of(item)))
          walk_declared(item, *(*record->fields)[*index].constraint, inner);
      }
    }
  }

  void warn(Value value, const form::Mark& mark, Span marked, const Path& path) {
    const Span place = runtime_.heap.span_of(value);
    if (runtime_.diagnostics.warned_at(place)) return;
    warnings_->push_back(
        warning(place, cat(path.describe(), " is deprecated: ", abbreviate(mark.text.as_string(), 300)))
            .with_note(marked, "it is marked here")
            .with_help(runtime_.is_loading
                           ? "give it no value"
                           : "give it no value; or, to go on using it, take `deprecated` off the constraint")
            .about(path.dotted()));
  }

  void conceal(Value value, std::size_t depth) {
    if (depth > max_depth) fail_value_depth();
    if (value.is_null() || !value.is_data() || !is_new(value, this)) return;
    if (!value.is_primitive()) {
      for (const Value item : value.items()) conceal(item, depth + 1);
      return;
    }
    std::string text;
    if (!value.is(Kind::boolean)) append_text(text, value, runtime_);
    const Position origin = runtime_.heap.origin_of(value);
    Secrets& secrets = runtime_.sources.secrets;
    runtime_.heap.spend_on_bytes(text.size());
    if (secrets.has_origin(origin) && secrets.has_text(text)) return;
    runtime_.heap.charge(2 * text.size() + 200);
    secrets.add(origin, text);
    if (const SourceFile* file = runtime_.sources.file_at(origin))
      secrets.add_source(spelling_at(*file, origin, text));
  }

  /// The literal that a value came from, if it came from one.
  static Span spelling_at(const SourceFile& file, Position origin, std::string_view text) {
    const std::string_view rest = file.text().substr(file.offset(origin));
    if (!text.empty() && rest.starts_with(text)) return {origin, origin + static_cast<Position>(text.size())};
    if (rest.starts_with('\'')) {
      // YAML doubles a quote inside single quotes.
      std::size_t end = rest.find_first_of("'\n", 1);
      while (end < rest.size() && rest.substr(end).starts_with("''"))
        end = rest.find_first_of("'\n", end + 2);
      return {origin + 1, origin + static_cast<Position>(std::min(end, rest.size()))};
    }
    const Span token = file.token_span(Span::at(origin));
    if (rest.starts_with('"')) return {token.begin + 1, std::max(token.end - 1, token.begin + 1)};
    const bool is_literal =
        !rest.empty() && (is_digit(rest[0]) || file.text(token) == "true" || file.text(token) == "false");
    return is_literal ? token : Span::at(origin);
  }

  Runtime& runtime_;
  std::vector<Diagnostic>* warnings_;
  std::unordered_set<MemoKey, MemoKey::Hash> seen_;
};

}  // namespace

void conceal_secrets(Value value, const Constraint& constraint, Runtime& runtime) {
  if (constraint.traits.mentions_secret) MarkWalk(runtime, nullptr).walk_declared(value, constraint, Path());
}

bool holds_secret(Value value, Runtime& runtime) {
  const Secrets& secrets = runtime.sources.secrets;
  if (secrets.empty() || !value.is_data()) return false;
  if (value.is_primitive())
    return is_secret(value, runtime) || (value.is(Kind::string) && secrets.is_in(value.as_string()));
  if (stack_is_nearly_full()) fail_value_depth();
  runtime.heap.spend(value.size());
  return std::any_of(value.items().begin(), value.items().end(),
                     [&](Value item) { return holds_secret(item, runtime); });
}

void conceal_if_derived(Value result, const Formula& formula, Value self, Runtime& runtime) {
  for (const std::vector<Symbol>& path : runtime.caller->paths_read(formula)) {
    Value read = self;
    for (std::size_t i = 0; i < path.size() && read.is(Kind::tuple); ++i) {
      const auto index = read.shape().find(path[i], read.size());
      read = index ? read.items()[*index] : Value::absent();
    }
    if (holds_secret(read, runtime)) return conceal_secrets(result, runtime.constraints.secret(), runtime);
  }
}

void warn_of_deprecated(Value value, const Constraint& constraint, const Path& path, Runtime& runtime,
                        std::vector<Diagnostic>& warnings) {
  if (constraint.traits.mentions_deprecated)
    MarkWalk(runtime, &warnings).walk_declared(value, constraint, path);
}

}  // namespace ucg
