#include "codegen/formats/formats.hpp"

#include "codegen/formats/writing.hpp"
#include "grammar/source/suggest.hpp"

namespace ucg {
namespace {

void write_text(Value value, Encoding& encoding) {
  require_kind(Kind::string, value, Path(), "text", encoding.runtime);
  encoding.out << value.as_string();
}

constexpr std::array<Format, 5> layer_writers = {{
    {"json", ".json", "JSON, indented by two spaces", write_json},
    {"yaml", ".yaml", "YAML that reads the same as 1.1 and as 1.2", write_yaml},
    {"yamlmulti", ".yaml", "YAML, with a document for each item of a list", write_yaml_documents},
    {"toml", ".toml", "TOML, from a tuple that holds no NULL", write_toml},
    {"text", ".txt", "a str, as it is", write_text, false, false},
}};

constexpr std::array<IncludeKind, 9> layer_readers = {{
    {"str", "a text file, as a str", read_str},
    {"b64", "any file, as a str of Base64", read_base64},
    {"b64urlsafe", "any file, as a str of URL-safe Base64", read_base64_url},
    {"bytes", "any file, as a list of u8", read_bytes},
    {"json", "a JSON file", read_json},
    {"yaml", "a YAML 1.2 file, with anchors and `<<`", read_yaml},
    {"toml", "a TOML 1.0 file; dates and times become strs", read_toml},
    {"jsonc", "a JSON file that may have comments and last commas", read_json_with_comments},
    {"yamlmulti", "a YAML file, as a list of its documents", read_yaml_documents},
}};

template <class Entry>
const Entry& named(std::span<const Entry> entries, std::string_view name, std::string_view noun) {
  std::vector<std::string_view> names;
  for (const Entry& entry : entries) {
    if (entry.name == name) return entry;
    names.push_back(entry.name);
  }
  fail(error({}, cat("unknown ", noun, " ", ticked(name)))
           .with_help(suggestion(name, names, cat("the ", noun, "s are"))));
}

}  // namespace

bool has_writer(FormatSet set, std::string_view name) {
  return std::ranges::find(set.writers, name, &Format::name) != set.writers.end();
}

FormatSet layer_formats() { return {layer_writers, layer_readers}; }

const Format& format_among(std::span<const Format> known, std::string_view name) {
  return named(known, name, "format");
}

const IncludeKind& include_kind_among(std::span<const IncludeKind> known, std::string_view name) {
  return named(known, name, "include kind");
}

TextBuffer encode(const Format& format, Value value, Runtime& runtime, std::string_view source_name,
                  const MacroStyle& macros) {
  TextBuffer out(runtime.heap.limits());
  Encoding encoding{runtime, out, source_name, macros};
  require_data(value, Path(), runtime);
  format.write(value, encoding);
  if (format.ends_in_newline && !out.text().ends_with('\n')) out << '\n';
  return out;
}

}  // namespace ucg
