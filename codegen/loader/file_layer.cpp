#include <system_error>

#include "codegen/formats/formats.hpp"
#include "codegen/loader/loading.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/platform/files.hpp"
#include "grammar/platform/paths.hpp"
#include "grammar/values/print.hpp"
#include "grammar/values/tuple_builder.hpp"

namespace ucg::loader {
namespace {

using settings::largest_layer;
using Read = Value (*)(Decoding&);

constexpr std::size_t most_toml_tables = 30'000;

/// A fault of the file as a whole stands at its name.
[[noreturn]] void fail_at_name(const layer& source, std::string message, std::string help, Runtime& runtime) {
  const SourceFile& name = runtime.sources.add_labelled(source.name.empty() ? "\"\"" : source.name, "");
  fail(error(Span::at(name.position(0)), std::move(message)).with_help(std::move(help)));
}

Read reader_for(const layer& source, Runtime& runtime) {
  const bool is_text = source.from == layer::source::text;
  const std::string_view name = platform::file_name(source.name);
  std::string format =
      is_text ? source.format
              : std::string(name.substr(name.find('.') == std::string_view::npos ? name.size()
                                                                                 : name.rfind('.') + 1));
  std::transform(format.begin(), format.end(), format.begin(), to_lower);
  if (format == "json" || format == "jsonc") return read_json_with_comments;
  if (format == "yaml" || format == "yml") return read_yaml;
  if (format == "toml") return read_toml;
  if (is_text)
    fail_at_name(source, cat("unknown format ", ticked(source.format)),
                 "the formats are `json`, `yaml` and `toml`", runtime);
  fail_at_name(source, "this name does not tell the file's format",
               "end it in `.json`, `.yaml`, `.yml` or `.toml`", runtime);
}

/// Nothing for an optional file that is not there.
std::optional<std::string> bytes_of(const layer& source, Runtime& runtime) {
  using platform::Unread;
  std::variant<std::string, Unread> read = Unread::too_large;
  try {
    if (source.from != layer::source::text) {
      read = source.name.find('\0') == std::string::npos
                 ? platform::read_settled(source.name, largest_layer + 1)
                 : Unread::missing;
    } else if (source.content.size() <= largest_layer) {
      read = source.content;
    }
  } catch (const std::system_error& refusal) {
    fail_at_name(source, cat("cannot read this file: ", refusal.code().message()), "", runtime);
  }
  if (auto* bytes = std::get_if<std::string>(&read)) return std::move(*bytes);
  const Unread why = std::get<Unread>(read);
  if (why == Unread::missing && source.from == layer::source::optional_file) return std::nullopt;
  constexpr std::array problems = {"there is no such file",
                                   "this is a folder, not a file",
                                   "this is not a regular file",
                                   "this is larger than the limit of 8 MiB",
                                   "this file changed while it was read",
                                   "this is a link that leads nowhere"};
  fail_at_name(
      source, problems[static_cast<std::size_t>(why)],
      why == Unread::changing ? "write the new text to another file, and rename that to this one" : "",
      runtime);
}

bool has_only_json_comments(std::string_view text) {
  for (std::size_t at = 0; (at = text.find_first_not_of(" \t\r\n", at)) != std::string_view::npos;) {
    const std::string_view start = text.substr(at, 2);
    if (start != "//" && start != "/*") return false;
    at = text.find(start == "//" ? "\n" : "*/", at + 2);
    if (at == std::string_view::npos) return start == "//";
    at += start == "//" ? 1U : 2U;
  }
  return true;
}

Value without_schema_key(Value tuple, const Setting& top) {
  Runtime& runtime = *top.runtime;
  const Symbol key = runtime.symbols.intern(settings::schema_key);
  if (!part_of(tuple, {key}).is(Kind::string) || top.insides().find(key) != nullptr ||
      top.insides().is_dict || index_of(top.start, {key}))
    return tuple;
  TupleBuilder rest(runtime, tuple.size());
  for (std::size_t i = 0; i < tuple.size(); ++i) {
    if (tuple.shape()[i].name != key) rest.add(tuple.shape()[i], tuple.items()[i]);
  }
  return rest.finish(runtime.heap.origin_of(tuple));
}

}  // namespace

void Loading::add_file(const layer& source) {
  Runtime& runtime = runtime_;
  std::optional<std::string> bytes = bytes_of(source, runtime);
  const Read read = reader_for(source, runtime);
  if (!bytes) return;

  Decoding decoding{runtime,           source.name,
                    std::move(*bytes), 0,
                    nullptr,           settings::deepest_layer,
                    most_toml_tables,  settings::most_layer_values};
  const std::size_t known_names = runtime.symbols.size();
  const std::size_t first_key = runtime.keys.size();
  const std::size_t first_warning = runtime.diagnostics.all().size();
  std::vector<Diagnostic> faults;
  Value value = Value::absent();
  try {
    value = read(decoding);
    settings::require_modest(value, runtime, read == read_yaml);
  } catch (Failure& failure) {
    faults = std::move(failure.diagnostics);
  }
  const std::span<Diagnostic> warnings = runtime.diagnostics.since(first_warning);
  const SourceFile* const file = decoding.source;
  if (file == nullptr) throw Failure(std::move(faults));
  if (read == read_json_with_comments && has_only_json_comments(file->text())) faults.clear();
  if (!faults.empty() && !faults[0].span.known()) faults[0].span = Span::at(file->position(0));

  if (top_.constraint->traits.mentions_secret && !faults.empty()) {
    conceal_unread_layer(*file, known_names, faults, warnings, runtime);
  } else if (top_.constraint->traits.mentions_secret && value.is_data()) {
    conceal_in_layer(value, top_, *file, first_key, warnings);
  }
  if (!faults.empty()) throw Failure(std::move(faults));

  if (value.is(Kind::absent) || (value.is_null() && read == read_yaml)) return;
  if (!value.is(Kind::tuple)) {
    fail(error(runtime.heap.span_of(value),
               cat("this must hold settings by name, but is ", describe(value, runtime)))
             .with_help(read == read_yaml ? "write `name: value`, with a blank after the colon"
                                          : R"(write `{"name": value}`)"));
  }
  overlay_.add_layer(read == read_yaml ? settings::Route::yaml_file : settings::Route::file);
  overlay_.give(without_schema_key(value, top_));
}

}  // namespace ucg::loader
