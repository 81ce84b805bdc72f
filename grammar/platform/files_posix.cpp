#ifndef _WIN32

#include <dirent.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>

#include "grammar/base/arena.hpp"
#include "grammar/platform/files.hpp"
#include "grammar/platform/read_to_end.hpp"

namespace ucg::platform {
namespace {

std::uint64_t modified_at(const struct stat& status) {
#ifdef __APPLE__
  const timespec moment = status.st_mtimespec;
#else
  const timespec moment = status.st_mtim;
#endif
  return static_cast<std::uint64_t>(moment.tv_sec) * 1'000'000'000 +
         static_cast<std::uint64_t>(moment.tv_nsec);
}

/// For a path that could not be opened. Throws unless that is because nothing is there.
Unread why_not_there(const std::string& path) {
  if (errno != ENOENT && errno != ENOTDIR) throw_last_error();
  struct stat status {};
  if (lstat(path.c_str(), &status) != 0) return Unread::missing;
  return S_ISLNK(status.st_mode) && !status_of(path) ? Unread::dangling : Unread::irregular;
}

int open_without_waiting(const std::string& path) {
  return open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY);
}

}  // namespace

std::optional<FileStatus> status_of(const std::string& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) return std::nullopt;
  return FileStatus{.identity = {status.st_dev, status.st_ino},
                    .size = static_cast<std::uint64_t>(status.st_size),
                    .modified = modified_at(status),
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
  const Descriptor file(open_without_waiting(path));
  if (!file.is_open()) return why_not_there(path);
  struct stat before {};
  if (fstat(file.get(), &before) != 0) throw_last_error();
  if (!S_ISREG(before.st_mode)) return S_ISDIR(before.st_mode) ? Unread::folder : Unread::irregular;
  std::optional<std::string> bytes =
      read_to_end(file.get(), static_cast<std::size_t>(before.st_size), too_many);
  if (!bytes) return Unread::too_large;
  struct stat after {};
  if (fstat(file.get(), &after) != 0) throw_last_error();
  if (after.st_size != before.st_size || modified_at(after) != modified_at(before)) return Unread::changing;
  return std::move(*bytes);
}

std::variant<std::string, Unread> read_stream(const std::string& path, std::size_t too_many,
                                              std::chrono::milliseconds patience) {
  using Clock = std::chrono::steady_clock;
  const Descriptor file(path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0) : open_without_waiting(path));
  if (!file.is_open()) return why_not_there(path);
  const Clock::time_point deadline = Clock::now() + patience;
  std::string bytes;
  std::array<char, 16384> piece;
  while (bytes.size() < too_many) {
    const auto left = std::chrono::duration_cast<std::chrono::milliseconds>(deadline - Clock::now());
    if (left.count() <= 0) return Unread::too_slow;
    // A named pipe that has had no writer yet would read as empty, but does not count as ready.
    pollfd wanted{file.get(), POLLIN, 0};
    const int ready = poll(&wanted, 1, static_cast<int>(left.count()));
    const std::ptrdiff_t count = ready > 0 ? read_some(file.get(), piece.data(), piece.size()) : -1;
    if (count == 0) return bytes;
    if (count > 0) bytes.append(piece.data(), static_cast<std::size_t>(count));
    if (count < 0 && ready != 0 && errno != EINTR && errno != EAGAIN) throw_last_error();
  }
  return Unread::too_large;
}

std::variant<std::vector<std::string>, Unread> list_folder(const std::string& path, std::size_t too_many) {
  const auto close = [](DIR* open) { closedir(open); };
  const std::unique_ptr<DIR, decltype(close)> folder(opendir(path.c_str()), close);
  if (!folder) return why_not_there(path);
  std::vector<std::string> names;
  errno = 0;
  for (const dirent* entry = nullptr; (entry = readdir(folder.get())) != nullptr; errno = 0) {
    const std::string_view name = entry->d_name;
    if (name != "." && name != "..") names.emplace_back(name);
    if (names.size() >= too_many) return Unread::too_large;
  }
  if (errno != 0) throw_last_error();
  std::sort(names.begin(), names.end());
  return names;
}

void write_to_stream(const std::string& path, std::string_view bytes) {
  const Descriptor stream(open(path.c_str(), O_WRONLY | O_CLOEXEC));
  if (!stream.is_open() || !write_all(stream.get(), bytes)) throw_last_error();
}

}  // namespace ucg::platform

#endif
