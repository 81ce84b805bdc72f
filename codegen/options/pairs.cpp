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
  PairSearch(const std::vector<Axis>& axes, const Refusal& refusal_of)
      : axes_(axes), refusal_of_(refusal_of) {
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
    Combination values(axes_[axis].size());
    std::iota(values.begin(), values.end(), 0);
    // A value that is not tried by itself covers no pair, and so comes last.
    std::rotate(values.begin(), values.begin() + axes_[axis].first_tried, values.end());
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
      if (!found) {
        ++cover_.pairs_left;
        break;
      }
      if (round > 0 && guesses_left_ == 0) return false;
      if (is_greedy || round > 0) found = complete(pair, is_greedy ? most_new_pairs() : guess(pair, round));
      const auto refusers = refusal_of_(*found);
      if (!refusers) {
        add_to_cover(std::move(*found));
      } else if (!learn(*refusers, *found)) {
        if (!is_greedy && round == 0) return false;
        --guesses_left_;
        if (!std::exchange(is_greedy, false)) return false;
      }
    }
    return true;
  }

  /// False if the conflict is one of too many that are possible among those axes.
  bool learn(const std::vector<std::size_t>& refusers, const Combination& refused) {
    constexpr std::size_t most_cases = 256;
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

  Preference most_new_pairs() const {
    return [this](std::size_t axis, const Combination& chosen) {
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
    }
    cover_.combinations.push_back(std::move(combination));
  }

  const std::vector<Axis>& axes_;
  const Refusal& refusal_of_;
  /// Numbers the picks of all axes in a row.
  std::vector<std::size_t> firsts_;
  std::size_t pick_count_ = 0;
  std::vector<bool> covered_;
  std::vector<Conflict> conflicts_;
  std::vector<std::vector<std::size_t>> conflicts_with_;
  bool is_hopeless_ = false;
  std::size_t guesses_left_ = 4096;
  std::mt19937 random_;
  PairCover cover_;
};

}  // namespace

PairCover cover_pairs(const std::vector<Axis>& axes, const Refusal& refusal_of) {
  return PairSearch(axes, refusal_of).run();
}

}  // namespace ucg
