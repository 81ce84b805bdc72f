#include "codegen/options/vary.hpp"

#include <atomic>
#include <future>
#include <mutex>
#include <numeric>
#include <thread>

#include "codegen/host/file_io.hpp"
#include "codegen/options/trials.hpp"
#include "grammar/eval/interpreter.hpp"
#include "grammar/platform/deep_stack.hpp"
#include "grammar/syntax/literals.hpp"

namespace ucg {
namespace {

constexpr std::size_t most_tried_in_full = 65'536;

class Sweep {
 public:
  explicit Sweep(const Variation& variation)
      : variation_(variation), axes_(variation.axes.all), trials_(variation) {
    // An axis comes after the one that it depends on.
    for (const Axis& axis : axes_) counts_.emplace_back(axis.size(), 1);
    for (std::size_t i = axes_.size(); i-- > 0;) {
      std::size_t& outer =
          axes_[i].condition ? counts_[axes_[i].condition->axis][axes_[i].condition->value] : count_;
      outer = std::min(outer * count_of(i), most_tried_in_full + 1);
    }
  }

  ExitCode run() {
    if ((count_ > most_tried_in_full || variation_.lists) && axes_.size() > 1) {
      pairs_ = cover_pairs(variation_.axes,
                           {[&](const Combination& each) { return refusal_of(each); },
                            [&](const Combination& each) { return trials_.with_conditions_met(each); }});
      count_ = pairs_->combinations.size();
    }
    std::vector<std::future<void>> workers;
    for (std::size_t i = 1; i < std::min<std::size_t>(std::thread::hardware_concurrency(), count_ / batch);
         ++i)
      workers.push_back(std::async(std::launch::async, [&] { run_on_deep_stack([&] { work(); }); }));
    work();
    for (std::future<void>& worker : workers) worker.get();
    if (refused_ == count_) return report_that_none_is_allowed();
    const std::size_t errors = report_faults();
    variation_.lists ? print_list() : print(summary(errors));
    report_what_is_left_alone();
    return errors == 0 ? success : bad_input;
  }

 private:
  static constexpr std::size_t batch = 16;

  std::optional<Refusal> refusal_of(const Combination& combination) {
    const Outcome outcome = trials_.run(combination, Trials::Depth::options_only);
    if (outcome.is_allowed) return std::nullopt;
    const Outcome::Fault& fault = outcome.faults.back();
    const auto axis = std::ranges::find(axes_, fault.path, &Axis::path);
    return Refusal{variation_.axes.behind(fault.path, fault.identity, combination),
                   axis != axes_.end() && axis->off};
  }

  /// How many combinations the axis has, together with those that depend on it.
  std::size_t count_of(std::size_t axis) const {
    return std::accumulate(counts_[axis].begin() + axes_[axis].first_tried, counts_[axis].end(),
                           std::size_t{0});
  }

  Combination combination_at(std::size_t index) const {
    if (pairs_) return pairs_->combinations[index];
    Combination combination(axes_.size(), idle);
    // What is left of the index, for the axes that depend on each.
    std::vector<std::size_t> rests(axes_.size());
    for (std::size_t i = 0; i < axes_.size(); ++i) {
      if (!axes_[i].takes_part_in(combination)) continue;
      std::size_t& outer = axes_[i].condition ? rests[axes_[i].condition->axis] : index;
      rests[i] = outer % count_of(i);
      outer /= count_of(i);
      for (combination[i] = axes_[i].first_tried; rests[i] >= counts_[i][combination[i]];)
        rests[i] -= counts_[i][combination[i]++];
    }
    return combination;
  }

  /// With the first value for each axis that has come to take part.
  Combination settled(Combination combination) const {
    for (std::size_t i = 0; i < axes_.size(); ++i)
      combination[i] = !axes_[i].takes_part_in(combination) ? idle
                       : combination[i] == idle             ? 0
                                                            : combination[i];
    return combination;
  }

  std::size_t flag_count(const Combination& combination) const {
    std::size_t count = 0;
    for (std::size_t i = 0; i < axes_.size(); ++i)
      count += combination[i] != idle && (combination[i] != 0 || !axes_[i].starts_with_default) ? 1U : 0U;
    return count;
  }

  /// A total order, so that the report does not depend on the threads.
  bool is_simpler(const Combination& a, const Combination& b) const {
    return std::pair(flag_count(a), a) < std::pair(flag_count(b), b);
  }

  void work() {
    Trials trials(variation_);
    for (std::size_t first = 0; (first = next_.fetch_add(batch)) < count_;) {
      for (std::size_t i = first; i < std::min(first + batch, count_); ++i) {
        const Combination combination = combination_at(i);
        const Outcome outcome = trials.run(combination, Trials::Depth::whole);
        if (!outcome.is_allowed) ++refused_;
        for (std::size_t arm = 0; outcome.is_allowed && arm < was_tried_.size(); ++arm) {
          const Pick pick = variation_.axes.other_arms[arm].first;
          if (combination[pick.axis] == pick.value) was_tried_[arm] = true;
        }
        for (const Outcome::Fault& fault : outcome.faults) {
          const std::lock_guard lock(mutex_);
          Combination& simplest = faults_.try_emplace(fault.identity, combination).first->second;
          if (is_simpler(combination, simplest)) simplest = combination;
        }
      }
    }
  }

