#pragma once

// What building needs of a constraint: its `|` multiplied out, and the sides of each `&` laid over
// each other. An instance remembers the blueprint that it was built by.

#include <memory>
#include <unordered_map>

#include "grammar/constraints/constraint.hpp"
#include "grammar/constraints/runs.hpp"

namespace ucg {

struct Runtime;

/// One way for a tuple, or for a list, to fit a constraint.
struct Blueprint {
  struct Field {
    const Constraint* constraint;
    const Default* fallback = nullptr;
    /// A fallback that is not computed, once it has been built.
    mutable Value built_fallback = Value::absent();
    /// What may_show_secret() has found.
    mutable std::optional<bool> may_show_secret = {};
  };

  /// Whether what it builds is sure to fit this constraint, because it was made by way of it.
  bool includes(const Constraint& part) const {
    return std::find(path.begin(), path.end(), &part) != path.end();
  }
  /// The same, whether or not a name's strings are tags.
  bool is_for(const Constraint& arm) const;
  /// Null if it does not declare that field.
  const Field* find(Symbol name) const {
    const auto index = shape->find(name, fields.size());
    return index ? &fields[*index] : nullptr;
  }
  /// For a field or an item. Null for a further field that may hold anything.
  const Constraint* constraint_at(std::size_t index) const {
    return index < fields.size() ? fields[index].constraint : rest;
  }

  /// The `when` marks of a declared field.
  std::span<const form::Mark* const> conditions_at(std::size_t index) const {
    return conditions.empty() ? std::span<const form::Mark* const>() : conditions[index];
  }

  /// The whole constraint, which is the type of an instance.
  const Constraint* constraint = nullptr;
  /// The names, choices and sides that led to this one.
  Constraints path;
  Span span;
  /// Whether the constraint has no other.
  bool is_only = false;

  /// Starts with the fields. It has their comments, but no `::`, so a splice of an instance is plain.
  Shape* shape = nullptr;
  std::vector<Field> fields;
  bool open = true;
  /// What each item, and each further field, must fit; or null.
  const Constraint* rest = nullptr;
  std::vector<const Formula*> rules;
  /// By field. It is empty unless some field is `derived` or has `when`.
  std::vector<std::vector<const form::Mark*>> conditions;
  /// The sides that only the finished value can be checked against.
  Constraints checks;
  /// What defaults_of() has made.
  mutable Value defaults = Value::absent();
};

/// What a constraint allows inside a tuple or a list, over all of its arms together.
struct Insides {
  struct Field {
    Symbol name;
    Symbol documentation;
    /// With several arms, a choice of what each declares.
    const Constraint* constraint;
    /// Whether it tags some arm.
    bool is_tag;
  };

  /// Another name for one of the fields, as `alias("old")` gives. A flag or a variable is none.
  struct Alias {
    Symbol field;
    const form::Mark* mark;
  };

  const Field* find(Symbol name) const {
    const auto index = names != nullptr ? names->find(name, fields.size()) : std::nullopt;
    return index ? &fields[*index] : nullptr;
  }
  /// Null if there can be no such field.
  const Constraint* constraint_for(Symbol name) const {
    const Field* field = find(name);
    return field != nullptr ? field->constraint : further;
  }

  /// The blueprints for a tuple.
  std::span<const Blueprint> arms;
  std::vector<Field> fields;
  const Shape* names = nullptr;
  std::unordered_map<std::string_view, Alias> aliases;
  /// For a field that is not declared, and for an item. Each is null if there can be none.
  const Constraint* further = nullptr;
  const Constraint* item = nullptr;
  /// Whether further fields are the keys of a dict, and not just what `..` leaves open.
  bool is_dict = false;
  /// The names that it came by and that mention themselves. A listing stops when it meets one again.
  std::vector<const Definition*> recursive_names;
};

/// Whether an alias is one flag or one variable, as `-p` and `$PORT` are, wherever its field lies.
inline bool is_whole_name(const form::Mark& alias) {
  return alias.operand.as_string()[0] == '-' || alias.operand.as_string()[0] == '$';
}

/// The side of a field's constraint that is a tag or could be one; or null.
const Constraint* tag_in(const Constraint& constraint);

/// The exact string that a field must be, for its tuple to be of this arm; or an absent value.
Value required_tag(const Blueprint::Field& field);

/// Makes each constraint's blueprints once.
class Blueprints {
 public:
  explicit Blueprints(Runtime& runtime) : runtime_(runtime) {}

