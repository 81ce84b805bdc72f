#pragma once

// A constraint as it is after lowering: immutable, with one small type for each form. What its
// surroundings decide is written out, so a form means the same wherever it stands: a lone string
// that tags an arm is a Tag, and a `0` that stands for its type is an OfKind.

#include <variant>
#include <vector>

#include "grammar/constraints/caller.hpp"
#include "grammar/constraints/quantities.hpp"
#include "grammar/values/regex.hpp"
#include "grammar/values/shape.hpp"
#include "grammar/values/type_names.hpp"

namespace ucg {

struct Definition;
using Constraints = std::vector<const Constraint*>;

/// What follows the `=` in `f :: C = e`.
struct Default {
  /// As written, before it is built. Absent if it is computed.
  Value value;
  const Formula* formula;
  Span span;

  /// Whether a value with this origin is the default's own, and so was given by nobody.
  bool spells(Position origin) const { return origin >= span.begin && origin < span.end; }
};

/// What a mark says of a setting. A mark accepts any value, but that a `verbatim` str must be C tokens. See
/// marks.hpp and dependents.hpp.
enum class Marking : std::uint8_t {
  secret,
  fixed,
  deprecated,
  alias,
  startup_only,
  derived,
  when,
  ifdef,
  verbatim
};

namespace form {

struct Anything {};
struct Nothing {};

struct OfKind {
  Kind kind;
  /// Null for the names that set no width.
  const TypeName* width = nullptr;
  /// For the name `int`, which ends where an i64 does.
  bool is_signed = false;
};

/// Any value of the example's kind, or NULL.
struct Like {
  Value example;
};

struct Exactly {
  Value value;
  /// For a word of `enum({…})`.
  Value number = Value::absent();
  Symbol documentation = 0;
  /// For the NULL that a field with `when` is given as a further arm. It fits only while the field is off.
  bool is_off = false;
};

/// A field's exact string, which tells its tuple from the other arms. Its type is still str.
struct Tag {
  Value word;
  const Constraint* untagged;
};

struct Range {
  /// Either may be absent.
  Value low;
  Value high;
};

struct Pattern {
  Value text;
  regex::Searcher* regex;
};

struct List {
  /// Null for `[]`.
  const Constraint* item = nullptr;
  /// The list that this was made from, if any.
  Value example = Value::absent();
  /// An array has just this many items.
  std::optional<std::size_t> count;
};

struct Dict {
  const Constraint* value;
};

struct Record {
  /// Each has a constraint.
  const Shape* fields;
  /// Whether a value may have further fields.
  bool open;
  /// The tuple that this was made from, if any.
  Value example = Value::absent();
  /// Such a tuple has no type in common with one that is written alike elsewhere.
  bool written_as_arm = false;
  /// By field, as far as the last that has one.
  std::vector<const Default*> defaults;
  std::vector<const Formula*> rules;

  const Default* default_at(std::size_t index) const {
    return index < defaults.size() ? defaults[index] : nullptr;
  }
};

struct AnyOf {
  Constraints arms;
  /// With many arms: the exact strings in order, and the indexes of the other arms.
  std::vector<std::string_view> sorted_words;
  std::vector<std::uint32_t> other_arms;
};

struct AllOf {
  Constraints parts;
};

struct Named {
  const Definition* definition;
  /// Whether this stands for the definition's `tagged_body`.
  bool tagged = false;
};

/// An int that counts a unit.
struct Quantity {
  const Measure* measure;
};

// The next four are refinements: they say nothing of a value's type.

struct Where {
  Value func;
  /// A str that follows "must be", or absent.
  Value description;
};

struct Length {
  const Constraint* count;
};

struct Unique {
  /// The func that gives an item's key, or absent.
  Value key = Value::absent();
};

struct Mark {
  Marking marking;
  /// The advice of `deprecated`, the name of an alias, or the func of `when`.
  Value operand = Value::absent();
  /// For `renamed_from`, which is an alias that warns.
  bool is_former_name = false;
  /// For `when`: the body of its func, which tells what it reads.
  const Formula* condition = nullptr;
};

/// Only a type hint: these fields of a tuple came from a dict, and have the type of its values.
struct SplicedDict {
  const Constraint* value;
  std::size_t first;
  std::size_t count;
};

}  // namespace form

using Form = std::variant<form::Anything, form::Nothing, form::OfKind, form::Like, form::Exactly, form::Tag,
                          form::Range, form::Pattern, form::List, form::Dict, form::Record, form::AnyOf,
                          form::AllOf, form::Named, form::Quantity, form::Where, form::Length, form::Unique,
                          form::Mark, form::SplicedDict>;

/// What follows from a constraint's form and parts, worked out once.
struct Traits {
  /// The one kind that the form is about, or absent for the forms that combine others.
  Kind kind = Kind::absent;
  /// A bit for each kind that could fit.
  std::uint16_t kinds = 0;
  /// Whether a field with this constraint may be left out. A Like allows NULL, but not that.
  bool may_be_absent = false;
  /// Whether some finite value fits.
  bool finite = true;
  /// Whether an arm is a tuple with a string that is a tag, or could become one.
  bool has_tags = false;
  bool mentions_f32 = false;
  bool mentions_f64 = false;
  bool mentions_duration = false;
  /// A bit for each Marking: of the value itself in any arm, and of the value or any part of it.
  std::uint16_t own_marks = 0;
  std::uint16_t all_marks = 0;
  /// Whether checking runs a func or a rule, which may fail.
  bool runs_code = false;
  /// Whether building could do more than check: there is a tuple, a float or a quantity in it.
  bool builds = false;
  /// These four are about the value itself, not its parts.
  bool has_rules = false;
  bool has_dependents = false;
  bool is_refinement = false;
  bool is_only_marks = false;
  /// Whether this was made from an example that has a constraint in it, as `{port = u16}` has.
  bool example_holds_constraints = false;
  /// How many arms are tuples, counting to two.
  std::uint8_t tuple_arms = 0;
  /// A bit for each kind that has a literal or a range among the arms.
  std::uint16_t literal_kinds = 0;
  std::uint32_t depth = 0;

