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
  /// The same, for after the code that prints.
  TextBuffer secrets;
  /// Declarations that must come before `comparisons`.
  TextBuffer prototypes;
  /// For each type, a macro that only its definition gets.
  std::vector<std::pair<const Type*, std::string>> guards;
  /// The types that no other header in the namespace may define.
  std::vector<std::string> own_names;

 private:
  /// A guard is a hash of the definition as 1.0 wrote it, so that both releases define a type once.
  enum class Form : std::uint8_t { for_reading, for_guard };

  /// Defines every type that `type` mentions.
  void define_all(const Type& type);
  void alias(const Alias& alias);
  /// Makes `type` complete or, if it is only pointed to, at least declared.
  void prepare(const Type& type, bool complete);
  void define(const Type& type);
  void write_alias(const Alias& alias);
  TextBuffer definition_of(const Type& type, Form form);
  void enter_version(std::string_view version);
  void write_record(const Type& type, Form form, TextBuffer& out);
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
  /// Names for numbers and the like, which come first so that fields can use them.
  std::vector<const Alias*> leading_aliases_;
  std::string_view version_;
  bool last_was_one_line_ = false;
};

}  // namespace ucg::cpp
