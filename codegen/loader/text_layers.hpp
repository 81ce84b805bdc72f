#pragma once

// Variables, flags and `set`: names that stand for places, each with text.

#include "codegen/loader/include/ucg/layers.hpp"
#include "codegen/loader/overlay.hpp"
#include "codegen/loader/setting_list.hpp"
#include "grammar/eval/host.hpp"

namespace ucg::loader {

class TextLayers {
 public:
  TextLayers(const model::Loadable& start, Places& places, Overlay& overlay, std::vector<Diagnostic>& faults)
      : start_(start),
        places_(places),
        runtime_(places.runtime),
        names_(start, places),
        overlay_(overlay),
        faults_(faults) {}

  void apply_variables(std::string_view prefix, const Host::Variables& variables);
  void apply_arguments(const layer& arguments);
  void apply_set(const layer& setting);

  bool asks_for_help = false;
  std::vector<std::string> remaining;

 private:
  struct Assignment {
    Target target;
    Value given;
  };

  /// Gives how many of the words it has used.
  std::size_t add_flag(std::span<const std::string> words, bool keeps_unknown);
  void add(Target target, std::string label, std::string_view text);
  void apply_added();
  Span place_named(std::string label);
  void refuse(std::string label, std::string message, std::string help);
  /// The flag, without its dashes, that `name` is most likely a slip for.
  std::optional<std::string> nearest_flag(std::string_view name);
  const std::vector<Setting>& settings();

  const model::Loadable& start_;
  Places& places_;
  Runtime& runtime_;
  Names names_;
  Overlay& overlay_;
  std::vector<Diagnostic>& faults_;
  std::vector<Assignment> added_;
  std::optional<std::vector<Setting>> settings_;
};

/// Whether its flag needs no value.
bool is_switch(const Constraint& declared, Value held, Runtime& runtime);

}  // namespace ucg::loader
