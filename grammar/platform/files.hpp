#pragma once

// Files as the operating system has them. A function that it refuses throws std::system_error.

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace ucg::platform {

struct FileStatus {
  /// The same for every path to one file.
  std::pair<std::uint64_t, std::uint64_t> identity;
  std::uint64_t size;
  /// When it was last written, in the system's own unit.
  std::uint64_t modified;
  bool is_regular;
  bool is_folder;
  bool is_executable;

  friend bool operator==(const FileStatus&, const FileStatus&) = default;
};

/// Nothing if the path leads nowhere.
std::optional<FileStatus> status_of(const std::string& path);
/// The path with every link and `..` resolved, if it leads to something.
std::optional<std::string> real_path(const std::string& path);

bool can_read(const std::string& path);
void require_writable(const std::string& path);

/// The bytes of a file, or of standard input for "-"; nothing if there are `too_many` or more.
std::optional<std::string> read_whole(const std::string& path, std::size_t too_many);
/// Why read_settled() gave no bytes.
enum class Unread : std::uint8_t { missing, folder, irregular, too_large, changing, dangling, too_slow };
/// For a file that someone else looks after. It never waits, as it would for a pipe.
std::variant<std::string, Unread> read_settled(const std::string& path, std::size_t too_many);
/// For a pipe or a device, or for standard input as "-". It waits for the end only so long.
std::variant<std::string, Unread> read_stream(const std::string& path, std::size_t too_many,
                                              std::chrono::milliseconds patience);
/// The names in a folder, in byte order. It is `too_large` if there are `too_many` or more.
std::variant<std::vector<std::string>, Unread> list_folder(const std::string& path, std::size_t too_many);
/// Writes to a pipe or a device, which cannot be replaced as a file can.
void write_to_stream(const std::string& path, std::string_view bytes);

}  // namespace ucg::platform
