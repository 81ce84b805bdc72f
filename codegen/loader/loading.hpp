#pragma once

// One load, as both a program and `ucg load` make it.

#include "codegen/loader/include/ucg/layers.hpp"
#include "codegen/loader/places.hpp"
#include "codegen/model/binding.hpp"
#include "codegen/model/loadable.hpp"
#include "grammar/eval/interpreter.hpp"

namespace ucg::loader {

struct Loading {
  const model::Loadable& start;
  Interpreter& interpreter;
  Places places;
  /// Called for each layer of variables.
  std::function<Host::Variables()> variables;
  /// Gets the words of the command line that are for no setting.
  std::vector<std::string>& remaining;

  /// Gives nothing after `--help`. Throws a Failure with all that is wrong; warnings go to the runtime.
  std::optional<model::Bound> run(std::span<const layer* const> layers);

  std::string help = {};
};

}  // namespace ucg::loader
