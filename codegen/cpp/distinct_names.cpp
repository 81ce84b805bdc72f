#include "codegen/cpp/distinct_names.hpp"

#include <unordered_map>

#include "codegen/cpp/identifiers.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/source/diagnostic.hpp"

namespace ucg::cpp {
namespace {

std::string word_for(char32_t sign) {
  constexpr std::string_view signs = R"( !"#$%&'()*+,-./:;<=>?@[\]^`{|}~)";
  constexpr std::array<std::string_view, signs.size()> words = {
      "space",     "not",       "quote", "hash",     "dollar",  "percent",  "and",    "apostrophe",
      "lparen",    "rparen",    "star",  "plus",     "comma",   "minus",    "dot",    "slash",
      "colon",     "semicolon", "less",  "equal",    "greater", "question", "at",     "lbracket",
      "backslash", "rbracket",  "caret", "backtick", "lbrace",  "bar",      "rbrace", "tilde"};
  const std::size_t index = sign < 0x80 ? signs.find(static_cast<char>(sign)) : std::string_view::npos;
  return index < words.size() ? std::string(words[index]) : cat("u", hexadecimal(sign, 4));
}

std::string spelt_out(std::string_view name) {
  std::string text = name.empty() ? "empty" : "";
  bool after_word = false;
  while (!name.empty()) {
    const CodePoint c = first_code_point(name);
    const bool is_kept = is_identifier_char(name[0]);
    if ((after_word || !is_kept) && !text.empty() && !text.ends_with('_') && name[0] != '_') text += '_';
    text += is_kept ? std::string(1, name[0]) : word_for(c.value);
    after_word = !is_kept;
    name.remove_prefix(c.size);
  }
  return text;
}

}  // namespace

std::vector<std::string> claim_identifiers(const std::vector<Claim>& names, Scope& scope,
                                           std::string (*plain)(std::string_view)) {
  std::vector<std::string> identifiers;
  identifiers.reserve(names.size());
  std::unordered_map<std::string, std::size_t> changed;
  for (const Claim& name : names) {
    const std::string& wanted = identifiers.emplace_back(plain(name.written));
    if (wanted == name.written) {
      scope.try_claim(wanted, name);
    } else {
      ++changed[wanted];
    }
  }
  std::vector<std::size_t> losers;
  for (std::size_t i = 0; i < names.size() && !changed.empty(); ++i) {
    if (identifiers[i] != names[i].written &&
        (changed[identifiers[i]] > 1 || scope.try_claim(identifiers[i], names[i]) != nullptr))
      losers.push_back(i);
  }
  // By their text, so that moving a name changes no identifier.
  std::sort(losers.begin(), losers.end(),
            [&](std::size_t a, std::size_t b) { return names[a].written < names[b].written; });
  for (const std::size_t i : losers) {
    const std::string base = plain(spelt_out(names[i].written));
    identifiers[i] = base;
    for (std::size_t number = 2; scope.try_claim(identifiers[i], names[i]) != nullptr; ++number)
      identifiers[i] = cat(base, base.ends_with('_') ? "" : "_", std::to_string(number));
  }
  return identifiers;
}

}  // namespace ucg::cpp
