#pragma once

// `ucg check --vary` checks a file under every combination of its options. Each option that has values worth
// trying is an axis. An option inside an arm, or inside a tuple that may be NULL, takes part only in the
// combinations that choose that arm.

#include "codegen/host/exit_code.hpp"
#include "codegen/host/file_host.hpp"
#include "codegen/settings/setting.hpp"

namespace ucg {

/// For each axis, the index of a value, or `idle`.
using Combination = std::vector<std::uint32_t>;
inline constexpr std::uint32_t idle = ~std::uint32_t{0};

/// One value of one axis.
struct Pick {
  std::size_t axis;
  std::uint32_t value;
};

struct Axis {
  std::string path;
  std::string define;
  /// UCG expressions. An empty one leaves the option unset.
  std::vector<std::string> values;
  /// The pick that it needs, of an earlier axis. Without that it is idle.
  std::optional<Pick> condition;
  /// Whether the first value is the default, which takes no flag.
  bool starts_with_default = false;
  /// 1 for a computed default that is always among the other values, and so is not tried by itself.
  std::uint32_t first_tried = 0;
  /// For a scalar with `when`: the value that it has while it is off.
  std::optional<std::uint32_t> off = {};

  std::uint32_t size() const { return static_cast<std::uint32_t>(values.size()); }
  bool is_surely_on_at(std::uint32_t value) const { return off && value > *off && value < size(); }
  bool takes_part_in(const Combination& combination) const {
    return !condition || combination[condition->axis] == condition->value;
  }
};

struct Axes {
  /// A rule, a condition or a computed default, with the paths that it reads.
  struct Reader {
    /// That of the rule's tuple, or of the default's field.
    std::string path;
    /// For a rule, its place_key(); otherwise empty.
    std::string rule;
    std::vector<std::string> reads;
  };

  /// One for each option that is not pinned by one of `defines`.
  /// A list of settings is printed, and so leaves secrets as they are.
  static Axes of(const settings::Setting& options, const Host::Variables& defines, bool is_for_list);

  /// The `-D` flags that give this combination, each as a shell takes it.
  std::vector<std::string> flags_for(const Combination& combination) const;
  /// The axes that have a part in a refusal, from its path and the place_key() of each place that it shows.
  std::vector<std::size_t> behind(const std::string& path, const std::string& places,
                                  const Combination& combination) const;

  /// The axes that keep one with a `when` on, or off, in this combination, through any number of conditions.
  std::vector<std::size_t> behind_condition(std::size_t axis, const Combination& combination) const;

  std::vector<Axis> all;
  std::vector<Reader> readers;
  /// Each arm that is not there by default, with words for it.
  std::vector<std::pair<Pick, std::string>> other_arms;
  /// The paths of the options that stay as they are.
  std::vector<std::string> left_alone;
};

/// The same for the same place in another run. Empty for a define.
std::string place_key(Span span, const Sources& sources);

/// What `--vary FILE:NAME` asks for.
struct Variation {
  const ToolSettings& settings;
  FoundFile source;
  FoundFile options_file;
  std::string options_name;
  Axes axes;
  /// For `--list`.
  bool lists = false;
};

struct PairCover {
  std::vector<Combination> combinations;
  /// How many pairs are in no allowed combination that the search found.
  std::size_t pairs_left = 0;
};

/// Why the rules do not allow a combination.
struct Refusal {
  /// Those that have a part in it.
  std::vector<std::size_t> axes;
  /// Whether it is for a `when`, which unlike a rule seldom reads many options.
  bool is_of_condition;
};

/// What the search for pairs can find out by trying.
struct Probes {
  std::function<std::optional<Refusal>(const Combination&)> refusal_of;
  /// The same combination, but each axis with a `when` has a value that it can have there.
  std::function<Combination(const Combination&)> with_conditions_met;
};

/// A few allowed combinations in which each two axes take each two of their values.
PairCover cover_pairs(const Axes& axes, const Probes& probes);

/// Checks the file under every combination, or under enough to have every pair of values. Prints each
/// different fault once, with the fewest flags that bring it about, and then a summary. With `lists`, it
/// always takes only enough for every pair, and prints those as JSON in place of the summary.
ExitCode check_every_combination(const Variation& variation);

}  // namespace ucg
