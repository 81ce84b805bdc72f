#pragma once

#include <unordered_set>

#include "grammar/eval/interpreter.hpp"

namespace ucg::model {

inline constexpr std::string_view default_constant_name = "config";

/// A constant or, if the value is a constraint or a schema, a type.
struct Export {
  std::string_view name;
  Value value;
  Span span;
  Symbol documentation = 0;
  bool is_schema = false;

  bool is_constant() const { return value.is_data() && !is_schema; }
};

/// What one file offers to generated code.
struct Exports {
  /// The file's name, without its folder.
  std::string source_name;
  const SourceFile* source = nullptr;
  std::vector<Export> entries;
  /// Further constraints to give a schema to, as if an entry had used them.
  std::vector<const Definition*> mentioned;
  /// Among the file and all that it imports, those that read `defines` or `env`, themselves or by an import.
  std::unordered_set<const SourceFile*> configurable;
  /// Whether every value of a record takes room for every member.
  bool become_structs = true;
};

/// Of a file that has been evaluated: its `out` value as `constant_name`, which must outlive the
/// result, or else its bindings.
Exports exports_of(File& file, Interpreter& interpreter, const Runtime& runtime,
                   std::string_view constant_name = default_constant_name);

}  // namespace ucg::model
