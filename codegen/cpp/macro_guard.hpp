#pragma once

// Any name can be a macro in some vendor's header. Generated code sets aside the macros for the
// names that it uses, and then puts them back.

#include "codegen/cpp/types.hpp"

namespace ucg::cpp {

class MacroGuard {
 public:
  /// For what may be both a macro and a name in a standard header.
  static MacroGuard for_library_code(const Unit& unit);
  /// For every name that the unit's types and values can be written with.
  explicit MacroGuard(const Unit& unit);

  /// The macros that the other two use.
  static void write_definitions(TextBuffer& out);
  void write_start(TextBuffer& out) const;
  void write_end(TextBuffer& out) const;

 private:
  MacroGuard() = default;
  void add(std::string_view name);
  void add_namespace(std::string_view name_space);
  void add_names_in(const Type& type);
  void write_each(std::string_view macro, TextBuffer& out) const;

  Symbols names_;
  std::unordered_set<const Type*> visited_;
};

}  // namespace ucg::cpp
