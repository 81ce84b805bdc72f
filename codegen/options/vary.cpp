#include "codegen/options/vary.hpp"

#include <atomic>
#include <future>
#include <mutex>
#include <thread>

#include "codegen/host/file_io.hpp"
#include "codegen/options/pairs.hpp"
#include "grammar/platform/deep_stack.hpp"

namespace ucg {
namespace {

constexpr std::size_t most_tried_in_full = 65'536;

class Sweep {
 public:
  explicit Sweep(const Variation& variation)
      : variation_(variation), axes_(variation.axes), trials_(variation) {}

  ExitCode run() {
    for (const Axis& axis : axes_) count_ = std::min(count_ * axis.values.size(), most_tried_in_full + 1);
    if (count_ > most_tried_in_full && axes_.size() > 1) {
      pairs_ = cover_pairs(axes_, [&](const Setting& setting) {
        return trials_.run(setting, Trials::Depth::options_only).is_allowed;
      });
      count_ = pairs_->settings.size();
    }
    std::vector<std::future<void>> workers;
    for (std::size_t i = 1; i < std::min<std::size_t>(std::thread::hardware_concurrency(), count_ / batch);
         ++i)
      workers.push_back(std::async(std::launch::async, [&] { run_on_deep_stack([&] { work(); }); }));
    work();
    for (std::future<void>& worker : workers) worker.get();
    if (refused_ == count_) return report_that_none_is_allowed();
    const std::size_t errors = report_faults();
    print(summary(errors));
    return errors == 0 ? success : bad_input;
  }

 private:
  static constexpr std::size_t batch = 16;

  Setting setting_at(std::size_t index) const {
    if (pairs_) return pairs_->settings[index];
    Setting setting;
    setting.reserve(axes_.size());
    for (const Axis& axis : axes_) {
      setting.push_back(static_cast<std::uint32_t>(index % axis.values.size()));
      index /= axis.values.size();
    }
    return setting;
  }

  std::size_t flag_count(const Setting& setting) const {
    std::size_t count = 0;
    for (std::size_t i = 0; i < axes_.size(); ++i)
      count += setting[i] != 0 || !axes_[i].starts_with_default ? 1U : 0U;
    return count;
  }

  /// A total order, so that the report does not depend on the threads.
  bool is_simpler(const Setting& a, const Setting& b) const {
    return std::pair(flag_count(a), a) < std::pair(flag_count(b), b);
  }

  void work() {
    Trials trials(variation_);
    for (std::size_t first = 0; (first = next_.fetch_add(batch)) < count_;) {
      for (std::size_t i = first; i < std::min(first + batch, count_); ++i) {
        const Setting setting = setting_at(i);
        const Outcome outcome = trials.run(setting, Trials::Depth::whole);
        if (!outcome.is_allowed) ++refused_;
        for (const Outcome::Fault& fault : outcome.faults) {
          const std::lock_guard lock(mutex_);
          Setting& simplest = faults_.try_emplace(fault.identity, setting).first->second;
          if (is_simpler(setting, simplest)) simplest = setting;
        }
      }
    }
  }

  /// Takes back each change that the fault does without.
  void shrink(const std::string& identity, Setting& setting) {
    for (bool shrank = true; std::exchange(shrank, false);) {
      for (std::uint32_t& value : setting) {
        const std::uint32_t before = std::exchange(value, 0);
        if (before == 0) continue;
        const auto faults = trials_.run(setting, Trials::Depth::whole).faults;
        const bool stays = std::any_of(faults.begin(), faults.end(), [&](const Outcome::Fault& fault) {
          return fault.identity == identity;
        });
        shrank = shrank || stays;
        if (!stays) value = before;
      }
    }
  }

  std::size_t report_faults() {
    std::vector<std::pair<std::string, Setting>> faults(faults_.begin(), faults_.end());
    for (auto& [identity, setting] : faults) {
      if (pairs_) shrink(identity, setting);
    }
    std::stable_sort(faults.begin(), faults.end(),
                     [&](const auto& a, const auto& b) { return is_simpler(a.second, b.second); });
    std::size_t errors = 0;
    for (const auto& [identity, setting] : faults) {
      for (const Outcome::Fault& fault : trials_.run(setting, Trials::Depth::with_messages).faults) {
        if (fault.identity != identity) continue;
        print_error(fault.message);
        errors += fault.is_error ? 1U : 0U;
        break;
      }
    }
    return errors;
  }

  ExitCode report_that_none_is_allowed() {
    for (const Outcome::Fault& fault :
         trials_.run(Setting(axes_.size()), Trials::Depth::with_messages).faults)
      print_error(fault.message);
    print_error(
        cat("ucg: error: ", ticked(variation_.options_name),
            " allows none of the settings\nhelp: give an option that is not varied its value with `-D`\n"));
    return bad_input;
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
  std::size_t count_ = 1;
  std::optional<PairCover> pairs_;
  std::atomic<std::size_t> next_ = 0;
  std::atomic<std::size_t> refused_ = 0;
  std::mutex mutex_;
  /// The simplest setting for each.
  std::map<std::string, Setting> faults_;
};

}  // namespace

ExitCode check_every_setting(const Variation& variation) { return Sweep(variation).run(); }

}  // namespace ucg
