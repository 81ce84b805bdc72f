#pragma once

// The C++ types and names for a model's schemas.

#include <deque>
#include <map>
#include <string>
#include <unordered_map>
#include <unordered_set>

#include "codegen/cpp/generate.hpp"
#include "codegen/cpp/scope.hpp"
#include "codegen/model/model.hpp"
#include "grammar/platform/deep_stack.hpp"

namespace ucg::cpp {

struct Unit;

struct Alias {
  std::string name;
  const Type* type;
  Symbol documentation = 0;
  /// Named after a constant or a field, not a constraint.
  bool is_derived = false;
  /// The constraint that it is named after, if any.
  const Definition* constraint = nullptr;
};

/// A C++ type. Equal ones are the same object.
struct Type {
  enum class Sort : std::uint8_t {
    null,
    scalar,
    optional,
    list,
    array,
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
    /// Where to find the name and the range of a field's constraint. It may be empty.
    model::Slot declared = {};
    /// Only the first is part of a header's fingerprint, which stays as it was released.
    bool is_secret = false;
    bool may_show_secret = false;

    bool is_hidden() const { return is_secret || may_show_secret; }
  };

  Sort sort = Sort::null;
  std::uint32_t id = 0;
  const TypeName* scalar = nullptr;
  /// What a scalar counts, if it is a duration.
  const Measure* duration = nullptr;
  /// An array's size.
  std::size_t count = 0;
  std::vector<const Type*> parts;
  /// A record's fields, or an enumeration's words, which have no type.
  std::vector<Member> members;

  /// The header that declares it.
  const Unit* unit = nullptr;
  /// The named constraint or schema that it stands for.
  const Definition* nominal = nullptr;
  /// The first schema that gave this type.
  const model::Schema* schema = nullptr;
  std::string name;
  /// What follows the name in its declaration, where another header may have a different type of that name.
  std::string suffix;
  /// The macro that keeps two headers from both defining it, if they might.
  std::string guard;
  /// The inline namespace that it is in, if any; see assign_versions().
  std::string version;
  Symbol documentation = 0;
  std::vector<Alias> member_aliases;

  /// Without std::optional.
  const Type& required() const { return sort == Sort::optional ? *parts[0] : *this; }
  bool is_declared() const { return sort >= Sort::record; }
  std::string declared_name() const { return name + suffix; }
  /// The values of an enumeration's words, if they were given any.
  std::span<const Value> numbers() const {
    return sort == Sort::enumeration ? schema->as<model::Enumeration>()->numbers : std::span<const Value>();
  }
  /// Whether it has its parts inside it, and not behind a pointer.
  bool holds_parts() const { return sort == Sort::optional || sort == Sort::variant || sort == Sort::array; }
  /// The exact string that marks a record among the arms of a variant.
  std::string_view tag() const { return sort == Sort::record ? schema->as<model::Record>()->tag : ""; }
};

/// Calls `visit` for each type right inside this one.
template <class Visit>
void each_part(const Type& type, Visit visit) {
  if (stack_is_nearly_full()) fail_value_depth();
  for (const Type* part : type.parts) visit(*part);
  for (const Type::Member& member : type.members) {
    if (member.type != nullptr) visit(*member.type);
  }
}

/// An export, with what has been worked out for it.
struct Item {
  const model::Export* source;
  model::Slot slot;
  const Type* type = nullptr;
  std::string identifier;
  /// The namespace-level names that come from it.
  std::vector<Alias> aliases;

  bool is_constant() const { return source->is_constant(); }
};

/// The types and names of one header.
struct Unit {
  const Header* header = nullptr;
  const model::Unit* model = nullptr;
  std::string name_space;
  std::vector<const Unit*> dependencies;
  std::vector<Item> items;
  /// That of each named constraint in use.
  std::vector<const Type*> named_types;
  /// A guard for all its types, and all that they hold.
  std::string types_guard;

  /// Names for the constraints that come from other files.
  std::vector<Alias> imported_aliases;
  /// Names that another header in the namespace may use for something else, and which then give way.
  std::vector<Alias> weak_aliases;
  /// The imported types that another header in the namespace may define too.
  std::unordered_set<const Type*> imported;

  /// Records and enumerations by what they hold.
  std::map<std::vector<std::uintptr_t>, const Type*> declared;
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
class Types {
 public:
  explicit Types(Runtime& shared) : runtime(shared), model(shared) {}

  /// Models the header, and its dependencies exactly as their own runs do, so that they come out the same.
  const Unit& unit_for(const Header& header);

  Type& add(Type type) {
    type.id = static_cast<std::uint32_t>(all_.size());
    return all_.emplace_back(std::move(type));
  }
  Type& edit(const Type& type) { return all_[type.id]; }
  const Type& of(const model::Schema& schema) const { return *by_schema[schema.id]; }

  Runtime& runtime;
  model::Model model;
  /// Null for a schema that nothing uses.
  std::vector<const Type*> by_schema;
  std::map<std::vector<std::uintptr_t>, const Type*> composed;
  /// See imported_types.hpp. By the file, or by the one constraint; null if there can be none.
  std::map<std::pair<const void*, std::string>, const Unit*> originals;
  std::deque<Header> original_headers;

 private:
  std::deque<Type> all_;
  std::map<const Header*, Unit> units_;
};

/// For a type with no name yet, the one that it should get if that is free.
using PreferredNames = std::unordered_map<const Type*, const Type*>;

// The steps of Types::unit_for(), each in the file of its name.
void assign_types(Unit& unit, Types& types);
void assign_names(Unit& unit, Types& types, const PreferredNames& preferred);
void assign_versions(Unit& unit, Types& types);

}  // namespace ucg::cpp
