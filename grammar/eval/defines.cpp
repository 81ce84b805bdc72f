// Reads the text of `-D name=…`.

#include "grammar/base/unicode.hpp"
#include "grammar/eval/forms.hpp"

namespace ucg::eval {
namespace {

Span noted_as_define(const SourceFile& source, Runtime& runtime) {
  const Span whole{source.position(0), source.position(source.text().size())};
  Span& all = runtime.order.defines;
  all = {all.known() ? all.begin : whole.begin, whole.end + 1};
  return whole;
}

void define_variable(Evaluator& evaluator, std::string_view name, std::string_view text) {
  Runtime& runtime = evaluator.runtime;
  const Span whole =
      noted_as_define(runtime.sources.add_labelled(cat("<", name, ">"), std::string(text)), runtime);
  if (find_invalid_utf8(text)) fail(whole, "this is not valid UTF-8");
  evaluator.builtins.define(runtime.symbols.intern(name), runtime.heap.string(text, whole.begin), true);
}

}  // namespace

void define(Evaluator& evaluator, std::string_view name, std::string_view expression) {
  Runtime& runtime = evaluator.runtime;
  if (expression.starts_with(variable_text_mark))
    return define_variable(evaluator, name, expression.substr(variable_text_mark.size()));
  const std::string label = cat("<-D ", name, ">");
  const auto advice = [&] {
    return cat(
        "for a str, put it in double quotes, and keep them from the shell: -D '", name, "=\"",
        abbreviate(expression, 60),
        "\"'. Or pass it as it is with --define-str (STRING_DEFINES in CMake, `string_defines` in Bazel)");
  };
  std::string_view text = expression;
  if (text == "ON" || text == "TRUE") text = "true";
  if (text == "OFF" || text == "FALSE") text = "false";
  const SourceFile& source = runtime.sources.add(label, std::string(text));
  const Span whole = noted_as_define(source, runtime);
  if (is_symbol(text) && text != "true" && text != "false" && text != "NULL") {
    fail(error(whole, cat("the value of ", ticked(name), " is the bare word ", ticked(text)))
             .with_help(advice()));
  }
  try {
    const File& file = evaluator.files.run(source, {.name = label}, ParseMode::snippet);
    if (!file.last_value || file.tree.root.count != 1)
      fail(whole, cat("the value of ", ticked(name), " must be one expression"));
    evaluator.builtins.define(runtime.symbols.intern(name), *file.last_value);
  } catch (Failure& failure) {
    const bool looks_like_text = text.find_first_of("\"([{") == std::string_view::npos;
    if (looks_like_text && !failure.diagnostics.empty()) {
      failure.diagnostics.resize(1);
      failure.diagnostics[0].help = advice();
    }
    throw;
  }
}

}  // namespace ucg::eval
