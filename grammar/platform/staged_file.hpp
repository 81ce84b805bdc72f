#pragma once

#include <filesystem>
#include <string_view>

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
  template <class Create>
  void take_temporary_name(Create create);

  std::filesystem::path destination_;
  std::filesystem::path temporary_;
  Descriptor file_;
};

}  // namespace ucg::platform
