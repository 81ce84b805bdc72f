#pragma once

// The overlay lays layers over a start, and builds the result. Files, variables, flags, `set` and CMake's
// cache entries all come through here, so the route that a value takes makes no difference.
//
// It only collects what each layer gives, and checks nothing. All is decided during one build, from the top
// down: when the builder comes to a field that some layer names, the fields above it are final. So a computed
// default is computed first, the layers go on from that, and text is read for the arm that was chosen.

#include <deque>
#include <memory>
#include <set>

#include "codegen/settings/names.hpp"

namespace ucg {
class Building;
}

namespace ucg::settings {

// A layer comes from outside the program, so its limits are far below those of a .ucg file.
inline constexpr std::size_t largest_layer = std::size_t{8} << 20U;
inline constexpr std::size_t most_layer_values = 1'000'000;

/// Fails if the value is too deep or too large once each alias counts as all that it stands for.
void require_modest(Value layer, Store& store, bool has_aliases = false);

/// Where the next text will start that is added to the sources.
Position next_position(Runtime& runtime);

enum class Route : std::uint8_t { file, yaml_file, variables, flags, set, cache };

/// A build's own files and options may give what is `fixed`.
enum class Time : std::uint8_t { run, build };

class Overlay {
 public:
  /// Make it before the text of any layer is added to the runtime's sources.
  explicit Overlay(const Setting& top, Time time = Time::run);

  /// Starts a layer. What is given from here on belongs to it. `prefix` is what its names start with.
  void add_layer(Route route, std::string_view prefix = {});
  /// Says that the next layer is the first of an update.
  void start_update() { first_of_updates_.insert(routes_.size()); }
  /// For a file: the whole of it, or the part at `steps`.
  void give_data(std::vector<Step> steps, Value value);
  /// A str is text, to be read as the setting's constraint asks. Gives false if it counts as not given.
  bool give(Target target, Value value);

  /// The final value. Fails with all that is wrong with it. With no layer, a missing field is shown at
  /// `whole`.
  Value build(Span whole);
  /// Where the last value was given, if any was.
  Span last_site(Span otherwise) const {
    return gifts_.empty() ? otherwise : runtime_.heap.span_of(gifts_.back().value);
  }

 private:
  /// What one layer gives for a setting, or for one that is `steps` further in.
  struct Gift {
    std::span<const Step> steps;
    Value value;
    /// Null unless the value is text: what the setting may be in any arm.
    const Constraint* reading;
    std::size_t layer;
    /// The step that it has come down by, and where the name for that is written if it is no key in a file.
    Step step = {};
    Span key = {};
    /// Whether it has come through a secret on its way.
    bool is_secret = false;
  };
  class Laying;
  class YamlText;

  static Diagnostic fixed_fault(const Constraint& constraint, Span site, const Path& path,
                                std::string_view problem);
  /// The instance that is there may be of a stricter constraint than the one that is declared for it.
  static bool may_be_fixed(const Constraint& constraint, Value value);

  // laying.cpp
  Value lay(Building& building);

  /// Warns of a former name, and refuses a second value by another name.
  void check_names(const Target& target, Value value);
  /// Tells the builder, for `when`, which layer each value is of.
  void note_order();
  void check_marks(Value before, const Setting& setting, bool may_be_secret, const Path& path);

  Setting top_;
  Time time_;
  Runtime& runtime_;
  Position first_position_;
  std::vector<Route> routes_;
  std::set<std::size_t> first_of_updates_;
  std::vector<Gift> gifts_;
  std::set<const SourceFile*> yaml_files_;
  /// Where a plain YAML scalar has been read as text.
  std::set<Position> read_as_text_;
  /// Of the last layer: its prefix, and by path, the value that each name has given.
  std::string prefix_;
  std::map<std::string, std::map<std::vector<const form::Mark*>, Value>> by_name_;
  std::deque<std::vector<Step>> paths_;
  /// These last as long as the build, since a default that copies a tuple may lay them again.
  std::deque<std::vector<Gift>> passed_down_;
  std::vector<std::shared_ptr<const Laying>> layings_;

  std::vector<Diagnostic> faults_;
  /// For check_marks().
  Value result_;
  std::vector<Step> steps_;
};

}  // namespace ucg::settings
