#include "grammar/eval/display.hpp"

#include "grammar/base/unicode.hpp"
#include "grammar/constraints/describe.hpp"
#include "grammar/eval/interpreter.hpp"
#include "grammar/syntax/literals.hpp"
#include "grammar/values/callable.hpp"
#include "grammar/values/print.hpp"

namespace ucg {
namespace {

void display_data(Value value, const Runtime& runtime, std::size_t longest, std::size_t indent,
                  std::string& text) {
  constexpr std::size_t width = 80;
  constexpr std::size_t step = 4;
  const std::string line = preview(value, runtime, value.is_primitive() ? longest : width);
  if (value.is_primitive() || indent + line.size() <= width || indent > width / 2) {
    text += line;
    return;
  }
  const bool is_tuple = value.is(Kind::tuple);
  text += is_tuple ? '{' : '[';
  std::size_t line_start = 0;
  for (std::size_t i = 0; i < value.size(); ++i) {
    const Value item = value.items()[i];
    if (!is_tuple && i > 0 && item.is_number() && text.size() - line_start < width) {
      text += ' ';
    } else {
      line_start = text.size();
      text += cat("\n", std::string(indent + step, ' '));
    }
    if (text.size() > longest) {
      text += cat("// ", std::to_string(value.size() - i), " more");
      break;
    }
    if (is_tuple) {
      const std::string name = abbreviate(runtime.field_name(value, i), longest);
      text += cat(is_symbol(name) ? name : string_literal(name), " = ");
    }
    display_data(item, runtime, longest, indent + step, text);
    text += ',';
  }
  text += cat("\n", std::string(indent, ' '), is_tuple ? "}" : "]");
}

/// The keyword and the parameters, as they were written.
std::string heading_of(const Node& node, const File& file) {
  return std::string(file.tree.file->text({node.span.begin, file.tree.child(node, 0).span.end}));
}

}  // namespace

std::string display(Value value, const Runtime& runtime, std::size_t longest) {
  if (value.is(Kind::constraint)) return describe(value.as_constraint(), runtime);
  if (value.is(Kind::module))
    return abbreviate(heading_of(*value.as_module().node, *value.as_module().file), longest);
  if (value.is(Kind::func)) {
    const Func& func = value.as_func();
    return func.node != nullptr ? abbreviate(heading_of(*func.node, *func.file), longest)
                                : cat("func of ", counted(func.arity, "argument"));
  }
  std::string text;
  display_data(value, runtime, longest, 0, text);
  return text;
}

}  // namespace ucg
