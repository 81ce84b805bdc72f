#pragma once

// Reads the words of a command line. It gives nothing to the overlay itself, because a `--config` among them
// may name a file that has to come first.

#include "codegen/loader/layer.hpp"
#include "codegen/settings/names.hpp"

namespace ucg::loader {

/// The flags of a `file_flag` layer, whose name is one or several with commas between them.
std::vector<std::string_view> flags_of(const Layer& file_flag);

class CommandLine {
 public:
  /// What one flag says: a setting with its text or its value, or else an error or a warning.
  struct Flag {
    /// As messages show it.
    std::string label;
    std::optional<settings::Target> target;
    /// A str is text. It has no origin yet.
    Value value;
    Diagnostic finding = {};
  };

  /// It keeps views of the layer's words.
  CommandLine(const Layer& arguments, std::span<const Layer* const> file_flags, settings::Names& names);

  std::vector<Flag> flags;
  /// Each file that is named, with the layer whose flag names it.
  std::vector<std::pair<const Layer*, std::string>> files;
  std::vector<std::string> remaining;
  /// The group after `--help=`, or empty for `--help`.
  std::optional<std::string> help_for;

 private:
  using Words = std::span<const std::string>;

  /// Each of these gives how many of the words it has used.
  std::size_t read_long(Words words);
  std::size_t read_short(Words words);
  std::size_t read_bare(settings::Target target, Words words);
  std::size_t read_file_flag(const Layer& layer, const std::string& label,
                             std::optional<std::string_view> path, Words words);

  std::optional<settings::Target> find_long(std::string_view name);
  const Layer* file_flag_named(std::string_view flag) const;
  void read_negated(settings::Target target, const std::string& label, bool has_value);
  void read_unknown(const std::string& word, const std::string& name, bool has_value);
  void refuse(std::string label, std::string message, std::string advice);
  void warn(std::string label, std::string message, std::string advice);

  /// These two are used only while it is made.
  std::span<const Layer* const> file_flags_;
  settings::Names& names_;
  bool keeps_unknown_;
  std::size_t error_count_ = 0;
};

}  // namespace ucg::loader