  bool allows(Kind wanted) const { return ((kinds >> static_cast<unsigned>(wanted)) & 1U) != 0; }
  /// Whether a bool fits, and nothing else does but perhaps NULL.
  bool is_for_bools() const {
    return (kinds & ~(1U << static_cast<unsigned>(Kind::null))) == 1U << static_cast<unsigned>(Kind::boolean);
  }
  bool has(Marking marking) const { return (own_marks & bit_of(marking)) != 0; }
  /// Whether the fields above have a say in a field with this constraint.
  bool is_dependent() const { return has(Marking::derived) || has(Marking::when); }
  bool is_closed_to_layers() const { return has(Marking::derived) || has(Marking::fixed); }
  bool mentions(Marking marking) const { return (all_marks & bit_of(marking)) != 0; }

  static constexpr std::uint16_t bit_of(Marking marking) {
    return static_cast<std::uint16_t>(1U << static_cast<unsigned>(marking));
  }
};

struct Constraint {
  Form form;
  Span span;
  Traits traits;
  /// Counts the constraints of a run in the order that they were made.
  std::uint32_t serial = 0;

  template <class Wanted>
  const Wanted* as() const {
    return std::get_if<Wanted>(&form);
  }
  template <class Wanted>
  bool is() const {
    return std::holds_alternative<Wanted>(form);
  }

  bool is_null() const { return is<form::Exactly>() && traits.kind == Kind::null; }
  bool is_off_arm() const { return is_null() && as<form::Exactly>()->is_off; }
  bool is_word() const { return is<form::Exactly>() && traits.kind == Kind::string; }
  /// `[]`, `{}` and the refinements.
  bool says_nothing_of_type() const;
  /// The string that this is a tag for, or would be in an arm; otherwise an absent value.
  Value tag_word() const;
  /// The list or tuple that this was made from, or an absent value.
  Value example() const;
  /// The arms of `|`, the sides of `&`, or what a list or dict holds.
  std::span<const Constraint* const> parts() const;

  const Definition* definition() const { return is<form::Named>() ? as<form::Named>()->definition : nullptr; }
  /// What a name stands for; null for another form, and while the name is being defined.
  const Constraint* body() const;
  /// The same through any number of names, or else this.
  const Constraint& resolved() const;
  /// The one arm that is not NULL, through names and past refinements, or else the resolved constraint.
  const Constraint& without_null() const;
  /// Whether this is a name for something that mentions itself.
  bool is_recursive() const;

  /// The constraint that is declared for an item or a field, if that is plain to see. An example
  /// declares only what has `::` or holds a constraint.
  const Constraint* for_item() const;
  const Constraint* for_field(Symbol field) const;
};

/// A `constraint` statement, or a schema: a tuple that a PascalCase `let` binds.
struct Definition {
  Symbol name = 0;
  Symbol documentation = 0;
  Span span;
  bool is_top_level = false;
  /// A schema's tuple; otherwise absent.
  Value schema = Value::absent();

  /// The two Named constraints that refer to it.
  const Constraint* reference = nullptr;
  const Constraint* tagged_reference = nullptr;
  /// Null until the statement ends.
  const Constraint* body = nullptr;
  /// The body as an arm of `|`.
  const Constraint* tagged_body = nullptr;
  bool mentions_itself = false;

  bool is_schema_of(Value tuple) const { return MemoKey::of(nullptr, schema) == MemoKey::of(nullptr, tuple); }
};

/// The arms of a constraint, through names and nested `|`.
Constraints arms_of(const Constraint& constraint);

/// Visits the constraint, and the parts() of each that `visit` gives true for: in order, through names, each
/// once.
void walk_parts(const Constraint& start, const std::function<bool(const Constraint&)>& visit);

/// The marks of that sort that a value itself has, in any arm.
std::vector<const form::Mark*> marks_in(const Constraint& constraint, Marking marking);

/// The durations and sizes that a value itself may be, in order.
std::vector<const Measure*> measures_in(const Constraint& constraint);

/// Makes one visitor of several lambdas, for std::visit.
template <class... Cases>
struct Overloaded : Cases... {
  using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

}  // namespace ucg
