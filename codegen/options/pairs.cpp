// The rules are code, so whether they allow a pair can only be found by trying. But a refusal tells which
// options the rule read, and so their values are a conflict that no later combination repeats. From those
// conflicts it follows, with no further trial, which pairs cannot be had.

#include <numeric>
#include <random>

#include "codegen/options/vary.hpp"

namespace ucg {
namespace {

class PairSearch {
 public:
  PairSearch(const Axes& whole, const Probes& probes) : whole_(whole), axes_(whole.all), probes_(probes) {
    const std::vector<Axis>& axes = axes_;
    for (const Axis& axis : axes)
      firsts_.push_back(std::exchange(pick_count_, pick_count_ + axis.size() + 1));
    covered_.resize(pick_count_ * pick_count_);
    conflicts_with_.resize(pick_count_);
    // An axis is idle just when its condition fails.
    for (std::size_t i = 0; i < axes.size(); ++i) {
      for (const std::uint32_t outer :
           axes[i].condition ? values_of(axes[i].condition->axis) : Combination()) {
        for (const std::uint32_t own : values_of(i)) {
          if ((outer == axes[i].condition->value) == (own == idle))
            add_conflict({{axes[i].condition->axis, outer}, {i, own}});
        }
      }
    }
  }

  PairCover run() {
    std::vector<Pair> pairs;
    for (std::size_t a = 0; a < axes_.size(); ++a) {
      for (std::size_t b = a + 1; b < axes_.size(); ++b) {
        for (std::uint32_t x = axes_[a].first_tried; x < axes_[a].size(); ++x) {
          for (std::uint32_t y = axes_[b].first_tried; y < axes_[b].size(); ++y) {
            if (can_meet({a, x}, {b, y})) pairs.push_back({Pick{a, x}, {b, y}});
          }
        }
      }
    }
    if (std::ranges::any_of(axes_, [](const Axis& axis) { return axis.off.has_value(); })) wanted_ = pairs;
    // A rule that reads many options teaches nothing, so further rounds guess, for as long as trials are
    // left.
    for (std::size_t round = 0; !pairs.empty() && (round == 0 || guesses_left_ > 0); ++round)
      std::erase_if(pairs, [&](const Pair& pair) { return settle(pair, round); });
    cover_.pairs_left += static_cast<std::size_t>(
        std::ranges::count_if(pairs, [&](const Pair& pair) { return !covered_[index_of(pair)]; }));
    return std::move(cover_);
  }

 private:
  using Pair = std::array<Pick, 2>;
  /// Picks that no allowed combination has all of.
  using Conflict = std::vector<Pick>;
  /// The value to try first for an axis, beside those that are chosen so far.
  using Preference = std::function<std::uint32_t(std::size_t, const Combination&)>;
  static constexpr std::uint32_t open = idle - 1;

  std::size_t index_of(Pick pick) const {
    return firsts_[pick.axis] + std::min(pick.value, axes_[pick.axis].size());
  }
  std::size_t index_of(const Pair& pair) const {
    const auto [low, high] = std::minmax({index_of(pair[0]), index_of(pair[1])});
    return low * pick_count_ + high;
  }

  Combination values_of(std::size_t axis) const {
    Combination values(axes_[axis].size() - axes_[axis].first_tried);
    std::iota(values.begin(), values.end(), axes_[axis].first_tried);
    if (axes_[axis].condition) values.push_back(idle);
    return values;
  }

  /// False for options of two different arms.
  bool can_meet(Pick a, Pick b) const {
    for (std::optional<Pick> x = a; x; x = axes_[x->axis].condition) {
      for (std::optional<Pick> y = b; y; y = axes_[y->axis].condition) {
        if (x->axis == y->axis && x->value != y->value) return false;
      }
    }
    return true;
  }

  void add_conflict(Conflict conflict) {
    for (const Pick pick : conflict) conflicts_with_[index_of(pick)].push_back(conflicts_.size());
    is_hopeless_ = is_hopeless_ || conflict.empty();
    conflicts_.push_back(std::move(conflict));
  }

  /// Whether the pair is now covered, or known to be impossible.
  bool settle(const Pair& pair, std::size_t round) {
    const Preference defaults = [](std::size_t /*axis*/, const Combination& /*chosen*/) { return 0U; };
    for (bool is_greedy = round == 0 && guesses_left_ > 0; !covered_[index_of(pair)];) {
      std::optional<Combination> found = complete(pair, defaults);
      if (found && round > 0 && guesses_left_ == 0) return false;
      if (found && (is_greedy || round > 0))
        found = complete(pair, is_greedy ? most_new_pairs(with_more_pairs(pair)) : guess(pair, round));
      if (!found) {
        ++cover_.pairs_left;
        break;
      }
      const auto refusal = try_out(*found, pair);
      if (!refusal) {
        add_to_cover(std::move(*found));
      } else if (!learn(*refusal, *found)) {
        if (!is_greedy && round == 0) return false;
        --guesses_left_;
        if (!std::exchange(is_greedy, false)) return false;
      }
    }
    return true;
  }

