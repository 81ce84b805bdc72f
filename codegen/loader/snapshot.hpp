#pragma once

// A loaded value with its origins, in a form that outlives the evaluator and that any thread can read.

#include "codegen/settings/setting.hpp"

namespace ucg::loader {

class Snapshot {
 public:
  Snapshot() = default;
  enum class Secrets : std::uint8_t { hidden, shown };
  /// `loaded.start` is the value.
  explicit Snapshot(const settings::Setting& loaded, Secrets secrets = Secrets::hidden);

  std::string origin(std::string_view path) const;
  std::string describe() const;
  std::vector<std::string> changes_from(const Snapshot& older) const;

  struct StartupChange {
    std::string path;
    /// Where its older value came from. Empty if it had none.
    std::string older_origin;
  };
  /// Each `startup_only` setting that differs, or that only one of the two has.
  std::vector<StartupChange> startup_changes_from(const Snapshot& older) const;

 private:
  /// Each is followed by those inside it.
  struct Part {
    /// Its name, or its index in digits.
    std::string_view step;
    /// A primitive as UCG, with its unit.
    std::string_view text;
    std::uint32_t holder;
    std::uint32_t end;
    std::uint32_t source;
    /// Zero for a variable or a flag.
    std::uint32_t line;
    Kind kind;
    bool is_hidden;
    bool is_startup_only;
  };
  class Taker;
  static constexpr std::size_t none = ~std::size_t{0};

  /// Each is a part here and the one in its place there, where they differ. Either may be none.
  std::vector<std::pair<std::size_t, std::size_t>> differences(const Snapshot& older, Secrets secrets) const;
  /// The first in that part, or none.
  std::size_t startup_only_in(std::size_t index) const;

  std::string path_of(std::size_t index) const;
  std::string origin_of(const Part& part) const;
  bool is_leaf(std::size_t index) const { return parts_[index].end == index + 1 || parts_[index].is_hidden; }
  bool is_same(std::size_t index, const Snapshot& other, std::size_t other_index) const;
  std::vector<std::size_t> inside(std::size_t index) const;

  std::vector<Part> parts_;
  std::vector<std::string> sources_;
  Arena texts_;
};

/// The value with the str `<hidden>` for each part that a snapshot would not show.
Value without_secrets(const settings::Setting& loaded);

}  // namespace ucg::loader
