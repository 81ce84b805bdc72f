#pragma once

// One load, as both a program and `ucg load` make it: each layer is read and given to the overlay, which
// builds the value, and that is bound to the program's struct.

#include "codegen/loader/include/ucg/layers.hpp"
#include "codegen/model/binding.hpp"
#include "codegen/model/loadable.hpp"
#include "codegen/settings/overlay.hpp"
#include "grammar/eval/interpreter.hpp"

namespace ucg::loader {

using settings::Setting;

class Loading {
 public:
  /// `variables` is called for each layer of variables. `remaining` gets the words of the command line that
  /// are for no setting.
  Loading(const model::Loadable& start, Interpreter& interpreter, Runtime& runtime,
          std::function<Host::Variables()> variables, std::vector<std::string>& remaining);

  /// Gives nothing after `--help`. Throws a Failure with all that is wrong; warnings go to the runtime.
  std::optional<model::Bound> run(std::span<const layer* const> layers);

  std::string help;

 private:
  /// Gives whether it ended with no Failure, whose errors go to `faults_`.
  bool attempt(const std::function<void()>& work);

  // file_layer.cpp
  void add_file(const layer& source);

  // text_layers.cpp
  void add_variables(std::string_view prefix);
  void add_arguments(const layer& arguments);
  void add_set(const layer& setting);
  /// Each of these two gives how many of the words it has used.
  std::size_t add_flag(std::span<const std::string> words, bool keeps_unknown);
  std::size_t add_bare_flag(settings::Target target, std::span<const std::string> words);
  void add_negated(settings::Target target, const std::string& label, bool has_value);
  void add_text(settings::Target target, std::string label, std::string_view text);
  Span place_named(std::string_view label);
  void refuse(std::string_view label, std::string message, std::string advice);
  void warn(std::string_view label, std::string message, std::string advice);

  // help.cpp
  std::string help_text();

  const model::Loadable& start_;
  Interpreter& interpreter_;
  Runtime& runtime_;
  std::function<Host::Variables()> variables_;
  std::vector<std::string>& remaining_;
  const Setting top_;
  settings::Overlay overlay_;
  settings::Names flags_;
  settings::Names variable_names_;
  std::vector<Diagnostic> faults_;

  /// For the help.
  bool asks_for_help_ = false;
  std::string_view program_;
  std::vector<std::string_view> prefixes_;
};

// layer_secrets.cpp keeps the secrets in an operator's file out of messages, which quote its lines. Building
// hides only those that reach a `secret`; a file may also have one that a later layer replaces, one under a
// wrong key, or one in text that does not parse.

/// For a file that was read, whose keys start at `first_key` in the runtime's, with the reader's warnings.
void conceal_in_layer(Value value, const Setting& top, const SourceFile& file, std::size_t first_key,
                      std::span<Diagnostic> warnings);

/// For one that was not: no line of it is quoted, and the faults lose what they repeat of it, but for
/// the `known_names` symbols that there were before.
void conceal_unread_layer(const SourceFile& file, std::size_t known_names, std::span<Diagnostic> faults,
                          std::span<Diagnostic> warnings, Runtime& runtime);

}  // namespace ucg::loader
