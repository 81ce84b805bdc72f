#pragma once

// The NAME of `ucg load` and `ucg schema`.

#include "codegen/host/session.hpp"
#include "codegen/model/loadable.hpp"

namespace ucg::cli {

/// Evaluates a file, and models it as `ucg gen` does.
class ModelledFile {
 public:
  /// `name` gets a schema even if the file's header would not have it.
  ModelledFile(const std::string& path, const std::string& name, Session& session);

  /// Fails unless it is a constraint on a tuple, or a tuple that has one.
  const model::Loadable& loadable() const;
  /// Null unless it is a constraint of any other kind.
  const Constraint* other_constraint() const;

 private:
  const model::Loadable* find() const;

  std::string name_;
  const Runtime& runtime_;
  File& file_;
  model::Exports exports_;
  model::Model model_;
  std::vector<model::Loadable> loadables_;
};

}  // namespace ucg::cli
