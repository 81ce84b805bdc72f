#ifndef _WIN32

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "grammar/platform/staged_file.hpp"

namespace ucg::platform {

StagedFile::~StagedFile() {
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void StagedFile::write(std::string_view bytes, bool executable) {
  std::error_code ignored;
  std::filesystem::create_directories(destination_.parent_path(), ignored);
  const mode_t mode = executable ? 0777 : 0666;
#ifdef O_TMPFILE
  // A file with no name vanishes if the process is killed.
  if (access("/proc/self/fd", F_OK) == 0)
    file_ = Descriptor(open(destination_.parent_path().c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, mode));
#endif
  if (!file_.is_open()) {
    take_temporary_name(getpid(), [&](const std::filesystem::path& name) {
      file_ = Descriptor(open(name.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, mode));
      return file_.is_open();
    });
  }
  if (struct stat old{}; stat(destination_.c_str(), &old) == 0)
    fchmod(file_.get(), (old.st_mode & 07777U) | (executable ? (old.st_mode & 0444U) >> 2U : 0));
  // Some file systems report a full disk only on closing.
  if (!write_all(file_.get(), bytes) || close(dup(file_.get())) != 0) throw_last_error();
}

void StagedFile::prepare() {
  if (!temporary_.empty()) return;
  const std::string handle = "/proc/self/fd/" + std::to_string(file_.get());
  take_temporary_name(getpid(), [&](const std::filesystem::path& name) {
    return linkat(AT_FDCWD, handle.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
  });
}

void StagedFile::replace_old() {
  if (rename(temporary_.c_str(), destination_.c_str()) != 0) throw_last_error();
  temporary_.clear();
}

}  // namespace ucg::platform

#endif
