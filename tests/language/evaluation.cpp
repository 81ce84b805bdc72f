#include "tests/language/evaluation.hpp"

#include <boost/json/parse.hpp>
#include <boost/json/serialize.hpp>

#include "codegen/cpp/code_formats.hpp"
#include "codegen/host/file_host.hpp"
#include "grammar/eval/interpreter.hpp"
#include "grammar/platform/deep_stack.hpp"
#include "grammar/source/render.hpp"

namespace ucg::test {

Evaluation evaluate(const std::string& name, const std::string& text, ParseMode mode) {
  const ToolSettings settings{.variables = {{"UCG_CASE", "blue"}}, .hermetic = true};
  FileHost host(settings);
  Runtime runtime;
  Interpreter interpreter(runtime, host);
  Evaluation result;
  try {
    run_on_deep_stack([&] {
      File& file = interpreter.run_text(name, text, mode);
      const auto output = interpreter.output(file);
      interpreter.require_assertions();
      const Value value = file.last_value.value_or(output ? output->value : interpreter.data_bindings(file));
      result.json = encode(format_named("json"), value, runtime, name).text();
      if (output) encode(format_named(output->format), output->value, runtime, name);
    });
    result.ok = true;
  } catch (const Failure& failure) {
    runtime.diagnostics.add(failure);
  }
  for (const Diagnostic& diagnostic : runtime.diagnostics.all())
    result.messages += render(runtime.sources, diagnostic);
  return result;
}

bool same_json(const std::string& first, const std::string& second) {
  return serialize(boost::json::parse(first)) == serialize(boost::json::parse(second));
}

}  // namespace ucg::test
