#ifndef _WIN32

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>

#include "grammar/base/arena.hpp"
#include "grammar/platform/files.hpp"
#include "grammar/platform/read_to_end.hpp"

namespace ucg::platform {
namespace {

std::pair<std::int64_t, std::int64_t> modified_at(const struct stat& status) {
#ifdef __APPLE__
  return {status.st_mtimespec.tv_sec, status.st_mtimespec.tv_nsec};
#else
  return {status.st_mtim.tv_sec, status.st_mtim.tv_nsec};
#endif
}

}  // namespace

std::optional<FileStatus> status_of(const std::string& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) return std::nullopt;
  return FileStatus{.identity = {status.st_dev, status.st_ino},
                    .size = static_cast<std::uint64_t>(status.st_size),
                    .is_regular = S_ISREG(status.st_mode),
                    .is_folder = S_ISDIR(status.st_mode),
                    .is_executable = (status.st_mode & S_IXUSR) != 0};
}

std::optional<std::string> real_path(const std::string& path) {
  const Block resolved(realpath(path.c_str(), nullptr));
  return resolved ? std::optional<std::string>(resolved.get()) : std::nullopt;
}

bool can_read(const std::string& path) { return access(path.c_str(), R_OK) == 0; }

void require_writable(const std::string& path) {
  if (access(path.c_str(), W_OK) != 0) throw_last_error();
}

std::optional<std::string> read_whole(const std::string& path, std::size_t too_many) {
  const Descriptor file(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status {};
  if (!file.is_open() || fstat(file.get(), &status) != 0) throw_last_error();
  return read_to_end(file.get(), static_cast<std::size_t>(S_ISREG(status.st_mode) ? status.st_size : 0),
                     too_many);
}

std::variant<std::string, Unread> read_settled(const std::string& path, std::size_t too_many) {
  struct stat before {};
  if (lstat(path.c_str(), &before) != 0 && (errno == ENOENT || errno == ENOTDIR)) return Unread::missing;
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY));
  if (!file.is_open() && errno == ENOENT) return S_ISLNK(before.st_mode) ? Unread::dangling : Unread::missing;
  if (!file.is_open() || fstat(file.get(), &before) != 0) throw_last_error();
  if (!S_ISREG(before.st_mode)) return S_ISDIR(before.st_mode) ? Unread::folder : Unread::irregular;
  std::optional<std::string> bytes =
      read_to_end(file.get(), static_cast<std::size_t>(before.st_size), too_many);
  if (!bytes) return Unread::too_large;
  struct stat after {};
  if (fstat(file.get(), &after) != 0) throw_last_error();
  if (after.st_size != before.st_size || modified_at(after) != modified_at(before)) return Unread::changing;
  return std::move(*bytes);
}

void write_to_stream(const std::string& path, std::string_view bytes) {
  const Descriptor stream(open(path.c_str(), O_WRONLY | O_CLOEXEC));
  if (!stream.is_open() || !write_all(stream.get(), bytes)) throw_last_error();
}

}  // namespace ucg::platform

#endif
