#include "codegen/lsp/analysis.hpp"

#include "codegen/cpp/code_formats.hpp"
#include "codegen/cpp/type_lookup.hpp"
#include "grammar/platform/paths.hpp"

namespace ucg::lsp {

std::string identity_of(const std::string& path) { return platform::resolved_path(path); }

bool BufferHost::exists(const std::string& path) const {
  return buffers_.contains(*looked_for_.insert(identity_of(path)).first) || FileHost::exists(path);
}

FoundFile BufferHost::find(std::string_view path, const SourceFile& from) {
  FoundFile found = FileHost::find(path, from);
  found.identity = identity_of(found.path);
  return found;
}

std::string BufferHost::read(const FoundFile& file) {
  looked_for_.insert(file.identity);
  const auto buffer = buffers_.find(file.identity);
  return buffer != buffers_.end() ? buffer->second : FileHost::read(file);
}

Analysis::Analysis(const ToolSettings& settings, const Buffers& buffers, const std::string& path)
    : runtime(settings.limits),
      host(settings, buffers),
      interpreter_(runtime, host,
                   {.strict = settings.strict, .keep_going = true, .record_references = true}) {
  for (const auto& define : settings.defines)
    record_failure([&] { interpreter_.define(define.first, define.second); });
  file_ = &interpreter_.run_file({path, identity_of(path)});
  record_failure([&] { interpreter_.require_assertions(); });
  record_failure([&] {
    if (runtime.heap.is_exhausted()) return;
    output = interpreter_.output(*file_);
    if (output) encode(format_named(output->format), output->value, runtime, source().name());
  });
  diagnostics = runtime.diagnostics.take();
  for (Diagnostic& diagnostic : diagnostics) {
    if (!diagnostic.span.known() && output) diagnostic.span = output->span;
  }
}

void Analysis::record_failure(const std::function<void()>& work) {
  try {
    work();
  } catch (const Failure& failure) {
    runtime.diagnostics.add(failure);
  }
}

const File* Analysis::file_at(Position position) const {
  for (const auto& file : interpreter_.files()) {
    if (file->tree.file != nullptr && file->tree.file->contains(position)) return file.get();
  }
  return nullptr;
}

bool Analysis::can_open(Position position) const {
  const File* file = file_at(position);
  // An included file has a source and no File. A define and a snippet have no identity.
  return file != nullptr ? !file->is_library && !file->identity.empty()
                         : runtime.sources.file_at(position) != nullptr;
}

Value Analysis::evaluate(const File& beside, std::string text, const Bindings& bindings) {
  Value value = Value::absent();
  record_failure([&] {
    const File& snippet =
        interpreter_.run_text(beside.tree.file->path(), std::move(text), ParseMode::snippet, bindings);
    value = snippet.bound > bindings.size() ? snippet.values[bindings.size()]
                                            : snippet.last_value.value_or(value);
  });
  runtime.diagnostics.take();
  return value;
}

std::optional<std::string> Analysis::cpp_type(std::string_view name, Value value) {
  const Position origin = runtime.heap.origin_of(value);
  std::optional<std::string> type;
  const auto look_in = [&](File& file) {
    record_failure([&] {
      type = cpp::type_name_in({model::exports_of(file, interpreter_, runtime)}, name, value, runtime);
    });
  };
  look_in(*file_);
  for (File* imported : std::vector(file_->imports)) {
    if (!type && !imported->is_library && imported->tree.file->contains(origin)) look_in(*imported);
  }
  runtime.diagnostics.take();
  return type;
}

}  // namespace ucg::lsp
