#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "grammar/values/value.hpp"

namespace ucg {

class Path;
class SourceFile;
struct Runtime;

struct FoundFile {
  std::string path;
  /// The same for every path that leads to this file.
  std::string identity;
};

/// A define's "expression" that starts so is the text of a CMake variable. No expression does.
inline constexpr std::string_view variable_text_mark = "<variable>";

/// All that evaluation sees of the world. A method reports a fault by throwing a Failure;
/// the evaluator gives it a place if it has none.
class Host {
 public:
  using Variables = std::vector<std::pair<std::string, std::string>>;

  virtual ~Host() = default;

  /// The file that `path` means in an import or include in `from`.
  virtual FoundFile find(std::string_view path, const SourceFile& from) = 0;
  virtual std::string read(const FoundFile& file) = 0;

  virtual Variables environment() = 0;
  /// How to supply a variable that is not set.
  virtual std::string advice_for_variable(std::string_view name) = 0;

  /// `row` is the constraint in parentheses after the kind, or null.
  virtual Value include(std::string_view kind, const Constraint* row, const FoundFile& file, Position origin,
                        Runtime& runtime) = 0;
  virtual Value convert(std::string_view format, Value value, Position origin, Runtime& runtime) = 0;
  /// Fails unless there is such an include kind, or such an output format.
  virtual void require_include_kind(std::string_view kind) = 0;
  virtual void require_format(std::string_view format) = 0;

  /// What the text of a CMake variable means for this constraint. An absent value counts as not given.
  virtual Value read_variable(Value text, const Constraint& constraint, const Path& path,
                              Runtime& runtime) = 0;

  virtual void trace(std::string_view line) = 0;
};

}  // namespace ucg
