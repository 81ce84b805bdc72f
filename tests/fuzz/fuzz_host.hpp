#pragma once

#include <cstdint>
#include <cstdlib>

#include "codegen/cpp/code_formats.hpp"
#include "grammar/eval/interpreter.hpp"
#include "grammar/source/render.hpp"

namespace ucg::fuzz {

/// One fuzzer input: a program and, after a line `---`, the text of every file that it names.
class Run : public FormatHost {
 public:
  Run(const std::uint8_t* data, std::size_t size) : FormatHost({formats(), data_formats().readers}) {
    const std::string_view input(reinterpret_cast<const char*>(data), size);
    const std::size_t divider = input.find("\n---\n");
    program_ = input.substr(0, divider);
    if (divider != std::string_view::npos) other_ = input.substr(divider + 5);
  }

  /// Calls `use(file)` if the program evaluates. A failure must have a place, and must render.
  template <class Use>
  void evaluate(Use use) {
    try {
      File& file = interpreter.run_text("main.ucg", std::string(program_), ParseMode::snippet);
      at_place(Span::at(file.tree.file->position(0)), [&] { use(file); });
    } catch (const Failure& failure) {
      if (failure.diagnostics.empty() || !failure.diagnostics[0].span.known()) std::abort();
      runtime.diagnostics.add(failure);
    }
    for (const Diagnostic& diagnostic : runtime.diagnostics.all()) {
      if (render(runtime.sources, diagnostic).empty()) std::abort();
    }
  }

  FoundFile find(std::string_view path, const SourceFile& /*from*/) override {
    return {std::string(path), cat("/", path)};
  }
  std::string read(const FoundFile& /*file*/) override { return std::string(other_); }
  Variables environment() override { return {{"UCG_CASE", "blue"}}; }
  std::string advice_for_variable(std::string_view /*name*/) override { return "set it"; }
  void trace(std::string_view /*line*/) override {}

  /// Small, so that a run that goes to a limit is still quick.
  Runtime runtime{{.memory = 2'000'000, .steps = 50'000, .output = 200'000}};
  Interpreter interpreter{runtime, *this};

 private:
  std::string_view program_;
  std::string_view other_;
};

}  // namespace ucg::fuzz
