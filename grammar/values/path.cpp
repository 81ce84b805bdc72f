#include "grammar/values/path.hpp"

#include <vector>

#include "grammar/base/unicode.hpp"
#include "grammar/source/diagnostic.hpp"
#include "grammar/syntax/literals.hpp"

namespace ucg {

namespace {

/// The size of the quoted name that the text starts with, or 0 if it starts with none.
std::size_t quoted_size(std::string_view text) {
  if (!text.starts_with('"')) return 0;
  std::size_t at = 1;
  while (at < text.size() && text[at] != '"') at += text[at] == '\\' ? 2U : 1U;
  const bool ends_a_step =
      at + 1 == text.size() ||
      (at < text.size() && std::string_view(".[=").find(text[at + 1]) != std::string_view::npos);
  return ends_a_step ? at + 1 : 0;
}

/// The size of the `[12]` that the text starts with, or 0.
std::size_t bracketed_size(std::string_view text) {
  const std::size_t end = text.starts_with('[') ? text.find_first_not_of("0123456789", 1) : 0;
  const bool is_closed = end > 1 && end < text.size() && text[end] == ']';
  return is_closed && (end + 1 == text.size() || text[end + 1] == '.' || text[end + 1] == '[') ? end + 1 : 0;
}

bool needs_quotes(std::string_view name) {
  return name.empty() || name[0] == '"' || std::any_of(name.begin(), name.end(), [](char c) {
           return c == '.' || c == '[' || c == '=' || static_cast<unsigned char>(c) < ' ';
         });
}

}  // namespace

std::string path_with(std::string_view path, std::string_view name) {
  return cat(path, path.empty() ? "" : ".", needs_quotes(name) ? string_literal(name) : name);
}

std::string path_of(std::span<const Step> steps, const Symbols& symbols) {
  std::string path;
  for (const Step step : steps)
    path = path_with(path, step.is_item() ? std::to_string(step.item) : symbols.text(step.name));
  return path;
}

std::string take_step(std::string_view& path) {
  std::string name;
  std::size_t size = quoted_size(path);
  if (size > 0) {
    Diagnostics unknown_escapes;
    name = read_string(path.substr(0, size), 0, unknown_escapes);
  } else if (size = bracketed_size(path); size > 0) {
    name = path.substr(1, size - 2);
  } else {
    while (size < path.size() && path[size] != '.' && bracketed_size(path.substr(size)) == 0) ++size;
    name = path.substr(0, size);
  }
  path.remove_prefix(size + (path.substr(size).starts_with('.') ? 1 : 0));
  return name;
}

std::size_t path_size(std::string_view assignment) {
  std::size_t at = quoted_size(assignment);
  while (at < assignment.size() && assignment[at] != '=')
    at += 1 + (assignment[at] == '.' ? quoted_size(assignment.substr(at + 1)) : 0);
  return at;
}

bool paths_meet(std::string_view a, std::string_view b) {
  if (a.size() > b.size()) std::swap(a, b);
  return a.empty() || (b.starts_with(a) && (a.size() == b.size() || b[a.size()] == '.'));
}

std::string spelt_name(std::string_view name, Spelling spelling) {
  std::string text;
  for (const char c : name) {
    const bool is_ascii = static_cast<unsigned char>(c) < 0x80;
    if (spelling <= Spelling::flag) {
      text += spelling == Spelling::flag && c == '_' ? '-' : c;
    } else if (is_identifier_char(c) || (spelling == Spelling::variable && !is_ascii)) {
      text += spelling == Spelling::macro ? c : to_upper(c);
    } else if (spelling != Spelling::macro || !is_continuation(c)) {
      text += '_';
    }
  }
  return text;
}

std::string spelt(std::string_view path, Spelling spelling) {
  const char separator = spelling <= Spelling::flag ? '.' : '_';
  const bool keeps_quotes = spelling == Spelling::path || spelling == Spelling::flag;
  std::string text;
  for (std::string_view rest = path; !rest.empty();) {
    if (rest.size() < path.size()) text += separator;
    const bool is_quoted = keeps_quotes && quoted_size(rest) > 0;
    const std::string name = take_step(rest);
    text += is_quoted ? path_with("", name) : spelt_name(name, spelling);
  }
  return path.ends_with('.') ? text + separator : text;
}

std::string Path::dotted() const {
  std::vector<const Path*> steps;
  for (const Path* step = this; step != nullptr && !step->is_nameless(); step = step->parent_)
    steps.push_back(step);
  std::string text;
  for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
    if (step != steps.rbegin()) text += '.';
    text += (*step)->index_ != no_index ? std::to_string((*step)->index_) : path_with("", (*step)->name_);
  }
  return text;
}

std::string Path::describe() const {
  constexpr std::size_t kept_at_each_end = 8;
  constexpr std::size_t longest_name = 60;
  std::vector<const Path*> steps;
  const Path* root = this;
  for (; root->parent_ != nullptr; root = root->parent_) steps.push_back(root);
  std::string text = abbreviate(root->name_, longest_name);
  for (std::size_t i = steps.size(); i-- > 0;) {
    const Path& step = *steps[i];
    if (i >= kept_at_each_end && steps.size() - i > kept_at_each_end) {
      if (i == kept_at_each_end) text += "…";
    } else if (step.index_ != no_index) {
      text += cat("[", std::to_string(step.index_), "]");
    } else {
      const std::string name = abbreviate(step.name_, longest_name);
      text += cat(text.empty() ? "" : ".", is_symbol(name) ? name : string_literal(name));
    }
  }
  return text.empty() ? "the value" : cat("`", text, "`");
}

}  // namespace ucg
