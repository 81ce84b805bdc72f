#include "codegen/formats/formats.hpp"

#include "codegen/formats/writing.hpp"
#include "grammar/source/suggest.hpp"

namespace ucg {
namespace {

void write_text(Value value, Encoding& encoding) {
  require_kind(Kind::string, value, Path(), "text", encoding.runtime);
  encoding.out << value.as_string();
}

constexpr std::array<Format, 9> all_formats = {{
    {"json", ".json", "JSON, indented by two spaces", write_json},
    {"yaml", ".yaml", "YAML that reads the same as 1.1 and as 1.2", write_yaml},
    {"yamlmulti", ".yaml", "YAML, with a document for each item of a list", write_yaml_documents},
    {"toml", ".toml", "TOML, from a tuple that holds no NULL", write_toml},
    {"flags", ".txt", "command-line flags, from a tuple: --name 'value'", write_flags},
    {"env", ".env", "variables, from a tuple: NAME='value'", write_env},
    {"exec", ".sh", "a bash script that runs {command, args, env}", write_exec, true},
    {"xml", ".xml", "XML, from {root = {name, attrs, ns, children}}", write_xml},
    {"text", ".txt", "a str, as it is", write_text, false, false},
}};

constexpr std::array<IncludeKind, 10> all_include_kinds = {{
    {"str", "a text file, as a str", read_str},
    {"b64", "any file, as a str of Base64", read_base64},
    {"b64urlsafe", "any file, as a str of URL-safe Base64", read_base64_url},
    {"bytes", "any file, as a list of u8", read_bytes},
    {"json", "a JSON file", read_json},
    {"yaml", "a YAML 1.2 file, with anchors and `<<`", read_yaml},
    {"toml", "a TOML 1.0 file; dates and times become strs", read_toml},
    {"jsonc", "a JSON file that may have comments and last commas", read_json_with_comments},
    {"yamlmulti", "a YAML file, as a list of its documents", read_yaml_documents},
    {"csv", "a table, as a list of tuples of strs; `csv(Row)` gives instances of `Row`", read_csv, true},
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

std::span<const Format> data_formats() { return all_formats; }
const Format& format_among(std::span<const Format> known, std::string_view name) {
  return named(known, name, "format");
}

std::span<const IncludeKind> include_kinds() { return all_include_kinds; }
const IncludeKind& include_kind_named(std::string_view name) {
  return named(include_kinds(), name, "include kind");
}

TextBuffer encode(const Format& format, Value value, Runtime& runtime, std::string_view source_name,
                  std::string_view macro_prefix) {
  TextBuffer out(runtime.heap.limits());
  Encoding encoding{runtime, out, source_name, macro_prefix};
  require_data(value, Path(), runtime);
  format.write(value, encoding);
  if (format.ends_in_newline && !out.text().ends_with('\n')) out << '\n';
  return out;
}

}  // namespace ucg
