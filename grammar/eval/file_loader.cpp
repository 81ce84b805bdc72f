#include "grammar/eval/file_loader.hpp"

#include "grammar/eval/forms.hpp"
#include "grammar/eval/private_names.hpp"
#include "grammar/platform/paths.hpp"
#include "grammar/source/suggest.hpp"
#include "grammar/std/library.hpp"

namespace ucg {

File& FileLoader::run_file(const FoundFile& found, std::string name) {
  if (const auto known = files_by_identity_.find(found.identity); known != files_by_identity_.end())
    return *known->second;
  const SourceFile& source = runtime_.sources.add(found.path, evaluator_.host.read(found));
  return run(source, {.name = std::move(name), .identity = found.identity}, ParseMode::file);
}

File& FileLoader::run(const SourceFile& source, File&& prototype, ParseMode mode, const Bindings& earlier) {
  File& file = *files_.emplace_back(std::make_unique<File>(std::move(prototype)));
  ResolveOptions options{.is_library = file.is_library,
                         .record_references = evaluator_.options.record_references};
  for (const auto& binding : earlier) options.predeclared.push_back(binding.first);
  Diagnostics found;
  file.tree = parse(source, runtime_.symbols, found, mode);
  // After a syntax error, what the resolver finds is more often an echo than a second mistake.
  if (found.error_count() == 0 || evaluator_.options.keep_going)
    file.resolution = resolve(file.tree, runtime_.symbols, found, options);
  std::vector<Diagnostic> errors;
  for (Diagnostic& diagnostic : found.take()) {
    if (diagnostic.severity == Severity::error && !evaluator_.options.keep_going) {
      errors.push_back(std::move(diagnostic));
      continue;
    }
    if (diagnostic.severity == Severity::error) evaluator_.calls.add_context(diagnostic);
    runtime_.diagnostics.add(std::move(diagnostic));
  }
  if (!errors.empty()) {
    errors.resize(std::min(errors.size(), max_errors));
    std::stable_sort(errors.begin(), errors.end(),
                     [](const auto& a, const auto& b) { return a.span.begin < b.span.begin; });
    throw Failure(std::move(errors));
  }

  const FrameLayout& layout = file.resolution.layouts[0];
  file.literal_shapes.resize(file.resolution.plain_tuples);
  file.binding_shapes.resize(file.resolution.layouts.size());
  file.values = at_place(Span::at(source.position(0)), [&] {
    return runtime_.heap.allocate_tuple(file.shape_of_bindings(layout, runtime_.shapes),
                                        layout.bindings.size(), TupleRole::file);
  });
  if (file.is_library) evaluator_.calls.add_library_file(source);
  std::fill_n(file.values, layout.bindings.size(), Value::absent());
  for (const auto& binding : earlier) file.values[file.bound++] = binding.second;
  if (!file.identity.empty()) files_by_identity_[file.identity] = &file;
  running_.push_back(&file);
  run_statements(file);
  running_.pop_back();
  file.finished = true;
  return file;
}

void FileLoader::run_statements(File& file) {
  const FrameStack::Slots slots(evaluator_.stack, file.resolution.layouts[0].slots);
  const Frame frame{file, slots.data(), nullptr};
  for (const Node& statement : frame.children(file.tree.root)) {
    std::size_t binds = statement.kind == NodeKind::let || statement.kind == NodeKind::constraint ? 1 : 0;
    if (statement.kind == NodeKind::let && frame.child(statement, 0).kind == NodeKind::list)
      binds = frame.child(statement, 0).count;
    if (!evaluator_.options.keep_going) {
      eval::execute(evaluator_, statement, frame, file.values);
    } else if (!limit_reached_) {
      try {
        evaluator_.with_context([&] { eval::execute(evaluator_, statement, frame, file.values); });
      } catch (const Failure& failure) {
        runtime_.diagnostics.add(failure);
        std::fill_n(file.values + file.bound, binds, Value::absent());
        limit_reached_ = runtime_.heap.is_exhausted() || runtime_.diagnostics.error_count() > 10 * max_errors;
      }
    }
    file.bound += binds;
  }
}

File& FileLoader::load_import(const Node& node, const Frame& frame) {
  const std::string_view path = frame.file.tree.string(frame.child(node, 0));
  const auto library_text = library_source(path);
  FoundFile found{std::string(path), std::string(path)};
  try {
    if (!library_text) found = evaluator_.host.find(path, *frame.file.tree.file);
  } catch (Failure& failure) {
    const std::string help =
        suggestion(path, library_paths(), path.starts_with("std/") ? "the standard library has" : "");
    if (!help.empty()) failure.diagnostics.front().help = help;
    throw;
  }
  if (const auto known = files_by_identity_.find(found.identity); known != files_by_identity_.end())
    return *known->second;
  const SourceFile& source = runtime_.sources.add(
      found.path, library_text ? std::string(*library_text) : evaluator_.host.read(found));
  const std::string_view name = platform::is_absolute(path) ? platform::file_name(path) : path;
  evaluator_.calls.enter(node.span, CallChain::Entry::import);
  File& file = run(
      source, {.name = std::string(name), .identity = found.identity, .is_library = library_text.has_value()},
      ParseMode::file);
  evaluator_.calls.leave();
  return file;
}

Value FileLoader::import(const Node& node, const Frame& frame) {
  auto known = imported_.find(&node);
  if (known == imported_.end()) {
    File* loaded = at_place(frame.child(node, 0).span, [&] { return &load_import(node, frame); });
    known = imported_.emplace(&node, loaded).first;
    frame.file.imports.push_back(loaded);
  }
  File& file = *known->second;
  if (file.finished && file.shared.is(Kind::absent))
    file.shared = without_private_names(file.bindings(), runtime_);
  if (file.finished) return file.shared;
  if (node.has(NodeFlag::in_module)) return without_private_names(file.bindings(), runtime_);
  constexpr std::ptrdiff_t most_shown = 8;
  std::string cycle;
  const auto first = std::find(running_.begin(), running_.end(), &file);
  for (auto link = first; link != running_.end() && link - first <= most_shown; ++link) {
    cycle += cat(link - first < most_shown ? (*link)->tree.file->path() : "...", " -> ");
  }
  fail(error(node.span, cat("import cycle: ", cycle, file.tree.file->path()))
           .with_help("move what both files need into a third"));
}

Value FileLoader::include(const Node& node, const Frame& frame) {
  if (const auto known = included_.find(&node); known != included_.end()) return known->second;
  const Node& word = frame.child(node, 0);
  const Node& path = frame.last_child(node);
  const Constraint* row =
      node.count == 3 ? evaluator_.constraints.lower(frame.child(node, 1), frame) : nullptr;
  const std::string_view kind = runtime_.symbols.text(word.symbol());
  at_place(word.span, [&] { evaluator_.host.require_include_kind(kind); });
  const FoundFile found = at_place(
      path.span, [&] { return evaluator_.host.find(frame.file.tree.string(path), *frame.file.tree.file); });
  const std::tuple key(word.symbol(), row, found.identity);
  if (!included_files_.contains(key)) {
    evaluator_.calls.enter(node.span, CallChain::Entry::include);
    const Value value = at_place(
        node.span, [&] { return evaluator_.host.include(kind, row, found, node.span.begin, runtime_); });
    evaluator_.calls.leave();
    included_files_.emplace(key, value);
  }
  // The constraint may be another the next time.
  return row != nullptr ? included_files_.at(key) : included_[&node] = included_files_.at(key);
}

bool FileLoader::declares(const File& file, std::string_view name) const {
  return std::any_of(
      file.declarations().begin(), file.declarations().end(),
      [&](const Declaration& declaration) { return runtime_.symbols.text(declaration.name) == name; });
}

bool FileLoader::is_declared(const SourceFile& source, std::string_view name) const {
  return std::any_of(files_.begin(), files_.end(),
                     [&](const auto& file) { return file->tree.file == &source && declares(*file, name); });
}

bool FileLoader::will_bind(const SourceFile& source, std::string_view name) const {
  return std::any_of(running_.begin(), running_.end(),
                     [&](const File* file) { return file->tree.file == &source && declares(*file, name); });
}

void FileLoader::abandon_above(std::size_t depth) {
  for (; running_.size() > depth; running_.pop_back()) files_by_identity_.erase(running_.back()->identity);
}

}  // namespace ucg
