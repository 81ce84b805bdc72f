#pragma once

#include <functional>

#include "codegen/cli/file_host.hpp"
#include "codegen/cli/output_files.hpp"
#include "grammar/eval/interpreter.hpp"

namespace ucg::cli {

/// The evaluation of one file for a command, and the reporting of what goes wrong with it.
class Session {
 public:
  explicit Session(const Settings& settings, bool run_asserts = true);

  /// Sets the defines, runs `work`, and prints every diagnostic.
  ExitCode run(const std::function<void()>& work);

  /// Evaluates a file, or standard input for "-".
  File& load(const std::string& path);
  /// Runs `work`, giving `span` to a failure that has no place.
  static void at(Span span, const std::function<void()>& work);
  /// Writes the outputs and, if one is asked for, a depfile for the last of them.
  /// Under --werror, a warning stops this.
  void write(std::vector<OutputFile> outputs, const Invocation& invocation);

  Runtime runtime;
  FileHost host;
  Interpreter interpreter;

 private:
  void fail_on_warnings() const;
  void print_diagnostics();

  const Settings& settings_;
};

/// The options that Session::write reads.
inline constexpr Option depfile_option = {"depfile", 0, "FILE",
                                          "write a Make rule that lists every file that was read"};
inline constexpr Option depfile_target_option = {"depfile-target", 0, "PATH",
                                                 "what that rule is for (the output)"};

/// Prints a failure that belongs to no file.
void report(const Failure& failure);

}  // namespace ucg::cli
