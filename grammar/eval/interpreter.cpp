#include "grammar/eval/interpreter.hpp"

#include "grammar/base/unicode.hpp"
#include "grammar/eval/forms.hpp"
#include "grammar/eval/private_names.hpp"
#include "grammar/platform/paths.hpp"
#include "grammar/values/tuple_builder.hpp"

namespace ucg {

Interpreter::Interpreter(Runtime& runtime, Host& host, InterpreterOptions options)
    : evaluator_(std::make_unique<Evaluator>(runtime, host, options)) {}

Interpreter::~Interpreter() = default;

void Interpreter::define(std::string_view name, std::string_view expression) {
  evaluator_->with_context([&] { eval::define(*evaluator_, name, expression); });
}

void Interpreter::note_unset_entry(const std::string& define, const std::string& entry) {
  evaluator_->builtins.unset_entries[define] = entry;
}

File& Interpreter::run_file(const FoundFile& file) {
  File* result = nullptr;
  // Only the last part of the path, so that no output depends on the current folder.
  evaluator_->with_context(
      [&] { result = &evaluator_->files.run_file(file, std::string(platform::file_name(file.path))); });
  return *result;
}

File& Interpreter::run_text(std::string path, std::string text, ParseMode mode, const Bindings& earlier) {
  File* result = nullptr;
  evaluator_->with_context([&] {
    File prototype{.name = std::string(platform::file_name(path))};
    const SourceFile& source = evaluator_->runtime.sources.add(std::move(path), std::move(text));
    result = &evaluator_->files.run(source, std::move(prototype), mode, earlier);
  });
  return *result;
}

std::optional<Output> Interpreter::output(File& file) {
  std::optional<Output> result;
  evaluator_->with_context([&] { result = eval::output(*evaluator_, file); });
  evaluator_->builtins.report_unread_defines();
  return result;
}

void Interpreter::with_context(const std::function<void()>& work) { evaluator_->with_context(work); }

Value Interpreter::data_bindings(const File& file) {
  const Value all = without_private_names(file.bindings(), evaluator_->runtime);
  TupleBuilder data(evaluator_->runtime, all.size());
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (is_exported(all.items()[i])) data.add(all.shape()[i], all.items()[i]);
  }
  return data.finish(file.tree.file->position(0));
}

std::vector<Assertion>& Interpreter::assertions() { return evaluator_->assertions; }

void Interpreter::require_assertions() {
  std::vector<Diagnostic> failures;
  for (const Assertion& assertion : assertions()) {
    if (!assertion.ok && failures.size() < max_errors) failures.push_back(assertion.failure);
  }
  if (!failures.empty()) throw Failure(std::move(failures));
}

const std::vector<std::unique_ptr<File>>& Interpreter::files() const { return evaluator_->files.all(); }

bool is_schema_name(std::string_view name) {
  return !name.empty() && is_upper(name[0]) && std::any_of(name.begin(), name.end(), is_lower) &&
         name.find_first_of("_-") == std::string_view::npos;
}

}  // namespace ucg
