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
    if (warnings_ == nullptr && constraint.traits.mentions(Marking::secret) &&
        !constraint.traits.allows(value.kind())) {
      if (constraint.traits.has(Marking::secret) && value.is_data() && !value.is_primitive())
        runtime_.sources.secrets.add_misshapen(runtime_.heap.origin_of(value));
      return conceal(value, 0);
    }
    walk(value, constraint, path);
  }

 private:
  void walk(Value value, const Constraint& constraint, const Path& path) {
    if (!(warnings_ != nullptr ? constraint.traits.mentions(Marking::deprecated)
                               : constraint.traits.mentions(Marking::secret)))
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
      const auto sides = constraint.parts();
      const auto is_ruled_out = [&](const Constraint* arm) { return has_other_tag(value, *arm); };
      const bool has_known_tag = constraint.traits.tuple_arms > 1 && value.is(Kind::tuple) &&
                                 std::any_of(sides.begin(), sides.end(), [&](const Constraint* arm) {
                                   return arm->traits.tuple_arms > 0 && !is_ruled_out(arm);
                                 });
      for (const Constraint* side : sides) {
        if (!has_known_tag || !constraint.is<form::AnyOf>() || !is_ruled_out(side)) walk(value, *side, path);
      }
    } else if (!value.is_primitive()) {
      walk_inside(value, constraint, path);
    }
  }

  bool has_other_tag(Value tuple, const Constraint& arm) {
    const Insides& insides = runtime_.blueprints.insides_of(arm);
    return std::any_of(insides.fields.begin(), insides.fields.end(), [&](const Insides::Field& field) {
      const Value given = field.is_tag ? part_of(tuple, {field.name}) : Value::absent();
      return given.is_data() && insides.arms.size() == 1 &&
             !runtime_.checker.surely_fits(given, *field.constraint);
    });
  }

  /// Visits each item, but for those of a long list that an earlier walk has been through: a list that
  /// grows an item at a time would otherwise take quadratic time.
  template <class Visit>
  void each_new_item(Value holder, const Constraint& item, Visit visit) {
    const std::span<const Value> items = holder.items();
    std::size_t next = 0;
    const auto is_quiet = [&](const Value& each) {
      const std::size_t before = warnings_ != nullptr ? warnings_->size() : 0;
      next = static_cast<std::size_t>(&each - items.data()) + 1;
      visit(next - 1);
      // A warning may yet be taken back with its arm, so that item has to be visited again.
      return warnings_ == nullptr || warnings_->size() == before;
    };
    auto& runs =
        warnings_ != nullptr ? runtime_.blueprints.undeprecated_runs : runtime_.blueprints.concealed_runs;
    if (items.size() >= Runs::shortest_remembered && runs[&item].all_pass(items, runtime_.heap, is_quiet))
      return;
    for (; next < items.size(); ++next) visit(next);
  }

  bool is_new(Value value, const void* purpose) {
    runtime_.heap.spend(1);
    if (stack_is_nearly_full()) fail_value_depth();
    return value.is_primitive() || seen_.insert(MemoKey::of(purpose, value)).second;
  }

  void walk_inside(Value value, const Constraint& constraint, const Path& path) {
    const auto* record = constraint.as<form::Record>();
    const auto path_to = [&](std::size_t i) {
      return value.is(Kind::list) ? path.item(i) : path.field(runtime_.field_name(value, i));
    };
    if (record == nullptr) {
      const Constraint& item = *constraint.parts()[0];
      return each_new_item(value, item,
                           [&](std::size_t i) { walk_declared(value.items()[i], item, path_to(i)); });
    }
    for (std::size_t i = 0; value.is(Kind::tuple) && i < value.size(); ++i) {
      const Value item = value.items()[i];
      const auto index = record->fields->find(value.shape()[i].name, record->fields->size());
      const Default* fallback = index ? record->default_at(*index) : nullptr;
      if (index &&
          (warnings_ == nullptr || fallback == nullptr || !fallback->spells(runtime_.heap.origin_of(item))))
        walk_declared(item, *(*record->fields)[*index].constraint, path_to(i));
    }
  }

  void warn(Value value, const form::Mark& mark, Span marked, const Path& path) {
    const Span place = runtime_.heap.span_of(value);
    if (runtime_.diagnostics.warned_at(place)) return;
    warnings_->push_back(
        warning(place, cat(path.describe(), " is deprecated: ", abbreviate(mark.operand.as_string(), 300)))
            .with_note(marked, "it is marked here")
            .with_help(runtime_.is_loading
                           ? "give it no value"
                           : "give it no value; or, to go on using it, take `deprecated` off the constraint")
            .about(path.dotted()));
  }

  void conceal(Value value, std::size_t depth) {
    require_depth(depth);
    if (value.is_null() || !value.is_data() || !is_new(value, this)) return;
    if (!value.is_primitive()) {
      return each_new_item(value, runtime_.constraints.secret(),
                           [&](std::size_t i) { conceal(value.items()[i], depth + 1); });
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

Value part_along(Value value, std::span<const Symbol> names) {
  for (std::size_t i = 0; i < names.size() && value.is(Kind::tuple); ++i) value = part_of(value, {names[i]});
  return value;
}

/// Calls `visit` for each primitive in the value.
template <class Visit>
void each_leaf(Value value, Heap& heap, const Visit& visit) {
  heap.spend(1);
  if (stack_is_nearly_full()) fail_value_depth();
  if (value.is_primitive()) return visit(value);
  for (std::size_t i = 0; value.is_data() && i < value.size(); ++i) each_leaf(value.items()[i], heap, visit);
}

/// What a constraint says of the secrets at a path inside it.
struct Secrecy {
  /// For the part itself; null if it is not declared.
  const Constraint* constraint;
  /// Whether the part, or one around it, may be a secret as a whole.
  bool is_whole;
};

Secrecy secrecy_along(const Constraint& constraint, std::span<const Symbol> names, Runtime& runtime) {
  Secrecy found{&constraint, constraint.traits.has(Marking::secret)};
  for (std::size_t i = 0; i < names.size() && found.constraint != nullptr && !found.is_whole; ++i) {
    const Insides& insides = runtime.blueprints.insides_of(*found.constraint);
    found.constraint = insides.constraint_for(names[i]);
    found.is_whole = std::any_of(insides.arms.begin(), insides.arms.end(), [&](const Blueprint& arm) {
      return may_show_secret(arm, names[i], runtime);
    });
  }
  return found;
}

}  // namespace

void conceal_secrets(Value value, const Constraint& constraint, Runtime& runtime) {
  if (constraint.traits.mentions(Marking::secret))
    MarkWalk(runtime, nullptr).walk_declared(value, constraint, Path());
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

bool reads_secret(const Formula& formula, Value self, Runtime& runtime) {
  return !runtime.sources.secrets.empty() &&
         std::ranges::any_of(runtime.caller->flows_of(formula), [&](const Flow& flow) {
           return holds_secret(part_along(self, flow.from), runtime);
         });
}

void conceal_if_derived(Value result, const Formula& formula, Value self, Runtime& runtime) {
  const std::vector<Flow>& flows = runtime.caller->flows_of(formula);
  const auto key_of = [&](Value leaf) {
    MemoKey key = MemoKey::of(nullptr, leaf);
    key.a = runtime.heap.origin_of(leaf);
    return key;
  };
  for (const Flow& flow : flows) {
    if (flow.is_copy || !holds_secret(part_along(self, flow.from), runtime)) continue;
    // What is only passed on is as secret as it was. Hiding it here would hide it where it came from too.
    const Value derived = part_along(result, flow.to);
    std::unordered_set<MemoKey, MemoKey::Hash> passed_on;
    for (const Flow& other : flows) {
      const Value read = part_along(self, other.from);
      if (!derived.is_primitive() || !read.is(Kind::list))
        each_leaf(read, runtime.heap, [&](Value leaf) { passed_on.insert(key_of(leaf)); });
    }
    each_leaf(derived, runtime.heap, [&](Value leaf) {
      if (!passed_on.contains(key_of(leaf))) conceal_secrets(leaf, runtime.constraints.secret(), runtime);
    });
  }
}

bool hides_value(const Constraint& constraint) {
  bool found = false;
  if (constraint.traits.mentions(Marking::secret))
    walk_parts(constraint,
               [&](const Constraint& part) { return !(found = found || part.traits.has(Marking::secret)); });
  return found;
}

bool may_show_secret(const Blueprint& blueprint, Symbol name, Runtime& runtime) {
  const Blueprint::Field* field = blueprint.find(name);
  if (field == nullptr) return blueprint.rest != nullptr && hides_value(*blueprint.rest);
  if (field->may_show_secret || !blueprint.constraint->traits.mentions(Marking::secret))
    return field->may_show_secret.value_or(false);
  if (stack_is_nearly_full()) fail_value_depth();
  field->may_show_secret = hides_value(*field->constraint);
  if (*field->may_show_secret || field->fallback == nullptr || field->fallback->formula == nullptr)
    return *field->may_show_secret;
  const auto reveals = [&](const Flow& flow) {
    const Secrecy target = secrecy_along(*field->constraint, flow.to, runtime);
    if (target.is_whole || flow.from.empty()) return !target.is_whole;
    const Blueprint::Field* read = blueprint.find(flow.from[0]);
    if (read == nullptr || may_show_secret(blueprint, flow.from[0], runtime)) return read != nullptr;
    const Secrecy source = secrecy_along(*read->constraint, std::span(flow.from).subspan(1), runtime);
    if (source.is_whole || source.constraint == nullptr ||
        !source.constraint->traits.mentions(Marking::secret))
      return source.is_whole;
    // `replica :: Db = self.primary` hides its own password, as every `Db` does.
    return !flow.is_copy || target.constraint == nullptr ||
           &target.constraint->without_null() != &source.constraint->without_null();
  };
  return *(field->may_show_secret =
               std::ranges::any_of(runtime.caller->flows_of(*field->fallback->formula), reveals));
}

std::optional<std::string_view> deprecation_of(const Constraint& constraint) {
  std::optional<std::string_view> advice;
  if (!constraint.traits.mentions(Marking::deprecated)) return advice;
  walk_parts(constraint, [&](const Constraint& side) {
    const auto* mark = side.as<form::Mark>();
    if (mark != nullptr && mark->marking == Marking::deprecated) advice = mark->operand.as_string();
    return side.is<form::AllOf>() || (side.is<form::AnyOf>() && &side.without_null() != &side);
  });
  return advice;
}

void warn_of_deprecated(Value value, const Constraint& constraint, const Path& path, Runtime& runtime,
                        std::vector<Diagnostic>& warnings) {
  if (constraint.traits.mentions(Marking::deprecated))
    MarkWalk(runtime, &warnings).walk_declared(value, constraint, path);
}

}  // namespace ucg
