#pragma once

// What to say of a flag or a variable that names no setting. Names here have no dashes and no prefix.

#include "codegen/loader/setting_list.hpp"

namespace ucg::loader {

class UnknownNames {
 public:
  UnknownNames(const model::Loadable& start, Places& places, Names& names)
      : start_(start), places_(places), runtime_(places.runtime), names_(names) {}

  /// The flag that it is most likely a slip for.
  std::optional<std::string> nearest_flag(std::string_view name);
  /// The same, but only if it is hardly ever a name of its own.
  std::optional<std::string> near_miss(std::string_view name, Spelling spelling);
  /// The dict that the variable would be a new key of.
  std::optional<std::string> dict_around(std::string_view variable);
  /// As much of a flag as is surely not a value that lacks its `=`.
  std::string safe_to_show(std::string_view name);

 private:
  const std::vector<Setting>& settings();

  const model::Loadable& start_;
  Places& places_;
  Runtime& runtime_;
  Names& names_;
  std::optional<std::vector<Setting>> settings_;
};

}  // namespace ucg::loader
