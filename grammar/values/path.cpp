#include "grammar/values/path.hpp"

#include <vector>

#include "grammar/base/unicode.hpp"
#include "grammar/source/diagnostic.hpp"
#include "grammar/syntax/literals.hpp"

namespace ucg {

std::string Path::dotted() const {
  std::vector<const Path*> steps;
  for (const Path* step = this; step != nullptr && !step->is_nameless(); step = step->parent_)
    steps.push_back(step);
  std::string text;
  for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
    if (step != steps.rbegin()) text += '.';
    text += (*step)->index_ != no_index ? std::to_string((*step)->index_) : std::string((*step)->name_);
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
