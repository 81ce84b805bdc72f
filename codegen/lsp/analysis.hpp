#pragma once

#include <functional>
#include <map>
#include <set>

#include "codegen/host/file_host.hpp"
#include "grammar/eval/interpreter.hpp"

namespace ucg::lsp {

/// The text of each open document, by the identity of its file.
using Buffers = std::map<std::string, std::string>;

/// The same for every path to a file, whether or not it has been saved yet.
std::string identity_of(const std::string& path);

/// The file system, with open documents in front of it.
class BufferHost : public FileHost {
 public:
  BufferHost(const ToolSettings& settings, const Buffers& buffers) : FileHost(settings), buffers_(buffers) {}

  FoundFile find(std::string_view path, const SourceFile& from) override;
  std::string read(const FoundFile& file) override;
  void trace(std::string_view /*line*/) override {}

  /// Whether it was asked about this file, found or not.
  bool looked_for(const std::string& identity) const { return looked_for_.contains(identity); }

 protected:
  bool exists(const std::string& path) const override;

 private:
  const Buffers& buffers_;
  mutable std::set<std::string> looked_for_;
};

/// One document, evaluated as far as its mistakes allow, with all that it imports.
class Analysis {
 public:
  /// `settings` and `buffers` must outlive it.
  Analysis(const ToolSettings& settings, const Buffers& buffers, const std::string& path);

  const File& file() const { return *file_; }
  const SourceFile& source() const { return *file_->tree.file; }
  const File* file_at(Position position) const;
  /// Whether the position is in a file that an editor can open.
  bool can_open(Position position) const;

  /// The last value or binding of `text`, as if that stood in `beside`. Absent if it fails.
  Value evaluate(const File& beside, std::string text, const Bindings& bindings = {});
  /// The type in this document's header, or else in that of the file where the value was written.
  std::optional<std::string> cpp_type(std::string_view name, Value value);

  Runtime runtime;
  BufferHost host;
  std::vector<Diagnostic> diagnostics;
  std::optional<Output> output;

 private:
  void record_failure(const std::function<void()>& work);

  Interpreter interpreter_;
  File* file_ = nullptr;
};

}  // namespace ucg::lsp
