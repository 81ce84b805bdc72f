#pragma once

// A load inside a program. It evaluates the program's files again, as the generator did, and so comes to the
// same constraints and the same model. All of that is gone when the run is.

#include "codegen/loader/cells.hpp"
#include "codegen/loader/image.hpp"
#include "codegen/loader/loading.hpp"
#include "codegen/loader/snapshot.hpp"

namespace ucg::loader {

/// Each method throws a Failure for bad input, and must run on a stack of ucg's.
class ProgramRun {
 public:
  ProgramRun(const ucg_program& program, FormatSet formats);

  /// `index` says which of the program's starts. Gives false after `--help`.
  bool load(std::size_t index, const Layers& layers);

  // These are for a load that has given a value.
  Setting loaded() { return {*start_->constraint, bound_->value(), runtime_}; }
  /// Null if the program's struct is not one for the value.
  const void* make_struct(MakeStruct make, Arena& memory);
  void require_same_startup(const Snapshot& now, const Snapshot& older);
  std::string text(std::string_view format);

  Runtime& runtime() { return runtime_; }
  /// Empty until load() has evaluated the program's files.
  std::optional<Loading>& loading() { return loading_; }

 private:
  const model::Unit& evaluate();

  const Image image_;
  Runtime runtime_;
  ImageHost host_;
  Interpreter interpreter_;
  std::deque<model::Exports> exports_;
  model::Model model_;
  std::vector<model::Loadable> loadables_;
  const model::Loadable* start_ = nullptr;
  std::optional<Loading> loading_;
  std::optional<model::Bound> bound_;
};

}  // namespace ucg::loader
