#pragma once

// The part of a file that is for this program: its `section`, without the keys that it is `ignoring`, and
// without `"$schema"`.

#include "codegen/loader/layer.hpp"
#include "codegen/settings/setting.hpp"

namespace ucg::loader {

struct Section {
  /// Absent if the file has no such section. Then there may be advice.
  Value value = Value::absent();
  std::string advice;
  /// All the rest, which may hold the secrets of other programs.
  std::vector<Value> others;
};

Section section_of(Value file, const Layer& layer, const settings::Setting& top);

/// What a reader has said of values that are not read is of no use to anyone.
void drop_warnings_in(std::span<const Value> others, Runtime& runtime);

}  // namespace ucg::loader
