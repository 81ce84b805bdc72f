#pragma once

#include <vector>

#include "grammar/source/diagnostic.hpp"
#include "grammar/syntax/tree.hpp"

namespace ucg {

/// What a builtin node's slot means. From `first_type` on, the slots are types, then funcs that make
/// constraints, then durations and sizes.
enum class Builtin : std::uint8_t {
  env,
  defines,
  file_name,
  line_number,
  native,
  unique,
  secret,
  fixed,
  startup_only,
  derived,
  ifdef,
  verbatim,
  first_type
};

/// By slot.
inline constexpr auto builtin_names = std::to_array<std::string_view>(
    {"env",       "defines",      "__FILE__",     "__LINE__",     "native",     "unique",  "secret",
     "fixed",     "startup_only", "derived",      "ifdef",        "verbatim",   "bool",    "int",
     "float",     "str",          "u8",           "i8",           "u16",        "i16",     "u32",
     "i32",       "u64",          "i64",          "f32",          "f64",        "dict",    "length",
     "array",     "where",        "unique_by",    "enum",         "deprecated", "alias",   "renamed_from",
     "when",      "nanoseconds",  "microseconds", "milliseconds", "seconds",    "minutes", "hours",
     "byte_size", "binary_size"});

/// Whether a binding of this name, at the top of a file or a module, stays inside it.
inline bool is_private_name(std::string_view name) { return name.starts_with('_'); }

/// A name that a `let` or a `constraint` statement binds.
struct Declaration {
  Symbol name;
  Symbol documentation;
  Span span;
  bool is_constraint;
};

/// What running a func, macro or module body needs. The node's `data` indexes these.
struct FrameLayout {
  struct Capture {
    /// Whether `slot` is among the enclosing frame's captures, not its locals.
    bool from_captures;
    std::uint32_t slot;
  };

  std::uint32_t slots = 0;
  std::vector<Capture> captures;
  /// A module's bindings, in slots from 1; `mod` is in slot 0. A file's, in its own array.
  std::vector<Declaration> bindings;
  bool has_private_names = false;
};

struct Resolution {
  /// The first is the file's own.
  std::vector<FrameLayout> layouts;
  /// How many tuples have only written names. The `data` of each numbers it.
  std::uint32_t plain_tuples = 0;
  /// Whether it names `defines` or `env`.
  bool reads_settings = false;
  /// The layout for each entry that has a frame.
  std::unordered_map<const Node*, std::uint32_t> entry_layouts;
  /// The outermost `&&` or `||` around each `==` that is flagged `beside_logic`.
  std::unordered_map<const Node*, const Node*> logic_around;
  /// Each use of a name with the place that binds it, if asked for.
  std::vector<std::pair<Span, Span>> references;
};

struct ResolveOptions {
  /// Names that are bound before the first statement, as in a REPL.
  std::vector<Symbol> predeclared;
  /// The standard library may use `native`.
  bool is_library = false;
  bool record_references = false;
};

/// Gives each name its slot, and rejects what the grammar accepts but the language does not.
/// A node that it rejects becomes invalid. The word of each binding gets its slot.
Resolution resolve(Tree& tree, Symbols& symbols, Diagnostics& diagnostics,
                   const ResolveOptions& options = {});

}  // namespace ucg
