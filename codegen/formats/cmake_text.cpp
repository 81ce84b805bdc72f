#include "codegen/formats/cmake_text.hpp"

#include "codegen/formats/text_input.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/constraints/marks.hpp"

namespace ucg {
namespace {

/// What a `find_…` command leaves when it fails.
bool is_not_found(std::string_view text) { return text == "NOTFOUND" || text.ends_with("-NOTFOUND"); }

/// As `if(VARIABLE)` does.
Value read_cmake_truth(std::string_view text, Span place, Runtime& runtime) {
  std::string word(text);
  std::transform(word.begin(), word.end(), word.begin(), to_upper);
  const auto is_among = [&](std::initializer_list<std::string_view> words) {
    return std::find(words.begin(), words.end(), word) != words.end();
  };
  const bool is_false = is_among({"", "0", "OFF", "NO", "FALSE", "N", "IGNORE"}) || is_not_found(text);
  if (!is_false && !is_among({"ON", "YES", "TRUE", "Y"}) && std::all_of(text.begin(), text.end(), is_letter))
    runtime.diagnostics.add(
        warning(place, cat("CMake takes ", ticked(text), " for true")).with_help("write ON or OFF"));
  return Value::boolean(!is_false, place.begin);
}

}  // namespace

Value from_cmake(std::string text, const Constraint& constraint, Span place, Runtime& runtime) {
  const Traits& traits = constraint.traits;
  const bool is_unset = traits.may_be_absent && (text.empty() || means_null(text, constraint, runtime));
  if (traits.is_for_bools() && !is_unset) return read_cmake_truth(text, place, runtime);
  if (traits.allows(Kind::list) && !traits.is_refinement && !text.starts_with('[') && !text.starts_with('{'))
    std::replace(text.begin(), text.end(), ';', ',');
  return runtime.heap.string(text, place.begin);
}

Value read_cmake_text(Value text, const Constraint& constraint, const Path& path, Runtime& runtime) {
  const Span place = runtime.heap.span_of(text);
  if (constraint.traits.mentions(Marking::secret))
    conceal_secrets(text, runtime.constraints.secret(), runtime);
  const Value value = from_cmake(std::string(text.as_string()), constraint, place, runtime);
  if (!value.is(Kind::string)) return value;
  if (constraint.traits.may_be_absent &&
      (is_not_found(value.as_string()) || means_null(value.as_string(), constraint, runtime)))
    return Value::null(place.begin);
  TextReader reader(constraint, runtime);
  const Value read = reader.read(value, path);
  for (Diagnostic& each : reader.warnings) runtime.diagnostics.add(std::move(each));
  return read;
}

}  // namespace ucg
