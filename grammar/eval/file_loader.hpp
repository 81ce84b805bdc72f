#pragma once

#include <map>
#include <memory>
#include <unordered_map>

#include "grammar/eval/file.hpp"
#include "grammar/eval/host.hpp"
#include "grammar/syntax/parse.hpp"

namespace ucg {

class Evaluator;

/// Parses and runs files, each once, and reads what they include.
class FileLoader {
 public:
  FileLoader(Evaluator& evaluator, Runtime& runtime) : evaluator_(evaluator), runtime_(runtime) {}

  File& run_file(const FoundFile& found, std::string name);
  File& run(const SourceFile& source, File&& prototype, ParseMode mode, const Bindings& earlier = {});
  Value import(const Node& node, const Frame& frame);
  Value include(const Node& node, const Frame& frame);

  const std::vector<std::unique_ptr<File>>& all() const { return files_; }
  bool is_declared(const SourceFile& source, std::string_view name) const;
  /// Whether that file is still running, and has a binding of that name.
  bool will_bind(const SourceFile& source, std::string_view name) const;

  std::size_t running_count() const { return running_.size(); }
  /// Forgets the files that a failure cut short, so that they can be imported again once they are mended.
  void abandon_above(std::size_t depth);

 private:
  bool declares(const File& file, std::string_view name) const;
  void run_statements(File& file);
  File& load_import(const Node& node, const Frame& frame);

  Evaluator& evaluator_;
  Runtime& runtime_;
  std::vector<std::unique_ptr<File>> files_;
  std::unordered_map<std::string, File*> files_by_identity_;
  std::vector<File*> running_;
  std::unordered_map<const Node*, File*> imported_;
  std::unordered_map<const Node*, Value> included_;
  std::map<std::tuple<Symbol, const Constraint*, std::string>, Value> included_files_;
  /// Even when keeping going, there is no use in going on.
  bool limit_reached_ = false;
};

}  // namespace ucg
