#include <cstdlib>
#include <sstream>

#include "codegen/cli/common_options.hpp"
#include "codegen/cli/repl_input.hpp"
#include "codegen/cpp/code_formats.hpp"
#include "codegen/host/file_io.hpp"
#include "codegen/host/version.hpp"
#include "grammar/eval/display.hpp"
#include "grammar/platform/process.hpp"
#include "grammar/source/suggest.hpp"
#include "grammar/syntax/unfinished.hpp"

namespace ucg::cli {
namespace {

constexpr std::string_view repl_help =
    "Type a statement, or an expression to see its value. The last `;` is optional.\n"
    "An unfinished entry goes on to the next line; Ctrl-C drops it.\n"
    "\n"
    "  #help      show this\n"
    "  #del NAME  forget a binding, so that the name can be bound again\n"
    "  #exit      leave, as Ctrl-D does\n";

std::string history_path(const ToolSettings& settings) {
  const std::string state = platform::process_variable("XDG_STATE_HOME");
  const std::string home = platform::process_variable("HOME");
  if (settings.hermetic) return "";
  if (state.starts_with('/')) return cat(state, "/ucg/history");
  return home.starts_with('/') ? cat(home, "/.local/state/ucg/history") : "";
}

class Repl {
 public:
  explicit Repl(ToolSettings settings) : settings_(std::move(settings)), session_(settings_) {}

  ExitCode run() {
    if (const ExitCode status = session_.run([] {}); status != success) return status;
    // They are set now, and Session::run would evaluate them again for every entry.
    settings_.defines.clear();
    if (is_interactive_) print_error(cat("ucg ", version, ". Type #help for help.\n"));
    const auto input = LineSource::open(history_path(settings_));
    for (std::string line; !leaving_;) {
      const LineSource::Result result = input->read(entry_.empty() ? "ucg> " : "...> ", line);
      if (result == LineSource::Result::line) {
        take(line);
        continue;
      }
      if (is_interactive_) print_error("\n");
      leaving_ = result == LineSource::Result::ended;
      if (leaving_) submit();
      drop_entry();
    }
    return is_interactive_ ? success : worst_;
  }

 private:
  void take(const std::string& line) {
    const std::size_t indent = line.find_first_not_of(" \t\r");
    if (indent != std::string::npos && line[indent] == '#' && !open_.in_string()) {
      submit();
      return attempt([&] { directive(line); });
    }
    if (may_be_complete_ && indent == 0 && line[0] != ';') submit();
    entry_ += cat(line, "\n");
    open_.add(cat(line, "\n"));
    may_be_complete_ = open_.brackets == 0 && !open_.in_string() && !is_unfinished(entry_);
    // In a script, an indented line may yet go on with an entry that has no `;`.
    const std::size_t last = line.find_last_not_of(" \t\r");
    if (may_be_complete_ && (is_interactive_ || last == std::string::npos || line[last] == ';')) submit();
  }

  void drop_entry() {
    entry_.clear();
    open_ = {};
    may_be_complete_ = false;
  }

  void submit() {
    if (!entry_.empty()) attempt([&] { evaluate(); });
    drop_entry();
  }

  void attempt(const std::function<void()>& work) {
    session_.runtime.heap.reset_steps();
    session_.interpreter.assertions().clear();
    worst_ = std::max(worst_, session_.run(work));
    // Outside the session, so that a closed output ends the program.
    print(std::exchange(shown_, {}));
  }

  void evaluate() {
    constexpr std::size_t longest_shown = std::size_t{1} << 20U;
    File& file = run_entry();
    const auto output = session_.interpreter.output(file);
    session_.interpreter.require_assertions();
    if (output) {
      at_place(output->span, [&] {
        shown_ = encode(format_named(output->format), output->value, session_.runtime, "repl").text();
      });
    }
    if (file.last_value) shown_ += cat(display(*file.last_value, session_.runtime, longest_shown), "\n");
    for (std::size_t i = bindings_.size(); i < file.bound; ++i)
      bindings_.emplace_back(file.declarations()[i].name, file.values[i]);
  }

  File& run_entry() {
    try {
      entry_.pop_back();
      return session_.interpreter.run_text("<repl>", entry_, ParseMode::snippet, bindings_);
    } catch (Failure& failure) {
      for (Diagnostic& diagnostic : failure.diagnostics) {
        // A name from this same entry has a note for where it was first bound.
        if (!diagnostic.message.ends_with("` is already bound") || !diagnostic.notes.empty()) continue;
        diagnostic.help = cat("to bind it again, first type ",
                              ticked(cat("#del ", session_.runtime.sources.text(diagnostic.span))));
      }
      throw;
    }
  }

  void directive(const std::string& line) {
    std::istringstream words(line);
    std::string word;
    std::string name;
    std::string extra;
    words >> word >> name >> extra;
    if (word == "#help" && name.empty()) {
      shown_ = repl_help;
    } else if (word == "#exit" && name.empty()) {
      leaving_ = true;
    } else if (word == "#del" && !name.empty() && extra.empty()) {
      forget(name);
    } else {
      fail(error({}, cat("cannot understand ", ticked(line)))
               .with_help("the commands are `#help`, `#del NAME` and `#exit`; a comment starts with `//`"));
    }
  }

  void forget(std::string_view name) {
    std::vector<std::string_view> names;
    for (const auto& binding : bindings_) names.push_back(session_.runtime.symbols.text(binding.first));
    const auto found = std::find(names.begin(), names.end(), name);
    if (found == names.end())
      fail(error({}, cat(ticked(name), " is not bound")).with_help(suggestion(name, names)));
    bindings_.erase(bindings_.begin() + (found - names.begin()));
  }

  ToolSettings settings_;
  Session session_;
  Bindings bindings_;
  bool is_interactive_ = input_is_terminal();
  bool leaving_ = false;
  ExitCode worst_ = success;

  std::string entry_;
  OpenEnd open_;
  bool may_be_complete_ = false;
  std::string shown_;
};

ExitCode run_repl(const Invocation& invocation) { return Repl(settings_from(invocation)).run(); }

}  // namespace

constinit const Command repl_command = {"repl", "", "evaluate what you type", {}, 0, 0, run_repl};

}  // namespace ucg::cli
