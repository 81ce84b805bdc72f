#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "grammar/constraints/runtime.hpp"
#include "grammar/eval/file.hpp"
#include "grammar/eval/host.hpp"
#include "grammar/syntax/parse.hpp"

namespace ucg {

/// A file's `out` statement.
struct Output {
  std::string_view format;
  Value value;
  Span span;
  Symbol documentation;
};

struct Assertion {
  bool ok;
  std::string description;
  /// The error to show if it is not ok.
  Diagnostic failure;
};

struct InterpreterOptions {
  /// Otherwise an unset variable is NULL, with a warning.
  bool strict = true;
  bool run_asserts = true;
  /// Otherwise a default is checked only when it is used. That is for files that have passed before.
  bool checks_defaults = true;
  /// For editors: errors go to the runtime's diagnostics instead of being thrown. A statement that
  /// fails binds absent values, and whatever uses one is passed over in silence.
  bool keep_going = false;
  bool record_references = false;
};

class Evaluator;

/// Evaluates files. Each method throws a Failure for bad input, and must run on the deep stack.
class Interpreter {
 public:
  Interpreter(Runtime& runtime, Host& host, InterpreterOptions options = {});
  ~Interpreter();

  /// Sets `defines.name` to a UCG expression, or to a bool for ON, OFF, TRUE and FALSE.
  void define(std::string_view name, std::string_view expression);

  /// Says that a define passes on a cache entry which nobody has set.
  void note_unset_entry(const std::string& define, const std::string& entry);

  File& run_file(const FoundFile& file);
  /// `path` is what diagnostics show, and what the host resolves imports from.
  File& run_text(std::string path, std::string text, ParseMode mode, const Bindings& earlier = {});

  /// Evaluates the file's `out`, if it has one. That is the last thing to run, so a define that has not
  /// been read by then may get a warning.
  std::optional<Output> output(File& file);
  /// Runs `work`, which builds or checks values. A failure in a rule or a default gets the calls that led to
  /// it.
  void with_context(const std::function<void()>& work);

  /// The bindings that hold data, as a tuple: no funcs, modules, constraints or whole files.
  Value data_bindings(const File& file);

  /// Those that have run, in order.
  std::vector<Assertion>& assertions();
  /// Fails with each assertion that did not hold.
  void require_assertions();

  /// Every file that has been read, each once.
  const std::vector<std::unique_ptr<File>>& files() const;

 private:
  std::unique_ptr<Evaluator> evaluator_;
};

/// Whether a top-level binding's value is data that belongs in an output.
inline bool is_exported(Value value) { return value.is_data() && !value.has_role(TupleRole::file); }

/// Whether a tuple that is bound to this name is a schema: `Server`, but not `server` or `DB`.
bool is_schema_name(std::string_view name);

}  // namespace ucg
