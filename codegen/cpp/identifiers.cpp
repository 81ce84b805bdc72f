#include "codegen/cpp/identifiers.hpp"

#include <algorithm>

#include "grammar/base/unicode.hpp"
#include "grammar/source/diagnostic.hpp"

namespace ucg::cpp {
namespace {

/// Inside a namespace with one of these names, generated code could not reach the real one.
bool is_needed_namespace(std::string_view name) { return name == "std" || name == "ucg" || name == "boost"; }

}  // namespace

std::string identifier(std::string_view name) {
  std::string text = name.empty() ? "_" : is_digit(name[0]) ? "n" : "";
  for (const char c : name) {
    if (!is_continuation(c)) text += is_identifier_char(c) ? c : '_';
  }
  // Compilers and their libraries keep macros and keywords among the names that start like this.
  const bool reserved = text.size() > 1 && text[0] == '_' && (text[1] == '_' || is_upper(text[1])) &&
                        std::any_of(text.begin(), text.end(), is_letter);
  if (reserved || is_taken_by_cpp(text)) text += '_';
  if (reserved && text.ends_with("__") && !text.ends_with("___")) text += '_';
  return text;
}

std::string pascal_case(std::string_view name) {
  std::string text;
  bool starts_word = true;
  for (const char c : name) {
    const bool is_kept = is_letter(c) || is_digit(c);
    if (is_kept) text += starts_word ? to_upper(c) : c;
    starts_word = !is_kept;
  }
  return text;
}

std::string default_namespace(std::string_view file_name) {
  if (file_name.starts_with('<')) file_name = file_name.substr(1, file_name.size() - 2);
  const std::string stem = identifier(file_name.substr(0, std::max<std::size_t>(file_name.rfind('.'), 1)));
  return cat("cfg::", stem, is_needed_namespace(stem) ? "_" : "");
}

std::string namespace_problem(std::string_view name_space) {
  for (std::size_t from = 0;;) {
    const std::size_t end = name_space.find("::", from);
    const std::string_view part = name_space.substr(from, end - from);
    if (identifier(part) != part) return cat(ticked(part), " cannot name a C++ namespace");
    if (is_needed_namespace(part))
      return cat("a namespace called ", ticked(part), " would hide the real one");
    if (end == std::string_view::npos) return "";
    from = end + 2;
  }
}

}  // namespace ucg::cpp
