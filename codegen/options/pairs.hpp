#pragma once

#include <functional>

#include "codegen/options/axes.hpp"

namespace ucg {

struct PairCover {
  std::vector<Setting> settings;
  /// How many pairs are in no allowed setting that the search found.
  std::size_t pairs_left = 0;
};

/// A few allowed settings in which each two axes take each two of their values. The rules are code, so
/// whether they allow a pair can only be searched for.
PairCover cover_pairs(const std::vector<Axis>& axes, const std::function<bool(const Setting&)>& is_allowed);

}  // namespace ucg
