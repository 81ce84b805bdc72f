#pragma once

#include <string>

#include "grammar/syntax/parse.hpp"

namespace ucg::test {

struct Evaluation {
  bool ok = false;
  std::string json;
  /// Every diagnostic, as the command line prints it.
  std::string messages;
};

/// Evaluates in this process, so that sanitizers see it, as `ucg eval` would in the current folder.
/// The only variable is UCG_CASE, which is "blue".
Evaluation evaluate(const std::string& name, const std::string& text, ParseMode mode);

/// Whether two JSON texts hold the same value, with the same order of keys and the same kinds of number.
bool same_json(const std::string& first, const std::string& second);

}  // namespace ucg::test
