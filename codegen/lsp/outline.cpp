#include "codegen/lsp/outline.hpp"

#include <filesystem>

#include "codegen/host/file_io.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/platform/paths.hpp"

namespace ucg::lsp {
namespace {

SymbolKind symbol_kind_of(const Node& owner, const Node& value, std::string_view name) {
  if (owner.kind == NodeKind::constraint) return SymbolKind::type;
  if (value.kind == NodeKind::func || value.kind == NodeKind::macro) return SymbolKind::function;
  if (value.kind == NodeKind::module) return SymbolKind::module;
  if (value.kind == NodeKind::import) return SymbolKind::imported_file;
  if (owner.kind == NodeKind::field) return SymbolKind::field;
  return value.kind == NodeKind::tuple && is_schema_name(name) ? SymbolKind::type : SymbolKind::constant;
}

std::vector<OutlineEntry> entries_in(const Tree& tree, const Node& holder, unsigned depth) {
  std::vector<OutlineEntry> entries;
  if (depth == 0) return entries;
  if (holder.kind == NodeKind::module || holder.kind == NodeKind::chain)
    return entries_in(tree, tree.last_child(holder), depth);
  if (holder.kind != NodeKind::block && holder.kind != NodeKind::tuple && holder.kind != NodeKind::copy)
    return entries;
  for (const Node& owner : tree.children(holder)) {
    const auto add = [&](Span name_span, bool has_children) {
      const Node& value = tree.last_child(owner);
      const std::string_view name = tree.file->text(name_span);
      entries.push_back({name, symbol_kind_of(owner, value, name), owner.span, name_span,
                         entries_in(tree, value, has_children ? depth - 1 : 0)});
    };
    if (owner.kind == NodeKind::field || owner.kind == NodeKind::output) {
      add(tree.file->token_span(Span::at(owner.span.begin)), true);
    } else if (owner.kind == NodeKind::let || owner.kind == NodeKind::constraint) {
      const Node& target = tree.child(owner, 0);
      if (target.kind != NodeKind::list) add(target.span, true);
      for (const Node& word : tree.children(target)) add(word.span, false);
    }
  }
  return entries;
}

bool has_letters_in_order(std::string_view name, std::string_view query) {
  for (const char c : name) {
    if (!query.empty() && to_lower(c) == to_lower(query[0])) query.remove_prefix(1);
  }
  return query.empty();
}

/// Hidden and linked folders are passed over, as on the command line. So is what cannot be read.
void add_source_files(const std::string& folder, std::set<std::string>& identities) {
  namespace fs = std::filesystem;
  // An editor may take a whole home folder for the workspace.
  std::size_t entries_left = 200'000;
  std::error_code problem;
  for (fs::recursive_directory_iterator entry(platform::to_path(folder),
                                              fs::directory_options::skip_permission_denied, problem);
       entry != fs::recursive_directory_iterator() && entries_left-- > 0; entry.increment(problem)) {
    if (platform::to_text(entry->path().filename()).starts_with('.')) {
      entry.disable_recursion_pending();
    } else if (entry->path().extension() == ".ucg" && entry->is_regular_file(problem)) {
      identities.insert(identity_of(platform::to_text(entry->path())));
    }
  }
}

std::string text_or_nothing(const std::string& identity, const Buffers& buffers) {
  try {
    return buffers.contains(identity) ? buffers.at(identity) : read_file(identity);
  } catch (const Failure&) {
    return "";
  }
}

}  // namespace

std::vector<OutlineEntry> outline_of(const Tree& tree, unsigned depth) {
  return entries_in(tree, tree.root, depth);
}

void search_symbols(const std::vector<std::string>& folders, const Buffers& buffers, std::string_view query,
                    const std::function<void(const SourceFile&, const OutlineEntry&)>& found) {
  std::size_t symbols_left = 5000;
  std::set<std::string> identities;
  for (const auto& buffer : buffers) identities.insert(buffer.first);
  for (const std::string& folder : folders) add_source_files(folder, identities);
  for (const std::string& identity : identities) {
    Sources sources;
    Symbols symbols;
    Diagnostics ignored;
    const Tree tree = parse(sources.add(identity, text_or_nothing(identity, buffers)), symbols, ignored);
    for (const OutlineEntry& entry : outline_of(tree, 1)) {
      if (is_reserved(entry.name) || !has_letters_in_order(entry.name, query)) continue;
      found(*tree.file, entry);
      if (--symbols_left == 0) return;
    }
  }
}

}  // namespace ucg::lsp
