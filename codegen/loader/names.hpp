#pragma once

// The names of settings. `db.pool_size` is the flag `--db.pool-size` and the variable `DB_POOL_SIZE`.

#include <map>

#include "codegen/loader/places.hpp"
#include "codegen/model/loadable.hpp"
#include "grammar/constraints/changes.hpp"

namespace ucg::loader {

enum class Spelling : std::uint8_t { flag, variable };

/// A field's name, or a path with points, as a flag or a variable has it.
std::string spelt(std::string_view name, Spelling spelling);

/// `a[0].b`, as messages write it, becomes `a.0.b`.
std::string without_brackets(std::string_view path);

/// To a field, or else to an item.
struct Step {
  Symbol name = 0;
  std::uint32_t item = Change::no_item;

  friend bool operator==(Step, Step) = default;
};

/// What a tuple or a list has there, or an absent value.
Value part_of(Value holder, Step step);

/// The place that a name stands for.
struct Target {
  std::vector<Step> steps;
  const Constraint* constraint = nullptr;
  /// What the starting value has there, or an absent value.
  Value start = Value::absent();
  bool is_tag = false;
};

/// What says how to read text for a place: its constraint or, if that leaves the type open, what it holds.
const Constraint& reading_constraint(const Constraint& declared, Value held, Runtime& runtime);

/// Whether its flag needs no value.
bool is_switch(const Constraint& declared, Value held, Runtime& runtime);

/// Finds places by matching a name against the fields that there are, so a `_` or a point in a field's own
/// name is never taken for a step.
class Names {
 public:
  Names(const model::Loadable& start, Places& places) : start_(start), places_(places) {}

  /// `name` has no `--` and no prefix.
  std::optional<Target> find(std::string_view name, Spelling spelling);

 private:
  bool descend(std::string_view rest, Spelling spelling, Target& target);
  bool descend_by(Step step, const Constraint& constraint, std::string_view rest, std::size_t used,
                  Spelling spelling, Target& target);
  std::optional<Symbol> field_spelt(std::string_view name, Spelling spelling, const Place& place,
                                    Value start);

  const model::Loadable& start_;
  Places& places_;
  std::map<std::pair<const Place*, Spelling>, std::unordered_map<std::string, Symbol>> fields_;
};

}  // namespace ucg::loader
