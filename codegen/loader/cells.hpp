#pragma once

// A bound value laid out flat, for <ucg/fill.hpp> to move into a struct.

#include "codegen/loader/include/ucg/outcome.hpp"
#include "codegen/model/binding.hpp"
#include "codegen/model/loadable.hpp"

namespace ucg::loading {

struct cells {
  struct Cell {
    reader::sort sort;
    std::uint64_t bits;
    const void* address;
  };

  std::vector<Cell> all;
  std::size_t next = 0;
  /// What the struct's views point into.
  Arena& memory;
  bool disagrees = false;
  bool lacks_memory = false;
};

}  // namespace ucg::loading

namespace ucg::loader {

/// The row of a generator's ArmTable for each Choice.
using ArmRows = std::unordered_map<const model::Schema*, const std::vector<std::size_t>*>;

void lay_out(const model::Bound& value, const ArmRows& arms, loading::cells& out, Runtime& runtime);

}  // namespace ucg::loader