  /// With no refusal, `wished` becomes an allowed combination that has the pair. A `when` that the pair has
  /// nothing to do with is met at once, where learning each would take a trial.
  std::optional<Refusal> try_out(Combination& wished, const Pair& pair) const {
    Combination tried = probes_.with_conditions_met(wished);
    for (const Pick pick : pair) tried[pick.axis] = pick.value;
    for (;;) {
      std::optional<Refusal> refusal = probes_.refusal_of(tried);
      if (!refusal) wished = tried;
      // Only a refusal of what was wished keeps the search from wishing that again.
      const auto is_as_wished = [&](std::size_t axis) { return tried[axis] == wished[axis]; };
      if (!refusal || std::ranges::all_of(refusal->axes, is_as_wished)) return refusal;
      for (const std::size_t axis : refusal->axes) tried[axis] = wished[axis];
    }
  }

  /// False if the conflict is one of too many that are possible among those axes.
  bool learn(const Refusal& refusal, const Combination& refused) {
    const std::size_t most_cases = refusal.is_of_condition ? 65'536 : 256;
    const std::vector<std::size_t>& refusers = refusal.axes;
    Conflict conflict;
    std::size_t cases = 1;
    for (const std::size_t axis : refusers) {
      conflict.push_back({axis, refused[axis]});
      cases = std::min(cases * axes_[axis].size(), most_cases + 1);
    }
    if (cases > most_cases && refusers.size() > 2) return false;
    add_conflict(std::move(conflict));
    return true;
  }

  /// Whether a pick needs its axis's `when` to be true, or to be false. A bool may be false either way.
  std::vector<std::vector<Pick>>* ways_to(Pick pick) {
    const Axis& axis = axes_[pick.axis];
    if (axis.is_surely_on_at(pick.value)) return &ways_[2 * pick.axis];
    return pick.value == axis.off && axis.values[pick.value] == "NULL" ? &ways_[2 * pick.axis + 1] : nullptr;
  }

  /// Adds the pick to `held`, with others that have been seen to allow it. False if they disagree with it.
  bool hold(Pick pick, Combination& held, std::vector<std::size_t>& added) {
    const auto agrees = [&](Pick each) { return held[each.axis] == open || held[each.axis] == each.value; };
    const auto add = [&](Pick each) {
      if (std::exchange(held[each.axis], each.value) == open) added.push_back(each.axis);
    };
    if (!agrees(pick)) return false;
    add(pick);
    const auto* ways = ways_to(pick);
    const std::size_t first = random_();
    for (std::size_t i = 0; ways != nullptr && i < ways->size(); ++i) {
      const std::vector<Pick>& way = (*ways)[(first + i) % ways->size()];
      if (!std::ranges::all_of(way, agrees)) continue;
      std::ranges::for_each(way, add);
      return true;
    }
    return ways == nullptr;
  }

  /// The pair, and as many other wanted ones as can go with it; all else is open. Choosing axis by axis
  /// cannot foresee which values a later `when` needs.
  Combination with_more_pairs(const Pair& pair) {
    constexpr std::size_t most_tried = 3000;
    Combination held(axes_.size(), open);
    std::vector<std::size_t> added;
    for (const Pick pick : pair) held[pick.axis] = pick.value;
    for (const Pick pick : pair) hold(pick, held, added);
    for (std::size_t i = 0; i < std::min(wanted_.size(), most_tried); ++i) {
      std::swap(wanted_[i], wanted_[i + random_() % (wanted_.size() - i)]);
      added.clear();
      if (hold(wanted_[i][0], held, added) && hold(wanted_[i][1], held, added)) continue;
      for (const std::size_t axis : added) held[axis] = open;
    }
    return held;
  }

  Preference most_new_pairs(Combination held) const {
    return [this, held = std::move(held)](std::size_t axis, const Combination& chosen) {
      if (held[axis] != open) return held[axis];
      std::pair<std::size_t, std::uint32_t> best{0, axes_[axis].first_tried};
      for (std::uint32_t value = axes_[axis].first_tried; value < axes_[axis].size(); ++value) {
        std::size_t gain = 0;
        for (std::size_t other = 0; other < axes_.size(); ++other)
          gain += chosen[other] < open && !covered_[index_of(Pair{Pick{axis, value}, {other, chosen[other]}})]
                      ? 1U
                      : 0U;
        if (gain > best.first) best = {gain, value};
      }
      return best.second;
    };
  }

