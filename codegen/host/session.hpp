#pragma once

#include <functional>

#include "codegen/host/exit_code.hpp"
#include "codegen/host/file_host.hpp"
#include "codegen/host/output_files.hpp"
#include "grammar/eval/interpreter.hpp"

namespace ucg {

struct Depfile {
  std::string path;
  /// What its rule is for, if not the last output.
  std::optional<std::string> target;
};

/// The evaluation of one file for a command, and the reporting of what goes wrong with it.
class Session {
 public:
  explicit Session(const ToolSettings& settings, bool run_asserts = true);

  /// Sets the defines, runs `work`, and prints every diagnostic.
  ExitCode run(const std::function<void()>& work);

  /// Evaluates a file, or standard input for "-".
  File& load(const std::string& path);
  /// Writes the outputs and, if one is asked for, a depfile for the last of them.
  /// Under --werror, a warning stops this.
  void write(std::vector<OutputFile> outputs, const std::optional<Depfile>& depfile);

  Runtime runtime;
  FileHost host;
  Interpreter interpreter;

 private:
  void fail_on_warnings() const;
  void print_diagnostics();

  const ToolSettings& settings_;
};

/// Prints a failure that belongs to no file.
void report(const Failure& failure);

}  // namespace ucg
