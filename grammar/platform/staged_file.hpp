#pragma once

#include <filesystem>
#include <string>

#include "grammar/platform/descriptor.hpp"

namespace ucg::platform {

/// A new version of a file, written beside it and not yet in its place. Call the methods in order;
/// each may throw std::system_error, and then nothing is left behind.
class StagedFile {
 public:
  explicit StagedFile(std::filesystem::path destination) : destination_(std::move(destination)) {}
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;
  ~StagedFile();

  /// Keeps the permissions of the old file, if there is one.
  void write(std::string_view bytes, bool executable);
  /// Does all of the replacing that is likely to fail.
  void prepare();
  void replace_old();

 private:
  /// Tries names until `create` makes a file of one.
  template <class Create>
  void take_temporary_name(std::int64_t process, Create create) {
    for (unsigned attempt = 0; temporary_.empty(); ++attempt) {
      const std::filesystem::path name =
          destination_.parent_path() /
          (".ucg-" + std::to_string(process) + "-" + std::to_string(attempt) + ".tmp");
      if (create(name)) {
        temporary_ = name;
      } else if (last_error() != std::errc::file_exists) {
        throw_last_error();
      }
    }
  }

  std::filesystem::path destination_;
  std::filesystem::path temporary_;
  Descriptor file_;
};

}  // namespace ucg::platform