  /// An allowed combination that has half of the pair, or else the defaults; in later rounds with random
  /// changes.
  Preference guess(const Pair& pair, std::size_t round) {
    const Pick half = pair[round % 2];
    const auto like = std::find_if(cover_.combinations.begin(), cover_.combinations.end(),
                                   [&](const Combination& each) { return each[half.axis] == half.value; });
    Combination start = like != cover_.combinations.end() ? *like : Combination(axes_.size());
    for (std::size_t changes = round > 2 ? 1 + random_() % round / 2 : 0; changes > 0; --changes) {
      const std::size_t axis = random_() % axes_.size();
      start[axis] = static_cast<std::uint32_t>(random_() % axes_[axis].size());
    }
    return [start](std::size_t axis, const Combination& /*chosen*/) { return start[axis]; };
  }

  const Conflict* conflict_in(const Combination& chosen, Pick pick) const {
    for (const std::size_t index : conflicts_with_[index_of(pick)]) {
      const auto is_chosen = [&](Pick each) {
        return each.axis == pick.axis || chosen[each.axis] == each.value;
      };
      if (std::ranges::all_of(conflicts_[index], is_chosen)) return &conflicts_[index];
    }
    return nullptr;
  }

  /// A combination with the pair and no known conflict, if there is one. Where no value of an axis is left,
  /// the picks that rule them out are a conflict too, and the search goes back to the last of those.
  std::optional<Combination> complete(const Pair& pair, const Preference& preference) {
    Combination chosen(axes_.size(), open);
    for (const Pick pick : pair) chosen[pick.axis] = pick.value;
    if (is_hopeless_ || conflict_in(chosen, pair[0]) != nullptr || conflict_in(chosen, pair[1]) != nullptr)
      return std::nullopt;
    const auto is_free = [&](std::size_t axis) { return axis != pair[0].axis && axis != pair[1].axis; };
    for (std::size_t axis = 0; axis < axes_.size();) {
      if (const std::uint32_t liked = is_free(axis) ? preference(axis, chosen) : open;
          liked < open && conflict_in(chosen, {axis, liked}) == nullptr)
        chosen[axis] = liked;
      Conflict reasons;
      for (const std::uint32_t value : chosen[axis] == open ? values_of(axis) : Combination()) {
        const Conflict* conflict = conflict_in(chosen, {axis, value});
        if (conflict == nullptr) {
          chosen[axis] = value;
          break;
        }
        std::ranges::copy_if(*conflict, std::back_inserter(reasons), [&](Pick pick) {
          return pick.axis != axis && std::ranges::count(reasons, pick.axis, &Pick::axis) == 0;
        });
      }
      if (chosen[axis] != open) {
        ++axis;
        continue;
      }
      std::optional<std::size_t> back;
      for (const Pick pick : reasons)
        back = is_free(pick.axis) ? std::max(back, std::optional(pick.axis)) : back;
      add_conflict(std::move(reasons));
      if (!back) return std::nullopt;
      while (axis > *back) {
        if (is_free(--axis)) chosen[axis] = open;
      }
    }
    return chosen;
  }

  void add_to_cover(Combination combination) {
    for (std::size_t i = 0; i < axes_.size(); ++i) {
      for (std::size_t j = i + 1; j < axes_.size(); ++j)
        covered_[index_of(Pair{Pick{i, combination[i]}, {j, combination[j]}})] = true;
      constexpr std::size_t most_ways = 24;
      auto* ways = combination[i] != idle ? ways_to({i, combination[i]}) : nullptr;
      if (ways == nullptr || ways->size() == most_ways) continue;
      std::vector<Pick>& way = ways->emplace_back();
      for (const std::size_t axis : whole_.behind_condition(i, combination))
        way.push_back({axis, combination[axis]});
    }
    std::erase_if(wanted_, [&](const Pair& pair) { return covered_[index_of(pair)]; });
    cover_.combinations.push_back(std::move(combination));
  }

  const Axes& whole_;
  const std::vector<Axis>& axes_;
  const Probes& probes_;
  /// Numbers the picks of all axes in a row.
  std::vector<std::size_t> firsts_;
  std::size_t pick_count_ = 0;
  std::vector<bool> covered_;
  std::vector<Conflict> conflicts_;
  std::vector<std::vector<std::size_t>> conflicts_with_;
  /// The pairs that are not covered yet, if any axis has a `when`.
  std::vector<Pair> wanted_;
  /// For each such axis: sets of picks that have been seen to turn it on, and then those for off.
  std::vector<std::vector<std::vector<Pick>>> ways_ = decltype(ways_)(2 * axes_.size());
  bool is_hopeless_ = false;
  std::size_t guesses_left_ = 4096;
  std::mt19937 random_;
  PairCover cover_;
};

}  // namespace

PairCover cover_pairs(const Axes& axes, const Probes& probes) { return PairSearch(axes, probes).run(); }

}  // namespace ucg
