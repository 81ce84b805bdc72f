#pragma once

#include <memory>

#include "codegen/lsp/analysis.hpp"
#include "codegen/lsp/coordinates.hpp"

namespace ucg::lsp {

struct Document {
  std::string path;
  std::string identity;
  std::int64_t version = 0;
  /// Null until it is needed, and again after each change to anything that it read.
  std::unique_ptr<Analysis> analysis;
  bool is_published = false;
};

/// The open documents, and the settings that they are evaluated with.
class Workspace {
 public:
  explicit Workspace(ToolSettings settings) : settings_(std::move(settings)) {}

  /// Opens the document, or changes it.
  void set_text(const std::string& uri, std::string text, std::int64_t version);
  void close(const std::string& uri);
  void configure(ToolSettings settings);
  /// For when files may have changed on disk.
  void forget_analyses();

  /// An open document, or else a file as it is on disk, until the next call. Null if the URI is neither.
  Document* document_at(const std::string& uri);
  /// Throws a Failure if it is not open and cannot be read.
  std::string text_of(const Document& document) const;
  PointFinder points_in(const SourceFile& file) const;
  Analysis& analysis_of(Document& document);
  /// The client's own spelling, if the file is open.
  std::string uri_of(const std::string& path) const;

  const ToolSettings& settings() const { return settings_; }
  const Buffers& buffers() const { return buffers_; }

  /// By URI.
  std::map<std::string, Document> documents;
  std::vector<std::string> folders;

 private:
  void forget_readers_of(const std::string& identity);

  ToolSettings settings_;
  Buffers buffers_;
  Document unopened_;
};

}  // namespace ucg::lsp
