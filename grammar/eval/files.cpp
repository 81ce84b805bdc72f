#include "grammar/eval/evaluator.hpp"
#include "grammar/source/suggest.hpp"
#include "grammar/std/library.hpp"

namespace ucg {

File& Evaluator::run_file(const FoundFile& found, std::string name) {
  if (const auto known = files_by_identity_.find(found.identity); known != files_by_identity_.end())
    return *known->second;
  const SourceFile& source = runtime.sources.add(found.path, host_.read(found));
  return run_source(source, {.name = std::move(name), .identity = found.identity}, ParseMode::file);
}

File& Evaluator::run_source(const SourceFile& source, File&& prototype, ParseMode mode,
                            const Interpreter::Bindings& earlier) {
  File& file = *files.emplace_back(std::make_unique<File>(std::move(prototype)));
  ResolveOptions options{.is_library = file.is_library, .record_references = options_.record_references};
  for (const auto& binding : earlier) options.predeclared.push_back(binding.first);
  Diagnostics found;
  file.tree = parse(source, runtime.symbols, found, mode);
  // After a syntax error, what the resolver finds is more often an echo than a second mistake.
  if (found.error_count() == 0 || options_.keep_going)
    file.resolution = resolve(file.tree, runtime.symbols, found, options);
  std::vector<Diagnostic> errors;
  for (Diagnostic& diagnostic : found.take()) {
    if (diagnostic.severity == Severity::error && !options_.keep_going) {
      errors.push_back(std::move(diagnostic));
      continue;
    }
    if (diagnostic.severity == Severity::error) add_context(diagnostic);
    runtime.diagnostics.add(std::move(diagnostic));
  }
  if (!errors.empty()) {
    errors.resize(std::min(errors.size(), max_errors));
    std::stable_sort(errors.begin(), errors.end(),
                     [](const auto& a, const auto& b) { return a.span.begin < b.span.begin; });
    throw Failure(std::move(errors));
  }

  here_ = Span::at(source.position(0));
  const FrameLayout& layout = file.resolution.layouts[0];
  file.values = heap_.allocate_tuple(shape_of_bindings(layout), layout.bindings.size(), TupleRole::file);
  std::fill_n(file.values, layout.bindings.size(), Value::absent());
  for (const auto& binding : earlier) file.values[file.bound++] = binding.second;
  if (!file.identity.empty()) files_by_identity_[file.identity] = &file;
  running_.push_back(&file);
  run_statements(file);
  running_.pop_back();
  file.finished = true;
  return file;
}

void Evaluator::run_statements(File& file) {
  const FrameStack::Slots slots(stack_, file.resolution.layouts[0].slots);
  const Frame frame{file, slots.data(), nullptr};
  for (const Node& statement : frame.children(file.tree.root)) {
    std::size_t binds = statement.kind == NodeKind::let || statement.kind == NodeKind::constraint ? 1 : 0;
    if (statement.kind == NodeKind::let && frame.child(statement, 0).kind == NodeKind::list)
      binds = frame.child(statement, 0).count;
    if (!options_.keep_going) {
      execute(statement, frame, file.values);
    } else if (!limit_reached_) {
      try {
        with_context([&] { execute(statement, frame, file.values); });
      } catch (const Failure& failure) {
        runtime.diagnostics.add(failure);
        std::fill_n(file.values + file.bound, binds, Value::absent());
        limit_reached_ = heap_.is_exhausted() || runtime.diagnostics.error_count() > 10 * max_errors;
      }
    }
    file.bound += binds;
  }
}

std::optional<Output> Evaluator::output(File& file) {
  const FrameStack::Slots slots(stack_, file.resolution.layouts[0].slots);
  const Frame frame{file, slots.data(), nullptr};
  for (const Node& statement : frame.children(file.tree.root)) {
    if (statement.kind != NodeKind::output) continue;
    const Node& word = frame.child(statement, 0);
    const Node& operand = frame.child(statement, 1);
    const std::string_view format = runtime.symbols.text(word.symbol());
    here_ = word.span;
    host_.require_format(format);
    here_ = statement.span;
    return Output{format, evaluate(operand, frame), operand.span, file.tree.documentation_of(statement)};
  }
  return std::nullopt;
}

File& Evaluator::load_import(const Node& node, const Frame& frame) {
  const std::string_view path = frame.file.tree.string(frame.child(node, 0));
  const auto library_text = library_source(path);
  here_ = frame.child(node, 0).span;
  FoundFile found{std::string(path), std::string(path)};
  try {
    if (!library_text) found = host_.find(path, *frame.file.tree.file);
  } catch (Failure& failure) {
    const std::string help =
        suggestion(path, library_paths(), path.starts_with("std/") ? "the standard library has" : "");
    if (!help.empty()) failure.diagnostics.front().help = help;
    throw;
  }
  if (const auto known = files_by_identity_.find(found.identity); known != files_by_identity_.end())
    return *known->second;
  const SourceFile& source =
      runtime.sources.add(found.path, library_text ? std::string(*library_text) : host_.read(found));
  const std::string_view name = path.starts_with('/') ? path.substr(path.rfind('/') + 1) : path;
  enter(node.span, Entry::import);
  File& file = run_source(
      source, {.name = std::string(name), .identity = found.identity, .is_library = library_text.has_value()},
      ParseMode::file);
  activations_.pop_back();
  return file;
}

Value Evaluator::import(const Node& node, const Frame& frame) {
  auto known = imported_.find(&node);
  if (known == imported_.end()) {
    File* loaded = &load_import(node, frame);
    known = imported_.emplace(&node, loaded).first;
    frame.file.imports.push_back(loaded);
  }
  const File& file = *known->second;
  if (file.finished || node.has(NodeFlag::in_module)) return file.bindings();
  constexpr std::ptrdiff_t most_shown = 8;
  std::string cycle;
  const auto first = std::find(running_.begin(), running_.end(), &file);
  for (auto link = first; link != running_.end() && link - first <= most_shown; ++link) {
    cycle += cat(link - first < most_shown ? (*link)->tree.file->path() : "...", " -> ");
  }
  fail(error(node.span, cat("import cycle: ", cycle, file.tree.file->path()))
           .with_help("move what both files need into a third"));
}

Value Evaluator::include(const Node& node, const Frame& frame) {
  if (const auto known = included_.find(&node); known != included_.end()) return known->second;
  const Node& word = frame.child(node, 0);
  const Node& path = frame.child(node, 1);
  const std::string_view kind = runtime.symbols.text(word.symbol());
  here_ = word.span;
  host_.require_include_kind(kind);
  here_ = path.span;
  const FoundFile found = host_.find(frame.file.tree.string(path), *frame.file.tree.file);
  const std::pair key(word.symbol(), found.identity);
  if (!included_files_.contains(key)) {
    enter(node.span, Entry::include);
    const Value value = host_.include(kind, found, node.span.begin, runtime);
    activations_.pop_back();
    included_files_.emplace(key, value);
  }
  return included_[&node] = included_files_.at(key);
}

Value Evaluator::convert(const Node& node, const Frame& frame) {
  const Node& word = frame.child(node, 0);
  const std::string_view format = runtime.symbols.text(word.symbol());
  here_ = word.span;
  host_.require_format(format);
  const Value value = evaluate(frame.child(node, 1), frame);
  here_ = node.span;
  constexpr std::uint64_t cost_of_starting = 100;
  const Value text = host_.convert(format, value, node.span.begin, runtime);
  heap_.spend(cost_of_starting + text.size() / 4);
  return text;
}

}  // namespace ucg