  /// Takes back each change that the fault does without.
  void shrink(const std::string& identity, Combination& combination) {
    for (bool shrank = true; std::exchange(shrank, false);) {
      for (std::size_t i = 0; i < axes_.size(); ++i) {
        if (combination[i] == 0 || combination[i] == idle) continue;
        Combination simpler = combination;
        simpler[i] = 0;
        simpler = settled(std::move(simpler));
        const auto faults = trials_.run(simpler, Trials::Depth::whole).faults;
        if (std::ranges::count(faults, identity, &Outcome::Fault::identity) == 0) continue;
        combination = std::move(simpler);
        shrank = true;
      }
    }
  }

  std::size_t report_faults() {
    std::vector<std::pair<std::string, Combination>> faults(faults_.begin(), faults_.end());
    for (auto& [identity, combination] : faults) shrink(identity, combination);
    std::stable_sort(faults.begin(), faults.end(),
                     [&](const auto& a, const auto& b) { return is_simpler(a.second, b.second); });
    std::size_t errors = 0;
    for (const auto& [identity, combination] : faults) {
      for (const Outcome::Fault& fault : trials_.run(combination, Trials::Depth::with_messages).faults) {
        if (fault.identity != identity) continue;
        print_error(fault.message);
        errors += fault.is_error ? 1U : 0U;
        break;
      }
    }
    return errors;
  }

  void report_what_is_left_alone() const {
    const std::string note = variation_.source.path + ": note: ";
    std::string names;
    for (const std::string& path : variation_.axes.left_alone)
      names += cat(names.empty() ? "`" : ", `", path, "`");
    if (!names.empty()) print_error(cat(note, "not varied, for want of values to try: ", names, "\n"));
    for (std::size_t arm = 0; arm < was_tried_.size(); ++arm) {
      if (!was_tried_[arm])
        print_error(cat(note, "not checked, since all that was tried for it is refused: ",
                        variation_.axes.other_arms[arm].second,
                        "\nhelp: give the fields that it needs with `-D`\n"));
    }
  }

  ExitCode report_that_none_is_allowed() {
    for (const Outcome::Fault& fault :
         trials_.run(settled(Combination(axes_.size())), Trials::Depth::with_messages).faults)
      print_error(fault.message);
    print_error(
        cat("ucg: error: ", ticked(variation_.options_name),
            " allows none of the settings\nhelp: give an option that is not varied its value with `-D`\n"));
    return bad_input;
  }

  /// Each setting is a file that a layer can take: its keys are paths.
  void print_list() {
    std::string list;
    for (std::size_t i = 0; i < count_; ++i) {
      const Combination combination = combination_at(i);
      if (!pairs_ && !trials_.run(combination, Trials::Depth::options_only).is_allowed) continue;
      list += "{";
      for (std::size_t k = 0; k < axes_.size(); ++k) {
        const bool is_varied = axes_[k].size() > 1 || !axes_[k].starts_with_default;
        if (is_varied && combination[k] != idle && !axes_[k].values[combination[k]].empty())
          list += cat(string_literal(axes_[k].path), " = ", axes_[k].values[combination[k]], ", ");
      }
      list += "},\n";
    }
    Runtime runtime(variation_.settings.limits);
    FileHost host(variation_.settings);
    Interpreter interpreter(runtime, host);
    const Value settings =
        *interpreter.run_text("<--list>", cat("[", list, "]"), ParseMode::snippet).last_value;
    print(encode(format_among(layer_formats().writers, "json"), settings, runtime, "").text());
  }

  std::string summary(std::size_t errors) const {
    const std::string verdict = errors == 0 ? "no failure" : counted(errors, "different failure");
    if (!pairs_) {
      return cat(variation_.source.path, ": ", verdict, " in ", counted(count_ - refused_, "setting"),
                 refused_ > 0 ? cat("; the rules refuse ", std::to_string(refused_), " more") : "", "\n");
    }
    return cat(variation_.source.path, ": ", verdict, " in ", counted(count_, "setting"),
               ". There are too many to try them all, so these cover every pair of values",
               pairs_->pairs_left > 0 ? cat(", but for ", std::to_string(pairs_->pairs_left),
                                            " that the rules refused in every setting tried")
                                      : "",
               "\n");
  }

  const Variation& variation_;
  const std::vector<Axis>& axes_;
  Trials trials_;
  /// For each value of each axis, the combinations of the axes that depend on it.
  std::vector<std::vector<std::size_t>> counts_;
  std::size_t count_ = 1;
  std::optional<PairCover> pairs_;
  std::atomic<std::size_t> next_ = 0;
  std::atomic<std::size_t> refused_ = 0;
  std::vector<std::atomic<bool>> was_tried_ =
      std::vector<std::atomic<bool>>(variation_.axes.other_arms.size());
  std::mutex mutex_;
  /// The simplest combination for each.
  std::map<std::string, Combination> faults_;
};

}  // namespace

ExitCode check_every_combination(const Variation& variation) { return Sweep(variation).run(); }

}  // namespace ucg
