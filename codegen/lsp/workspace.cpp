#include "codegen/lsp/workspace.hpp"

#include "grammar/platform/paths.hpp"

namespace ucg::lsp {
namespace {

void forget_analysis(Document& document) {
  document.analysis.reset();
  document.is_published = false;
}

}  // namespace

void Workspace::set_text(const std::string& uri, std::string text, std::int64_t version) {
  const auto [entry, is_new] = documents.try_emplace(uri);
  Document& document = entry->second;
  if (is_new) {
    // A document that is no file yet imports as if it lay at the top of the workspace.
    std::string name = uri;
    std::replace_if(
        name.begin(), name.end(), [](char c) { return c == '/' || (platform::has_drives && c == ':'); }, '_');
    document.path = path_of_uri(uri).value_or(cat(folders.empty() ? "." : folders[0], "/", name));
    document.identity = identity_of(document.path);
  }
  document.version = version;
  buffers_[document.identity] = std::move(text);
  forget_readers_of(document.identity);
}

void Workspace::close(const std::string& uri) {
  const auto closed = documents.extract(uri);
  if (!closed) return;
  const std::string& identity = closed.mapped().identity;
  if (std::none_of(documents.begin(), documents.end(),
                   [&](const auto& other) { return other.second.identity == identity; }))
    buffers_.erase(identity);
  forget_readers_of(identity);
}

void Workspace::configure(ToolSettings settings) {
  forget_analysis(unopened_);
  forget_analyses();
  settings_ = std::move(settings);
}

void Workspace::forget_analyses() {
  for (auto& entry : documents) forget_analysis(entry.second);
}

void Workspace::forget_readers_of(const std::string& identity) {
  for (auto& [uri, document] : documents) {
    if (!document.analysis || document.analysis->host.looked_for(identity)) forget_analysis(document);
  }
}

Document* Workspace::document_at(const std::string& uri) {
  if (const auto open = documents.find(uri); open != documents.end()) return &open->second;
  const auto path = path_of_uri(uri);
  return path ? &(unopened_ = {*path, identity_of(*path)}) : nullptr;
}

std::string Workspace::text_of(const Document& document) const {
  return BufferHost(settings_, buffers_).read({document.path, document.identity});
}

PointFinder Workspace::points_in(const SourceFile& file) const {
  const auto buffer = buffers_.find(identity_of(file.path()));
  return {file, buffer != buffers_.end() && buffer->second.starts_with("\xEF\xBB\xBF")};
}

Analysis& Workspace::analysis_of(Document& document) {
  if (!document.analysis) document.analysis = std::make_unique<Analysis>(settings_, buffers_, document.path);
  return *document.analysis;
}

std::string Workspace::uri_of(const std::string& path) const {
  const std::string identity = identity_of(path);
  for (const auto& [uri, document] : documents) {
    if (document.identity == identity) return uri;
  }
  return uri_of_path(platform::is_absolute(path) ? path : identity);
}

}  // namespace ucg::lsp
