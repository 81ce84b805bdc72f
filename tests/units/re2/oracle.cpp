// Says what the real RE2 does. Each line of the input is a pattern and a text, in hexadecimal.

#include <re2/re2.h>

#include <iostream>
#include <memory>
#include <vector>

namespace {

std::string from_hexadecimal(const std::string& digits) {
  std::string bytes;
  for (std::size_t i = 1; i < digits.size(); i += 2)
    bytes += static_cast<char>(std::stoi(digits.substr(i, 2), nullptr, 16));
  return bytes;
}

std::string verdict(const RE2& regex, const std::string& text) {
  if (!regex.ok()) return "invalid";
  std::vector<re2::StringPiece> groups(static_cast<std::size_t>(regex.NumberOfCapturingGroups()) + 1);
  if (!regex.Match(text, 0, text.size(), RE2::UNANCHORED, groups.data(), static_cast<int>(groups.size())))
    return "no";
  std::string found = "yes";
  for (auto group = groups.begin() + 1; group != groups.end(); ++group) {
    found += group->data() == nullptr
                 ? " -"
                 : " " + std::to_string(group->data() - text.data()) + "+" + std::to_string(group->size());
  }
  return found;
}

}  // namespace

int main() {
  std::string compiled = "none";
  std::unique_ptr<RE2> regex;
  for (std::string pattern, text; std::cin >> pattern >> text; compiled = pattern) {
    if (pattern != compiled) regex = std::make_unique<RE2>(from_hexadecimal(pattern), RE2::Quiet);
    std::cout << verdict(*regex, from_hexadecimal(text)) << '\n';
  }
}
