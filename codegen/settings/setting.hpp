#pragma once

// A setting is a part of a value that has a path: something that an operator, or a build, can give.
//
// The settings of a constraint form a tree. Its top is the constraint, or a constant that has one, and a
// setting has children by field, arm, item and key. A child is made when it is asked for, so a constraint
// that mentions itself costs nothing. Help, reference pages, JSON Schema, CMake's options, `--vary` and the
// language server only filter and print this tree, and so cannot disagree on a default or a mark.

#include "grammar/constraints/runtime.hpp"
#include "grammar/values/path.hpp"

namespace ucg::settings {

/// At the top of a file it is no setting, but tells an editor of the file's schema.
inline constexpr std::string_view schema_key = "$schema";

class Setting {
 public:
  /// For a value that is there, or for one that is still to be given if `value` is absent.
  Setting(const Constraint& declared, Value value, Runtime& shared);
  /// Where a load starts: at `constant`, or if that is absent, at `constraint{}` as far as it can be built.
  static Setting top(const Constraint& constraint, Value constant, Runtime& runtime);

  /// Nothing if no arm can have that field or key.
  std::optional<Setting> field(Symbol name) const;
  std::optional<Setting> item(std::uint32_t index) const;
  /// For a part of `start`, which must be a tuple or a list.
  Setting part(std::size_t index) const;
  /// For any item, or any key, that has this constraint.
  Setting each(const Constraint& inner) const;
  /// The same setting, with only the fields of that arm.
  Setting in_arm(const Blueprint& chosen) const;
  /// The declared fields, and the further ones that `start` has where a `..` allows them.
  std::vector<Setting> fields() const;

  const Insides& insides() const { return runtime->blueprints.insides_of(*constraint); }
  bool starts_in(const Blueprint& candidate) const;
  bool is_computed() const { return formula != nullptr; }
  bool has_default() const { return start.is_data() || is_computed(); }
  /// Whether a program has a flag and a variable for it.
  bool is_open_to_layers() const { return !is_fixed && !is_derived; }
  bool is_scalar() const {
    return !constraint->traits.allows(Kind::list) && !constraint->traits.allows(Kind::tuple);
  }

  /// What says how to read text for it: its constraint or, if that leaves the type open, the type of its
  /// value.
  const Constraint& reading() const;
  /// Whether its flag needs no value.
  bool is_switch() const;
  /// The scalars that its constraint spells out and accepts: both bools, words, NULL, and the ends of a
  /// range.
  std::vector<Value> named_values() const;
  /// Whether it accepts no other scalar.
  bool has_only_named_values() const;

  /// "an int in 1..64", with what a list or a dict holds.
  std::string accepts() const;
  /// Its value as UCG, or the source of its own computed default. Empty if it has to be given.
  std::string default_text() const;
  /// "fixed", "secret", "also `-p`" and so on, as far as they apply.
  std::vector<std::string> marks() const;
  /// "only when `o.usb`", with the default that it then has if it is off now.
  std::string condition_text() const;
  std::vector<const form::Mark*> aliases() const { return marks_in(*constraint, Marking::alias); }
  /// Whether a report has `<hidden>` in the place of `start`.
  bool is_hidden() const;
  /// What `start` counts, as in "ms". Empty unless it is a duration.
  std::string_view unit() const;

  Runtime* runtime;
  /// With several arms, a choice of what each declares.
  const Constraint* constraint;
  /// The step from the setting around it.
  Step step;
  Symbol documentation = 0;
  /// What a load gives here if no layer has anything to do with it; absent if it has to be given, or needs
  /// something that has to be.
  Value start;
  /// Its own default, if that is where `start` comes from.
  const Default* fallback = nullptr;
  /// The computed default that `start` comes from: its own, or that of a tuple around it. Otherwise null.
  const Formula* formula = nullptr;
  /// These hold for all that is inside, too.
  bool is_secret;
  bool is_fixed;
  bool is_startup_only;
  bool is_derived;

 private:
  Setting child(Step to, const Constraint& declared, Value value) const;
  Setting part_in(Value holder, std::size_t index) const;

  const Blueprint* arm_ = nullptr;
  /// For an item past the end: the first item, whose type it takes where none is declared.
  Value sibling_ = Value::absent();
};

/// A setting with its path.
struct Listed : Setting {
  /// With `N` for an item's index, and `KEY` for a key of a dict.
  std::string path;
  /// As Setting::default_text(), but with that of each arm if the start has none of them.
  std::string default_text() const;

  /// Whether the settings inside it say all that there is to say of its default.
  bool is_told_by_fields() const { return is_group && (!start.is_data() || start.is(Kind::tuple)); }

  /// Whether the settings inside it follow.
  bool is_group = false;
  /// Whether the path has an `N` or a `KEY`, and whether it has a `KEY`.
  bool is_pattern = false;
  bool has_key = false;
  std::vector<Setting> in_each_arm = {};
  /// The paths that it has by its own aliases, and by those of the tuples around it.
  std::vector<std::string> other_paths = {};
};

enum class Patterns : std::uint8_t { left_out, listed };

/// Every field under `top`, each before those inside it. A constraint that mentions itself is gone through
/// once.
std::vector<Listed> list_settings(const Setting& top, Patterns patterns);

/// Keeps track of the constraints that mention themselves, on a walk down the tree.
class Descent {
 public:
  /// Calls `work`, unless the setting is of such a constraint that the walk is already inside. Gives whether
  /// it did.
  bool into(const Setting& setting, const std::function<void()>& work);

 private:
  std::vector<const Definition*> inside_;
};

}  // namespace ucg::settings
