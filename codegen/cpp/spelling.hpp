#pragma once

#include <set>
#include <string>
#include <unordered_map>

#include "codegen/cpp/support.hpp"
#include "codegen/cpp/types.hpp"

namespace ucg::cpp {

/// Spells types as one header does, and notes what that header therefore needs.
class Speller {
 public:
  Speller(const Unit& unit, Runtime& runtime) : unit_(unit), runtime_(runtime) {}

  const std::string& operator()(const Type& type);
  /// The same, but by the names of the constraints that are declared for it, where use() was given them.
  std::string operator()(const Type& type, model::Slot declared);
  static std::string qualified(const Type& type) {
    return cat("::", type.unit->name_space, "::", type.declared_name());
  }

  /// Until the next call, spells for the inside of this struct, whose members may hide types. Null leaves it.
  /// Without `aliases_declared`, not even a member alias for the same type can be used.
  void enter(const Type* record, bool aliases_declared = true);

  /// From now on, spells the alias's type by that name: everywhere, or where its constraint is declared.
  void use(const Alias& alias);
  void use_for_constraint(const Alias& alias) { constraint_names_.emplace(alias.constraint, &alias); }

  /// Takes in what was spelt from outside the header, for use in it.
  void add_needs_of(const Speller& outside);

  Needs needs;
  /// The other headers whose types were spelt.
  std::set<std::string> includes;

 private:
  std::string spell(const Type& type);
  /// `name`, qualified if it would not lead to `type` from here.
  std::string reach(const Type& type, const std::string& name, const Unit& home) const;

  const Unit& unit_;
  Runtime& runtime_;
  std::unordered_map<const Type*, std::string> spelt_;
  std::unordered_map<const Type*, std::string> alias_names_;
  std::unordered_map<const Definition*, const Alias*> constraint_names_;
  /// The current struct's names, each with the type that it stands for, if any.
  std::unordered_map<std::string_view, const Type*> hiding_;
};

/// `/// …` lines, safe whatever the text holds.
void write_comment(std::string_view text, std::string_view start, TextBuffer& out);

/// A string literal with these very bytes, in pieces that every compiler takes.
void write_string_literal(std::string_view text, TextBuffer& out, std::string_view between_pieces = "\n    ");

/// `{"text", 4}`, which makes a std::string_view without measuring the text.
void write_sized_string(std::string_view text, TextBuffer& out);

/// `///< 1 to 64`, after a blank, if the constraint has such a range.
void write_range_comment(const Constraint* constraint, const Store& store, TextBuffer& out);

std::string integer_type(const TypeName& type);

}  // namespace ucg::cpp