  /// `kind` is a list or a tuple. There are none if no such value fits.
  std::span<const Blueprint> of(const Constraint& constraint, Kind kind);
  const Insides& insides_of(const Constraint& constraint);

  /// For the constraint of an item: the values that building it would not change, those whose secrets
  /// are known, and those that give nothing deprecated.
  std::unordered_map<const Constraint*, Runs> finished_runs;
  std::unordered_map<const Constraint*, Runs> concealed_runs;
  std::unordered_map<const Constraint*, Runs> undeprecated_runs;

 private:
  std::vector<Constraints> ways_to_fit(const Constraint& constraint, Kind kind);
  void add_record(Blueprint& blueprint, const Constraint& side, const Constraints& path);
  Blueprint make(const Constraint& whole, Constraints path, Kind kind);

  Runtime& runtime_;
  std::unordered_map<MemoKey, std::vector<Blueprint>, MemoKey::Hash> known_;
  std::unordered_map<const Constraint*, Insides> insides_;
};

/// What lies after an instance's values: its blueprint, and a bit for each field that was given a value.
class InstanceTrailer {
 public:
  static std::size_t size_in_values(const Blueprint& blueprint) {
    return 1 + (blueprint.fields.size() + 63) / 128;
  }

  static const Blueprint& blueprint_of(Value instance) {
    return **reinterpret_cast<const Blueprint* const*>(end_of(instance));
  }
  static bool is_given(Value instance, std::size_t index) {
    return index >= blueprint_of(instance).fields.size() ||
           ((reinterpret_cast<const std::uint64_t*>(end_of(instance))[1 + index / 64] >> (index % 64)) &
            1U) != 0;
  }

  /// Starts one at `end`, with nothing given.
  InstanceTrailer(Value* end, const Blueprint& blueprint)
      : words_(reinterpret_cast<std::uint64_t*>(end) + 1) {
    new (end) const Blueprint*(&blueprint);
    std::uninitialized_fill_n(words_, 2 * size_in_values(blueprint) - 1, 0);
  }
  void keep_given(Value instance) {
    std::copy_n(reinterpret_cast<const std::uint64_t*>(end_of(instance)) + 1,
                2 * size_in_values(blueprint_of(instance)) - 1, words_);
  }
  void set_given(std::size_t index) { words_[index / 64] |= std::uint64_t{1} << (index % 64); }
  void set_not_given(std::size_t index) { words_[index / 64] &= ~(std::uint64_t{1} << (index % 64)); }

 private:
  static const Value* end_of(Value instance) { return instance.items().data() + instance.size(); }

  std::uint64_t* words_;
};

inline const Blueprint& blueprint_of(Value instance) { return InstanceTrailer::blueprint_of(instance); }

/// Null unless the value is an instance, and that field of it has a computed default.
inline const Formula* formula_at(Value holder, std::size_t index) {
  if (!holder.is_instance() || index >= blueprint_of(holder).fields.size()) return nullptr;
  const Default* fallback = blueprint_of(holder).fields[index].fallback;
  return fallback != nullptr ? fallback->formula : nullptr;
}

/// Whether the part is there because somebody gave it, as every part of a list or a plain tuple is.
inline bool is_given(Value holder, std::size_t index) {
  return !holder.is_instance() || InstanceTrailer::is_given(holder, index);
}

/// Whether the value is an instance's NULL, in a field that may be left out.
inline bool is_left_out(Value tuple, std::size_t index) {
  return tuple.items()[index].is_null() && tuple.is_instance() && index < blueprint_of(tuple).fields.size() &&
         blueprint_of(tuple).fields[index].constraint->traits.may_be_absent;
}

}  // namespace ucg
