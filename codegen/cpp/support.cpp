// The support code that generated headers carry. Headers from different releases can meet in one
// file, where the first one's piece serves all. So a released piece may gain members, which generated
// code must not use, but nothing in it may change. A new piece gets a new guard and inline namespace.

#include "codegen/cpp/support.hpp"

#include <array>
#include <vector>

#include "codegen/cpp/support_types.hpp"
#include "codegen/cpp/support_values.hpp"

namespace ucg::cpp {
namespace {

/// Indexed by Need.
constexpr std::array<std::string_view, 11> standard_headers = {
    "array",  "chrono",   "cstddef",     "cstdint",     "cstdio", "cstdlib",
    "iosfwd", "optional", "string_view", "type_traits", "variant"};

struct Piece {
  Need need;
  std::string_view guard;
  /// For the namespace `ucg::v1`, and then for `ucg::v1_1`.
  std::string_view code;
  std::string_view later_code = {};
  /// For the global namespace.
  std::string_view before = {};
  std::string_view after = {};
};

constexpr std::array<Piece, 9> pieces = {{
    {Need::list, "UCG_V1_LIST", list_code},
    {Need::dict, "UCG_V1_DICT", dict_code},
    {Need::pointer, "UCG_V1_PTR", pointer_code},
    {Need::fields, "UCG_V1_FIELDS", fields_code},
    {Need::enums, "UCG_V1_ENUMS", enums_code},
    {Need::json, "UCG_V1_JSON", json_code, {}, {}, json_hook},
    {Need::array_comparison, "UCG_V1_1_ARRAYS", support_declarations, array_comparison_code},
    {Need::json_of_arrays_and_durations, "UCG_V1_1_JSON", json_of_arrays_and_durations_code},
    {Need::values, "UCG_V1_1_VALUES", support_declarations, values_code, values_prelude, values_postlude},
}};

std::vector<Need> needs_of(Need need) {
  using enum Need;
  switch (need) {
    case list: return {values};
    case dict: return {cstdint, values};
    case fields: return {values};
    case values: return {cstddef, cstdio, cstdlib, iosfwd, string_view, type_traits};
    case enums: return {list, cstdint, optional, string_view};
    case json: return {dict, pointer, fields, enums, type_traits, variant, json_of_arrays_and_durations};
    case array_comparison: return {array, cstddef, optional, variant};
    case json_of_arrays_and_durations: return {array, chrono};
    default: return {};
  }
}

}  // namespace

void Needs::add(Need need) {
  if (has(need)) return;
  bits_ |= bit(need);
  for (const Need other : needs_of(need)) add(other);
}

void Needs::write_includes(TextBuffer& out) const {
  if (has(Need::json))
    out << "#include <boost/json/value.hpp>\n#include <boost/json/value_from.hpp>\n#include <charconv>\n";
  for (std::size_t i = 0; i < standard_headers.size(); ++i) {
    if (has(static_cast<Need>(i))) out << "#include <" << standard_headers[i] << ">\n";
  }
}

void Needs::write_support(Stage stage, TextBuffer& out) const {
  for (const Piece& piece : pieces) {
    if (!has(piece.need) || (piece.need == Need::values) != (stage == Stage::after_values)) continue;
    out << "\n#ifndef " << piece.guard << "\n#define " << piece.guard << '\n'
        << piece.before << "namespace ucg {\ninline namespace v1 {\n"
        << piece.code << "}  // namespace v1\n";
    if (!piece.later_code.empty())
      out << "inline namespace v1_1 {\n" << piece.later_code << "}  // namespace v1_1\n";
    out << "}  // namespace ucg\n" << piece.after << "#endif\n";
  }
}

}  // namespace ucg::cpp
