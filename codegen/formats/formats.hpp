#pragma once

#include <span>
#include <string>
#include <string_view>

#include "codegen/output/text_buffer.hpp"
#include "grammar/constraints/runtime.hpp"

namespace ucg {

/// For the format `macros`.
struct MacroStyle {
  std::string prefix;
  /// Otherwise what follows a prefix is in capitals.
  bool keeps_case = false;
  /// Whether every bool is as if it had the mark `ifdef`.
  bool has_ifdef_bools = false;
  /// Whether an int has the suffix of its width.
  bool has_types = false;
};

/// What a format's writer works with.
struct Encoding {
  Runtime& runtime;
  TextBuffer& out;
  /// The file whose output this is.
  std::string_view source_name;
  MacroStyle macros = {};
};

struct Format {
  std::string_view name;
  std::string_view extension;
  std::string_view summary;
  void (*write)(Value, Encoding&);
  bool executable = false;
  bool ends_in_newline = true;
};

/// Fails, with a suggestion, if there is none of that name.
const Format& format_among(std::span<const Format> known, std::string_view name);

/// A whole file in that format.
TextBuffer encode(const Format& format, Value value, Runtime& runtime, std::string_view source_name,
                  const MacroStyle& macros = {});

/// What an include kind's reader works with.
struct Decoding {
  Runtime& runtime;
  const std::string& path;
  std::string bytes;
  /// Where the `include` stands.
  Position origin;
  /// The `Row` of `include csv(Row)`, or null.
  const Constraint* row = nullptr;
  /// For JSON, YAML and TOML.
  std::size_t deepest = max_depth;
  /// For TOML, whose parser takes quadratic time in these: tables with a header or a dotted key.
  std::size_t most_tables = Value::max_size;
  /// For YAML, where each `<<` copies those that it takes in.
  std::size_t most_values = ~std::size_t{0};
  /// For YAML in a layer, where `1234e567` may be a str that has no quotes.
  bool keeps_huge_numbers_as_text = false;
  /// Set by the reader, before it can fail on the text.
  const SourceFile* source = nullptr;

  const SourceFile& take_source() { return *(source = &runtime.sources.add(path, std::move(bytes))); }
};

struct IncludeKind {
  std::string_view name;
  std::string_view summary;
  Value (*read)(Decoding&);
  bool takes_constraint = false;
};

/// Fails, with a suggestion, if there is none of that name.
const IncludeKind& include_kind_among(std::span<const IncludeKind> known, std::string_view name);

/// What `convert` and `include` can name.
struct FormatSet {
  std::span<const Format> writers;
  std::span<const IncludeKind> readers;
};

bool has_writer(FormatSet set, std::string_view name);

/// Those of layers, and a few small ones. Every program with the loader has them.
FormatSet layer_formats();
/// Those, and then all others but the formats that are code, which need the generator:
/// codegen/cpp/code_formats.hpp adds those.
FormatSet data_formats();

void write_json(Value value, Encoding& encoding);
void write_yaml(Value value, Encoding& encoding);
void write_yaml_documents(Value value, Encoding& encoding);
void write_toml(Value value, Encoding& encoding);
void write_flags(Value value, Encoding& encoding);
void write_env(Value value, Encoding& encoding);
void write_exec(Value value, Encoding& encoding);
void write_xml(Value value, Encoding& encoding);

Value read_str(Decoding& decoding);
Value read_base64(Decoding& decoding);
Value read_base64_url(Decoding& decoding);
Value read_bytes(Decoding& decoding);
Value read_json(Decoding& decoding);
Value read_json_with_comments(Decoding& decoding);
Value read_yaml(Decoding& decoding);
Value read_yaml_documents(Decoding& decoding);
Value read_csv(Decoding& decoding);
Value read_toml(Decoding& decoding);

}  // namespace ucg
