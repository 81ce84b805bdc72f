#include "codegen/loader/data_files.hpp"

#include "codegen/formats/formats.hpp"
#include "codegen/loader/layer_secrets.hpp"
#include "codegen/loader/sections.hpp"
#include "codegen/settings/file_keys.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/constraints/overrides.hpp"
#include "grammar/platform/paths.hpp"
#include "grammar/values/print.hpp"

namespace ucg::loader {
namespace {

using Read = Value (*)(Decoding&);

constexpr std::size_t most_toml_tables = 30'000;

/// Null if there is no such format.
Read reader_named(std::string_view written) {
  std::string format(written);
  std::transform(format.begin(), format.end(), format.begin(), to_lower);
  if (format == "json" || format == "jsonc") return read_json_with_comments;
  if (format == "yaml" || format == "yml") return read_yaml;
  return format == "toml" ? read_toml : nullptr;
}

Read reader_by_extension(std::string_view path) {
  const std::string_view name = platform::file_name(path);
  return name.find('.') != std::string_view::npos ? reader_named(name.substr(name.rfind('.') + 1)) : nullptr;
}

Read reader_for(const Layer& layer, std::string_view path) {
  return layer.from == Source::text || !layer.format.empty() ? reader_named(layer.format)
                                                             : reader_by_extension(path);
}

Trouble unknown_format(const Layer& layer) {
  if (layer.from == Source::text || !layer.format.empty())
    return {cat("unknown format ", ticked(layer.format)), "the formats are `json`, `yaml` and `toml`"};
  return {"this name does not tell the file's format", "end it in `.json`, `.yaml`, `.yml` or `.toml`"};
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

}  // namespace

bool has_known_extension(std::string_view path) { return reader_by_extension(path) != nullptr; }

Span DataFiles::place_named(std::string_view name) {
  return Span::at(runtime_.sources.add_labelled(std::string(name.empty() ? "\"\"" : name), "").position(0));
}

void DataFiles::fail_to_read(std::string_view name, const Trouble& trouble) {
  fail(error(place_named(name), trouble.message).with_help(trouble.help));
}

void DataFiles::add_file(Layer& layer, const std::string& path, bool is_optional) {
  if (path == "-" && layer.format.empty())
    fail_to_read(path, {"standard input has no name to tell its format",
                        "give that with `.format(\"yaml\")`, or `--file-format`"});
  const FileContents& file = layer.file(path, !layer.format.empty());
  Trouble trouble = file.trouble;
  if (trouble.is_missing && path.find('*') != std::string::npos) {
    trouble.help =
        "a `*` stands for nothing but itself; to read each file of a folder, use `ucg::directory`, or "
        "`--directory`";
    if (is_optional)
      return runtime_.diagnostics.add(warning(place_named(path), trouble.message).with_help(trouble.help));
  }
  if (trouble && !(trouble.is_missing && is_optional)) fail_to_read(path, trouble);
  if (reader_for(layer, path) == nullptr) fail_to_read(path, unknown_format(layer));
  if (!trouble) add_data(layer, path == "-" ? "<stdin>" : path, file.bytes);
}

void DataFiles::add_data(const Layer& layer, const std::string& name, std::string bytes) {
  if (bytes.size() > settings::largest_layer) fail_to_read(name, {"this is larger than the limit of 8 MiB"});
  const Read read = reader_for(layer, name);
  if (read == nullptr) fail_to_read(name, unknown_format(layer));
  Decoding decoding{.runtime = runtime_,
                    .path = name,
                    .bytes = std::move(bytes),
                    .origin = 0,
                    .deepest = settings::deepest_layer,
                    .most_tables = most_toml_tables,
                    .most_values = settings::most_layer_values,
                    .keeps_huge_numbers_as_text = true};
  const std::size_t known_names = runtime_.symbols.size();
  const std::size_t first_key = runtime_.keys.size();
  const std::size_t first_warning = runtime_.diagnostics.all().size();
  const bool has_secrets = top_.constraint->traits.mentions(Marking::secret);
  std::vector<Diagnostic> faults;
  Section section;
  settings::OwnKeys own{Value::absent()};
  try {
    Value value = read(decoding);
    settings::require_modest(value, runtime_, read == read_yaml);
    if (value.is_null() && read == read_yaml) value = empty_tuple(runtime_.heap.origin_of(value), runtime_);
    section = section_of(value, layer, top_);
    if (section.value.is_data()) own = settings::with_own_keys(section.value, top_, Path());
  } catch (Failure& failure) {
    faults = std::move(failure.diagnostics);
  }
  const SourceFile* const file = decoding.source;
  if (file == nullptr) throw Failure(std::move(faults));
  if (read == read_json_with_comments && has_only_json_comments(file->text())) faults.clear();
  if (!faults.empty()) {
    if (!faults[0].span.known()) faults[0].span = Span::at(file->position(0));
    if (has_secrets)
      conceal_unread_layer(*file, known_names, faults, runtime_.diagnostics.since(first_warning), runtime_);
    throw Failure(std::move(faults));
  }

  drop_warnings_in(section.others, runtime_);
  if (has_secrets)
    conceal_in_layer(own, section.others, top_, *file, first_key, runtime_.diagnostics.since(first_warning));
  for (Diagnostic& each : own.warnings) runtime_.diagnostics.add(std::move(each));
  if (!own.faults.empty()) throw Failure(std::move(own.faults));
  // The files of a folder may each be for another program.
  if (!own.value.is_data() && !layer.section.empty() && layer.from != Source::directory)
    fail_to_read(name, {cat("this has no section ", ticked(layer.section)), section.advice});
  if (!own.value.is_data()) return;
  if (!own.value.is(Kind::tuple)) {
    fail(error(runtime_.heap.span_of(own.value),
               cat("this must hold settings by name, but is ", describe(own.value, runtime_)))
             .with_help(read == read_yaml ? "write `name: value`, with a blank after the colon"
                                          : R"(write `{"name": value}`)"));
  }
  overlay_.add_layer(read == read_yaml ? settings::Route::yaml_file : settings::Route::file);
  overlay_.give_data({}, own.value);
  for (auto& [target, value] : own.items) overlay_.give_data(std::move(target.steps), value);
}

}  // namespace ucg::loader
