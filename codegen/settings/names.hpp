#pragma once

// Finds the setting that a flag, a variable or a cache entry names, and says what was meant by one that names
// none. A name is matched against the fields that there are, so a `_` or a point in a field's own name is
// never taken for a step. Names here have no dashes in front and no prefix.

#include <map>

#include "codegen/settings/setting.hpp"

namespace ucg::settings {

/// How deep a layer may go, by a path or by its nesting.
inline constexpr std::size_t deepest_layer = 100;

/// A setting, with the way to it from the top.
struct Target {
  Setting setting;
  std::vector<Step> steps;
  /// Those that its name has come by.
  std::vector<const form::Mark*> aliases = {};
};

class Names {
 public:
  Names(const Setting& top, Spelling spelling) : top_(top), spelling_(spelling), runtime_(*top.runtime) {}

  std::optional<Target> find(std::string_view name);
  /// By an alias that is a whole flag or variable, as it is written: `-p`, `--old` or `$PORT`.
  std::optional<Target> find_whole(std::string_view name);

  /// The name that this is so like that it is hardly ever a name of its own.
  std::optional<std::string> near_miss(std::string_view name);
  /// The name that this is most likely a slip for. It takes time in proportion to the settings.
  std::optional<std::string> nearest(std::string_view name);
  /// The dict that the name would be a new key of.
  std::optional<std::string> dict_around(std::string_view name);
  /// As much of a flag as is surely not a value that lacks its `=`.
  std::string safe_to_show(std::string_view name);

 private:
  /// A setting that the start of a name has led to, and where the rest starts.
  struct Reached {
    Setting setting;
    std::size_t rest;
  };
  /// The names of all that is under one constraint, by their letters with any one left out.
  struct Index {
    std::vector<std::string> names;
    std::vector<std::pair<std::size_t, std::size_t>> by_hash;
  };

  char separator() const { return spelling_ == Spelling::flag ? '.' : '_'; }
  bool descend(const Setting& holder, std::size_t at, std::optional<Target>& found);
  /// Its mark is null for a field's own name.
  std::optional<Insides::Alias> field_spelt(std::string_view name, const Setting& holder);
  const Index& index_under(const Setting& holder);
  /// Whether giving that name could succeed.
  bool is_settable(std::string_view name);

  Setting top_;
  Spelling spelling_;
  Runtime& runtime_;
  /// Of the last find().
  std::string name_;
  std::vector<Step> steps_;
  std::vector<const form::Mark*> aliases_;
  std::vector<Reached> reached_;
  /// By the constraint, and by the value if that has further fields. Zero for a name that two keys share.
  std::map<std::pair<const Insides*, std::uint64_t>, std::unordered_map<std::string, Insides::Alias>> fields_;
  std::optional<std::map<std::string, Target, std::less<>>> whole_names_;
  std::map<const Insides*, Index> indexes_;
};

}  // namespace ucg::settings
