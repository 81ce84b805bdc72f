#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "grammar/values/heap.hpp"

namespace ucg {

namespace regex {
class Searcher;
}

/// Compiles each regular expression once, and counts its work against the limits.
class Regexes {
 public:
  Regexes();
  ~Regexes();

  /// Fails at the pattern's origin if it is malformed.
  regex::Searcher& compile(Value pattern, Heap& heap, bool has_groups = false);
  /// Those of the first match, if there is one. A group that took no part in it is empty.
  std::optional<std::vector<std::optional<std::string_view>>> groups(Value pattern, std::string_view text,
                                                                     Heap& heap);
  static bool search(regex::Searcher& searcher, std::string_view text, Heap& heap);

 private:
  std::map<std::pair<std::string_view, bool>, std::unique_ptr<regex::Searcher>> compiled_;
};

}  // namespace ucg
