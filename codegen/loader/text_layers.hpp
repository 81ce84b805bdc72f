#pragma once

// Variables, flags and `set`: names that stand for places, each with text.

#include "codegen/loader/include/ucg/layers.hpp"
#include "codegen/loader/overlay.hpp"
#include "codegen/loader/unknown_names.hpp"
#include "grammar/eval/host.hpp"

namespace ucg::loader {

class TextLayers {
 public:
  TextLayers(const model::Loadable& start, Places& places, Overlay& overlay, std::vector<Diagnostic>& faults)
      : runtime_(places.runtime),
        names_(start, places),
        unknown_(start, places, names_),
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
  std::size_t add_bare_flag(Target target, std::span<const std::string> words);
  void add_negated(Target target, const std::string& label, bool has_value);
  void add(Target target, std::string label, std::string_view text);
  void apply_added();
  Span place_named(std::string label);
  void refuse(std::string_view label, std::string message, std::string help);
  void warn(std::string label, std::string message, std::string help);

  Runtime& runtime_;
  Names names_;
  UnknownNames unknown_;
  Overlay& overlay_;
  std::vector<Diagnostic>& faults_;
  std::vector<Assignment> added_;
};

}  // namespace ucg::loader
