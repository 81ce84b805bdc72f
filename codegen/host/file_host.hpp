#pragma once

#include <map>
#include <set>

#include "codegen/cpp/code_formats.hpp"
#include "codegen/host/tool_settings.hpp"

namespace ucg {

/// The real file system and the real environment.
class FileHost : public FormatHost {
 public:
  explicit FileHost(const ToolSettings& settings);

  /// A file that is named on the command line.
  static FoundFile named(const std::string& path);

  FoundFile find(std::string_view path, const SourceFile& from) override;
  std::string read(const FoundFile& file) override;
  Value convert(std::string_view format, Value value, Position origin, Runtime& runtime) override;
  Variables environment() override;
  std::string advice_for_variable(std::string_view name) override;
  void trace(std::string_view line) override;

  /// Each path that led to a file, in order. For CMake, also each folder where a new file would be
  /// found before one of those.
  const std::vector<std::string>& inputs() const { return inputs_; }
  void add_input(const FoundFile& file);

  /// What evaluation has found and read.
  struct Reading {
    struct Link {
      std::string from;
      std::string written;
      FoundFile found;
    };
    std::vector<Link> links;
    /// By identity.
    std::map<std::string, std::string> bytes;
    /// As in a loader::Image.
    std::map<std::string, std::string> code;
  };
  /// Kept only once it is set.
  std::optional<Reading> reading;

 protected:
  /// Whether there is a file to read at this path.
  virtual bool exists(const std::string& path) const;

 private:
  std::vector<std::string> candidates(std::string_view written, const SourceFile& from) const;
  [[noreturn]] void fail_not_found(std::string_view path, const std::vector<std::string>& tried) const;

  const ToolSettings& settings_;
  std::set<std::string> declared_;
  std::vector<std::string> inputs_;
  std::set<std::string> known_inputs_;
};

}  // namespace ucg
