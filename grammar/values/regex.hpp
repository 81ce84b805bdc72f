#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "grammar/values/heap.hpp"

namespace re2 {
class RE2;
}

namespace ucg {

/// Compiles each regular expression once.
class Regexes {
 public:
  Regexes();
  ~Regexes();

  /// Fails at the pattern's origin if it is malformed.
  const re2::RE2& compile(Value pattern, Heap& heap, bool has_groups = false);
  /// Those of the first match, if there is one. A group that took no part in it is empty.
  std::optional<std::vector<std::optional<std::string_view>>> groups(Value pattern, std::string_view text,
                                                                     Heap& heap);
  static bool search(const re2::RE2& regex, std::string_view text, Heap& heap);

 private:
  std::map<std::pair<std::string_view, bool>, std::unique_ptr<re2::RE2>> compiled_;
};

}  // namespace ucg
