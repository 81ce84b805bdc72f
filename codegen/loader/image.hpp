#pragma once

// All that a header's values were made from, as it is built into a program. Only the same version reads it.

#include <map>

#include "codegen/formats/format_host.hpp"
#include "codegen/model/loadable.hpp"

namespace ucg::loader {

struct Image {
  /// A file with a header, this one or one whose types this one uses.
  struct Header {
    std::string path;
    std::string constant_name;
    /// Indexes of earlier headers.
    std::vector<std::size_t> dependencies;
  };

  /// The bytes of each file, by a path that tells nothing of the machine that read it.
  std::map<std::string, std::string> files;
  /// For each file, where each path that is written in it led.
  std::map<std::string, std::map<std::string, std::string>> links;
  /// What each `convert cpp` and `convert macros` gave, by its conversion_key(): a program has no generator.
  std::map<std::string, std::string> code;
  /// The last is the program's own.
  std::vector<Header> headers;
  Host::Variables defines;
  Host::Variables variables;
  Limits limits;
  bool strict = true;
  model::ArmTable arms;
};

std::string conversion_key(std::string_view format, Value value, Position origin, Runtime& runtime);

std::string bytes_of_image(const Image& image);
/// Throws std::out_of_range for bytes that are not one.
Image image_from(std::string_view bytes);

/// Shows an image to the evaluator, and nothing of the machine.
class ImageHost : public FormatHost {
 public:
  ImageHost(const Image& image, FormatSet known) : FormatHost(known), image_(image) {}

  FoundFile find(std::string_view path, const SourceFile& from) override;
  std::string read(const FoundFile& file) override { return image_.files.at(file.path); }
  Value convert(std::string_view format, Value value, Position origin, Runtime& runtime) override;
  void require_format(std::string_view /*format*/) override {}
  Variables environment() override { return image_.variables; }
  std::string advice_for_variable(std::string_view name) override;
  void trace(std::string_view /*line*/) override {}

 private:
  const Image& image_;
};

}  // namespace ucg::loader
