#pragma once

// What a header that is generated with LOADER says about itself. Names that could be macros end in `_`.

#include <cstddef>
#include <string_view>

#include "version.hpp"

namespace ucg::loading {

/// A header's .ucg files, and all else that its values were made from.
struct program_ {
  /// Of the tool that wrote it. It comes first in every release.
  const char* version_;
  const std::string_view* pieces_;
  std::size_t count_;
};

/// One of the things in a program that a load can start from.
template <const program_* Program_, std::size_t Index_>
struct start_ {
  static constexpr const program_* source_ = Program_;
  static constexpr std::size_t index_ = Index_;
};

struct no_start_ {};

/// A generated header specialises these three.
template <auto Address_>
struct constant_start_ {
  using type_ = no_start_;
};
template <class T_>
struct type_start_ {
  using type_ = no_start_;
};
template <class T_>
inline constexpr bool has_several_constraints_ = false;

}  // namespace ucg::loading
