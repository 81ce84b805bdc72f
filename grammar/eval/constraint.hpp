#pragma once

#include <array>
#include <deque>
#include <limits>
#include <unordered_map>
#include <vector>

#include "grammar/eval/regex.hpp"
#include "grammar/eval/shape.hpp"

namespace ucg {

struct Runtime;

/// One of the built-in type names.
struct TypeName {
  std::string_view name;
  Kind kind;
  /// Zero for the names that set no width.
  unsigned bits = 0;
  std::int64_t lowest = std::numeric_limits<std::int64_t>::min();
  std::int64_t highest = std::numeric_limits<std::int64_t>::max();
};

/// The int widths go from narrow to wide.
inline constexpr std::array<TypeName, 14> type_names = {{
    {"bool", Kind::boolean},
    {"int", Kind::integer},
    {"float", Kind::floating},
    {"str", Kind::string},
    {"u8", Kind::integer, 8, 0, 0xFF},
    {"i8", Kind::integer, 8, -0x80, 0x7F},
    {"u16", Kind::integer, 16, 0, 0xFFFF},
    {"i16", Kind::integer, 16, -0x8000, 0x7FFF},
    {"u32", Kind::integer, 32, 0, 0xFFFFFFFF},
    {"i32", Kind::integer, 32, -0x80000000LL, 0x7FFFFFFF},
    {"u64", Kind::integer, 64, 0},
    {"i64", Kind::integer, 64},
    {"f32", Kind::floating, 32},
    {"f64", Kind::floating, 64},
}};

constexpr const TypeName& type_named(std::string_view name) {
  return *std::find_if(type_names.begin(), type_names.end(),
                       [name](const TypeName& type) { return type.name == name; });
}

enum class Form : std::uint8_t {
  anything,
  nothing,
  type,     // of `kind`, and within `width` if there is one
  example,  // of the kind of `value`, or NULL
  exact,    // `value`
  range,    // from `value` to `high`, either of which may be absent
  pattern,  // matches `regex`, whose text is `value`
  list,     // items fit the one part, if there is one
  tuple,    // has `fields`
  dict,     // values fit the one part
  either,   // fits some part
  both,     // fits every part
  named,    // fits the one part, which is missing while it is being defined
};

struct Constraint {
  Form form = Form::anything;
  Span span;
  /// The kind of value that this form accepts, or absent for the forms that combine others.
  Kind kind = Kind::absent;
  const TypeName* width = nullptr;
  /// For a list or a tuple: the value that it was made from, if any.
  Value value = Value::absent();
  Value high = Value::absent();
  const re2::RE2* regex = nullptr;
  std::vector<const Constraint*> parts;
  const Shape* fields = nullptr;
  /// Tuple: may have more fields.
  bool open = false;
  /// Tuple: written as an arm of `|`, so that its non-empty strings are exact.
  bool is_arm = false;
  /// Either: the same goes for the tuples that its arms name.
  bool tags_arms = false;
  /// Named: by a PascalCase `let`, whose tuple is the part's `value`.
  bool is_schema = false;
  /// This defines a name, and mentions that name.
  bool is_recursive = false;
  Symbol name = 0;
  Symbol documentation = 0;

  // Worked out from the parts.
  std::uint32_t serial = 0;
  std::uint32_t depth = 0;
  /// Some finite value fits.
  bool finite = true;
  bool mentions_f32 = false;
  /// Either: its exact strings in order, if there are too many to try one by one.
  std::vector<std::string_view> sorted_words;
  /// A bit for each kind that has a literal or a range among the arms.
  std::uint16_t literal_kinds = 0;
  /// How many arms are tuples, counting to two.
  std::uint8_t tuple_arms = 0;

  bool is_by_example() const { return !value.is(Kind::absent); }
  /// `[]` and `{}`.
  bool says_nothing_of_type() const {
    return (form == Form::list && parts.empty()) || (form == Form::tuple && fields->size() == 0);
  }
  bool is_null() const { return form == Form::exact && kind == Kind::null; }
  /// Whether, as a field of an arm, this is an exact string.
  bool can_tag() const { return form == Form::example && kind == Kind::string && value.size() > 0; }
  /// Whether this names the tuple that a PascalCase `let` binds.
  bool is_schema_of(Value tuple) const {
    return is_schema && tuple.is(Kind::tuple) &&
           MemoKey::of(nullptr, parts[0]->value) == MemoKey::of(nullptr, tuple);
  }
  /// What a name stands for, through any number of names.
  const Constraint& resolved() const;
  /// The one arm that is not NULL, through names, or else the resolved constraint.
  const Constraint& without_null() const;
  /// The constraint on an item or a field, if that is plain to see.
  const Constraint* for_item() const;
  const Constraint* for_field(Symbol field) const;
};

/// The hint that a list passes on to its items, or a tuple to one field.
inline TypeHint hint_for_item(TypeHint list) {
  return {list ? list.constraint->for_item() : nullptr, list.checked};
}
inline TypeHint hint_for_field(TypeHint tuple, const Field& field) {
  const Constraint* inherited = tuple ? tuple.constraint->for_field(field.name) : nullptr;
  const TypeHint hint =
      inherited != nullptr ? TypeHint{inherited, tuple.checked} : TypeHint{field.constraint, true};
  return hint && hint.constraint->says_nothing_of_type() ? TypeHint() : hint;
}

/// Makes and owns constraints.
class Constraints {
 public:
  explicit Constraints(Runtime& runtime) : runtime_(runtime) {}

  Constraint* make(Constraint constraint);
  const Constraint* type(const TypeName& name, Span span);
  const Constraint* list_of(std::vector<const Constraint*> items, Span span);
  const Constraint* dict_of(const Constraint* value, Span span);
  const Constraint* both(const Constraint* first, const Constraint* second);

  /// A constraint for itself; any other value stands for those like it.
  const Constraint* from_value(Value value, Span span, std::size_t depth = 0);

  /// Completes a named constraint, whose definition may refer to it.
  void define(Constraint& named, const Constraint* definition);

  Regexes regexes;

 private:
  const Constraint* from_items(Value value, Span span, std::size_t depth);

  Runtime& runtime_;
  std::deque<Constraint> all_;
  std::unordered_map<MemoKey, const Constraint*, MemoKey::Hash> examples_;
};

/// What a constraint asks for, to follow "must be": "an int in 1..5", "\"on\" or \"off\"".
std::string describe(const Constraint& constraint, const Runtime& runtime);

/// The arms of a constraint, through names and nested `|`.
std::vector<const Constraint*> arms_of(const Constraint& constraint);

}  // namespace ucg
