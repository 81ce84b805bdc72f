#pragma once

#include <deque>
#include <map>
#include <set>
#include <string>
#include <unordered_map>

#include "codegen/cpp/generate.hpp"
#include "codegen/cpp/scope.hpp"
#include "codegen/cpp/sketch.hpp"

namespace ucg::cpp {

struct Alias {
  std::string name;
  const Type* type;
  Symbol documentation = 0;
  /// Named after a constant or a field, not a constraint.
  bool is_derived = false;
};

/// A C++ type. Equal ones are the same object.
struct Type {
  enum class Sort : std::uint8_t {
    null,
    scalar,
    optional,
    list,
    dict,
    pointer,
    variant,
    // These three are declared, and have a name.
    record,
    enumeration,
    wrapper,  // a struct derived from its part, for a type that contains itself but has no struct to name
  };

  struct Member {
    Symbol name;
    Symbol documentation;
    Span span;
    const Type* type;
    std::string identifier;
  };

  Sort sort = Sort::null;
  const TypeName* scalar = nullptr;
  std::vector<const Type*> parts;
  /// A record's fields, or an enumeration's words, which have no type.
  std::vector<Member> members;

  /// The header that declares it.
  Unit* unit = nullptr;
  /// The named constraint or schema that it stands for.
  const Constraint* nominal = nullptr;
  /// Where a record came from.
  const Sketch* sketch = nullptr;
  std::string name;
  Symbol documentation = 0;
  std::vector<Alias> member_aliases;

  /// Without std::optional.
  const Type& required() const { return sort == Sort::optional ? *parts[0] : *this; }
  bool is_declared() const { return sort >= Sort::record; }
  /// A schema's values, or an absent one.
  Value defaults() const {
    return nominal != nullptr && nominal->is_schema ? nominal->parts[0]->value : Value::absent();
  }
};

/// An export, with what has been worked out for it.
struct Item {
  const Export* source;
  Slot slot;
  const Type* type = nullptr;
  std::string identifier;
  /// The namespace-level names that come from it.
  std::vector<Alias> aliases;

  bool is_constant() const { return source->value.is_data() && !source->is_schema; }
};

/// The model of one header.
struct Unit {
  const Header* header = nullptr;
  std::string name_space;
  std::vector<Unit*> dependencies;
  std::vector<Item> items;

  std::deque<Sketch> sketches;
  std::unordered_map<const Constraint*, Sketch*> named;
  /// Every named sketch in use, a dependency's too, in the order of first use.
  std::vector<Sketch*> named_in_use;
  /// Names for the constraints that come from other files.
  std::vector<Alias> imported_aliases;

  /// Records and enumerations by what they hold.
  std::map<std::vector<std::uintptr_t>, Type*> declared;
  /// Every name in the namespace.
  Scope names;

  /// Whether a dependency has put this name in the same namespace.
  bool dependency_has_name(const std::string& name) const {
    return std::any_of(dependencies.begin(), dependencies.end(), [&](const Unit* other) {
      return other->name_space == name_space && other->names.contains(name);
    });
  }
};

/// Owns the types of a header and of those it depends on.
struct Model {
  explicit Model(Runtime& shared) : runtime(shared) {}

  Runtime& runtime;
  std::deque<Type> types;
  std::map<std::vector<std::uintptr_t>, const Type*> composed;
  std::map<const Header*, Unit> units;
};

/// The model of a header, with those of its dependencies.
Unit& build_unit(const Header& header, Model& model);

// The three steps from values to a model, each in the file of its name.
void sketch_items(Unit& unit, Runtime& runtime);
void assign_types(Unit& unit, Model& model);
void assign_names(Unit& unit, Runtime& runtime);

}  // namespace ucg::cpp
