#pragma once

// What a header that is generated with LOADER says about itself. Names that could be macros end in `_`.

#include <cstddef>
#include <string_view>

#include "version.hpp"

// Two shared libraries may each have a header of one name, and each must load its own. So neither takes a
// function that is marked with one of these from the other. A UCG_OWN one can still be called from outside.
#if defined(__GNUC__) && (defined(__ELF__) || defined(__APPLE__))
#define UCG_HIDDEN __attribute__((__visibility__("hidden")))
#else
#define UCG_HIDDEN
#endif
#if defined(__GNUC__) && defined(__ELF__)
#define UCG_OWN __attribute__((__visibility__("protected")))
#else
#define UCG_OWN
#endif

// CMake defines this for whatever links a LOADER target. That is a static library, and the linker would
// otherwise pass it over for a shared one that comes first.
#ifdef UCG_LINKS_OWN_PROGRAM
#define UCG_PROGRAM UCG_OWN
#else
#define UCG_PROGRAM
#endif

extern "C" {
struct ucg_program;
}

namespace ucg::loading {

/// One of the things in a program that a load can start from.
template <const ucg_program* (&Program_)(), std::size_t Index_>
struct start_ {
  UCG_HIDDEN static const ucg_program* program_() { return Program_(); }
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
