#pragma once

#include "codegen/output/text_buffer.hpp"

namespace ucg::cpp {

/// A standard header, or a piece of the `ucg::` support code, that a generated header can need.
enum class Need : std::uint8_t {
  array,
  chrono,
  cstddef,
  cstdint,
  cstdio,
  cstdlib,
  iosfwd,
  optional,
  string_view,
  type_traits,
  variant,
  list,
  dict,
  pointer,
  fields,
  enums,
  json,
  array_comparison,
  json_of_arrays_and_durations,
  values,
};

class Needs {
 public:
  /// Adds what it needs in turn, too.
  void add(Need need);
  void add(const Needs& others) { bits_ |= others.bits_; }
  bool has(Need need) const { return (bits_ & bit(need)) != 0; }

  void write_includes(TextBuffer& out) const;
  /// What the types do not need comes last, out of a reader's way.
  enum class Stage : std::uint8_t { before_types, after_values };
  void write_support(Stage stage, TextBuffer& out) const;

 private:
  static constexpr unsigned bit(Need need) { return 1U << static_cast<unsigned>(need); }

  unsigned bits_ = 0;
};

}  // namespace ucg::cpp
