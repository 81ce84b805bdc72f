#pragma once

// One load, as both a program and `ucg load` make it: each layer is read and given to the overlay, which
// builds the value, and that is bound to the program's struct.

#include "codegen/loader/arguments.hpp"
#include "codegen/loader/data_files.hpp"
#include "codegen/model/binding.hpp"
#include "codegen/model/loadable.hpp"
#include "codegen/settings/overlay.hpp"
#include "grammar/eval/interpreter.hpp"

namespace ucg::loader {

using settings::Setting;

class Loading {
 public:
  /// `variables` is called for each layer of variables.
  Loading(const model::Loadable& start, Interpreter& interpreter, Runtime& runtime,
          std::function<Host::Variables()> variables);

  /// Gives nothing after `--help`. Throws a Failure with all that is wrong. Warnings go to the runtime, but
  /// for those of the layers that an update has kept, which have been shown before.
  std::optional<model::Bound> run(const Layers& layers);

  /// The layers without each `set` that others of the same setting make needless, so that a program which
  /// updates for years does not grow.
  Layers needed_of(const Layers& layers) const;

  const Setting top;
  std::string help;
  /// The words of the command line that are for no setting.
  std::vector<std::string> remaining;

 private:
  /// Gives whether it ended with no Failure, whose errors go to `faults_`.
  bool attempt(const std::function<void()>& work);
  void add(Layer& layer, const Layers& all);
  model::Bound build();

  // file_layers.cpp
  /// A folder may be missing.
  void check_folder(const Layer& layer, const Trouble& trouble);
  void add_directory(Layer& layer);
  void add_flagged_files(Layer& layer, const Layers& all);

  // text_layers.cpp
  const CommandLine& command_line_of(const Layer& arguments, const Layers& all);
  void add_arguments(const CommandLine& command_line);
  void add_set(const Layer& layer);
  void add_variables(Layer& layer);
  std::optional<settings::Target> find_variable(std::string_view name, std::string_view prefix);
  void add_secret_files(Layer& layer);
  void add_secret(settings::Target target, std::string label, const FileContents& file);
  /// Gives false if the text counts as not given.
  bool add_text(settings::Target target, std::string label, std::string_view text);
  Span place_named(std::string_view label);
  void refuse(std::string_view label, std::string message, std::string advice);
  void warn(std::string_view label, std::string message, std::string advice);

  const model::Loadable& start_;
  Interpreter& interpreter_;
  Runtime& runtime_;
  std::function<Host::Variables()> variables_;
  settings::Overlay overlay_;
  DataFiles files_;
  settings::Names flags_;
  settings::Names variable_names_;
  std::map<const Layer*, CommandLine> command_lines_;
  /// The path of each `set` that replaces a scalar, and has no say in any arm.
  std::map<const Layer*, std::string> plain_sets_;
  std::vector<Diagnostic> faults_;
};

}  // namespace ucg::loader
