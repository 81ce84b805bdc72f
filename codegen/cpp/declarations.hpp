#pragma once

#include <unordered_set>

#include "codegen/cpp/initializers.hpp"

namespace ucg::cpp {

/// Writes a header's types, each after what it needs.
class Declarations {
 public:
  Declarations(const Unit& unit, const Types& all, Speller& spell);

  void write_all();

  TextBuffer types;
  /// `==` and `!=`, for the types' namespace.
  TextBuffer comparisons;
  /// Specialisations, for namespace ucg.
  TextBuffer traits;
  /// Declarations that must come before `comparisons`.
  TextBuffer prototypes;
  /// For each type, a macro that only its definition gets.
  std::vector<std::pair<const Type*, std::string>> guards;

 private:
  /// Defines every type that `type` mentions.
  void define_all(const Type& type);
  void alias(const Alias& alias);
  /// Makes `type` complete or, if it is only pointed to, at least declared.
  void prepare(const Type& type, bool complete);
  void define(const Type& type);
  void write_alias(const Alias& alias);
  void write_record(const Type& type, TextBuffer& out);
  void write_enumeration(const Type& type, TextBuffer& out);
  std::string equality(const Type& type, std::string_view a, std::string_view b);
  void write_comparison(const Type& type, TextBuffer& out);
  void write_traits(const Type& type, TextBuffer& out);
  void write_documentation(Symbol text, std::string_view start, TextBuffer& out) const;
  void separate(bool is_one_line);

  const Unit& unit_;
  const Types& all_;
  Runtime& runtime_;
  Speller& spell_;
  std::unordered_set<const Type*> visited_;
  std::unordered_set<const Type*> prepared_;
  std::unordered_set<const Type*> defined_;
  std::unordered_set<const Type*> declared_;
  /// The first name of each variant, which is shorter than its arms.
  std::unordered_map<const Type*, const Alias*> variant_names_;
  std::unordered_set<const Alias*> written_aliases_;
  bool last_was_one_line_ = false;
};

/// A macro name that only the same text in the same namespace gets.
std::string guard_for(std::string_view name_space, std::initializer_list<std::string_view> texts);

}  // namespace ucg::cpp
