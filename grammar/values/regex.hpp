#pragma once

#include <map>
#include <memory>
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
  const re2::RE2& compile(Value pattern, Heap& heap);
  static bool search(const re2::RE2& regex, std::string_view text, Heap& heap);

 private:
  std::map<std::string_view, std::unique_ptr<re2::RE2>> compiled_;
};

}  // namespace ucg
