#include "codegen/options/pairs.hpp"

#include <random>

namespace ucg {
namespace {

class PairSearch {
 public:
  PairSearch(const std::vector<Axis>& axes, const std::function<bool(const Setting&)>& is_allowed)
      : axes_(axes), is_allowed_(is_allowed) {
    for (const Axis& axis : axes)
      firsts_.push_back(std::exchange(value_count_, value_count_ + axis.values.size()));
    covered_.resize(value_count_ * value_count_);
  }

  PairCover run() {
    for (std::size_t a = 0; a < axes_.size(); ++a) {
      for (std::size_t b = a + 1; b < axes_.size(); ++b) {
        for (std::uint32_t x = 0; x < size_of(a); ++x) {
          for (std::uint32_t y = 0; y < size_of(b); ++y) cover({a, x}, {b, y});
        }
      }
    }
    // A later setting may have brought one in by the way.
    cover_.pairs_left = static_cast<std::size_t>(
        std::count_if(missed_.begin(), missed_.end(), [&](std::size_t pair) { return !covered_[pair]; }));
    return std::move(cover_);
  }

 private:
  struct Choice {
    std::size_t axis;
    std::uint32_t value;
  };

  std::uint32_t size_of(std::size_t axis) const {
    return static_cast<std::uint32_t>(axes_[axis].values.size());
  }
  std::size_t index_of(Choice a, Choice b) const {
    if (a.axis > b.axis) std::swap(a, b);
    return (firsts_[a.axis] + a.value) * value_count_ + firsts_[b.axis] + b.value;
  }

  void cover(Choice a, Choice b) {
    if (covered_[index_of(a, b)]) return;
    std::optional<Setting> setting = find_allowed(a, b);
    if (!setting) return missed_.push_back(index_of(a, b));
    for (std::size_t axis = 0; axis < axes_.size(); ++axis) {
      if (axis != a.axis && axis != b.axis) improve(*setting, axis);
    }
    for (std::size_t i = 0; i < axes_.size(); ++i) {
      for (std::size_t j = i + 1; j < axes_.size(); ++j)
        covered_[index_of({i, (*setting)[i]}, {j, (*setting)[j]})] = true;
    }
    cover_.settings.push_back(std::move(*setting));
  }

  /// Tries the pair on the defaults, on what is known to be allowed, on the defaults with one more
  /// change, and then on random settings, from few changes to all.
  std::optional<Setting> find_allowed(Choice a, Choice b) {
    constexpr std::size_t random_tries = 256;
    Setting setting;
    const auto works = [&](Setting others) {
      setting = std::move(others);
      setting[a.axis] = a.value;
      setting[b.axis] = b.value;
      return is_allowed_(setting);
    };
    const Setting defaults(axes_.size());
    if (works(defaults) || std::any_of(cover_.settings.begin(), cover_.settings.end(), works)) return setting;
    for (std::size_t axis = 0; axis < axes_.size(); ++axis) {
      for (Setting changed = defaults; ++changed[axis] < size_of(axis);) {
        if (works(changed)) return setting;
      }
    }
    for (std::size_t tries = 1; tries <= random_tries; ++tries) {
      Setting changed = defaults;
      for (std::size_t axis = 0; axis < axes_.size(); ++axis) {
        if (size_of(axis) > 1 && random_() % random_tries < tries)
          changed[axis] = 1 + static_cast<std::uint32_t>(random_() % (size_of(axis) - 1));
      }
      if (works(changed)) return setting;
    }
    return std::nullopt;
  }

  /// Gives the axis the allowed value that covers most new pairs.
  void improve(Setting& setting, std::size_t axis) const {
    const auto gain = [&](std::uint32_t value) {
      std::size_t count = 0;
      for (std::size_t other = 0; other < axes_.size(); ++other)
        count += other != axis && !covered_[index_of({axis, value}, {other, setting[other]})] ? 1U : 0U;
      return count;
    };
    for (std::uint32_t value = 0; value < size_of(axis); ++value) {
      if (gain(value) <= gain(setting[axis])) continue;
      const std::uint32_t before = std::exchange(setting[axis], value);
      if (!is_allowed_(setting)) setting[axis] = before;
    }
  }

  const std::vector<Axis>& axes_;
  const std::function<bool(const Setting&)>& is_allowed_;
  /// Numbers the values of all axes in a row.
  std::vector<std::size_t> firsts_;
  std::size_t value_count_ = 0;
  std::vector<bool> covered_;
  std::vector<std::size_t> missed_;
  std::mt19937 random_;
  PairCover cover_;
};

}  // namespace

PairCover cover_pairs(const std::vector<Axis>& axes, const std::function<bool(const Setting&)>& is_allowed) {
  return PairSearch(axes, is_allowed).run();
}

}  // namespace ucg
