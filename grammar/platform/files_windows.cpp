#ifdef _WIN32

#include <array>

#include "grammar/platform/files.hpp"
#include "grammar/platform/read_to_end.hpp"
#include "grammar/platform/windows.hpp"

namespace ucg::platform {
namespace {

FileStatus status_of_open(Descriptor::Number file) {
  BY_HANDLE_FILE_INFORMATION facts{};
  const bool is_on_disk = GetFileType(handle_of(file)) == FILE_TYPE_DISK &&
                          GetFileInformationByHandle(handle_of(file), &facts) != 0;
  const auto joined = [](DWORD high, DWORD low) { return (std::uint64_t{high} << 32U) | low; };
  const bool is_folder = (facts.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0;
  return {.identity = {facts.dwVolumeSerialNumber, joined(facts.nFileIndexHigh, facts.nFileIndexLow)},
          .size = joined(facts.nFileSizeHigh, facts.nFileSizeLow),
          .modified = joined(facts.ftLastWriteTime.dwHighDateTime, facts.ftLastWriteTime.dwLowDateTime),
          .is_regular = is_on_disk && !is_folder,
          .is_folder = is_folder,
          // There is no such permission to give.
          .is_executable = true};
}

/// For a path that could not be opened. Throws unless that is because nothing is there.
Unread why_not_there() {
  const DWORD problem = GetLastError();
  if (problem == ERROR_DIRECTORY) return Unread::irregular;
  if (problem != ERROR_FILE_NOT_FOUND && problem != ERROR_PATH_NOT_FOUND) throw_last_error();
  return Unread::missing;
}

}  // namespace

std::optional<FileStatus> status_of(const std::string& path) {
  const Descriptor file = open_file(path, 0);
  return file.is_open() ? std::optional(status_of_open(file.get())) : std::nullopt;
}

std::optional<std::string> real_path(const std::string& path) {
  const Descriptor file = open_file(path, 0);
  if (!file.is_open()) return std::nullopt;
  std::wstring wide(GetFinalPathNameByHandleW(handle_of(file.get()), nullptr, 0, 0) + 1, L'\0');
  wide.resize(
      GetFinalPathNameByHandleW(handle_of(file.get()), wide.data(), static_cast<DWORD>(wide.size()), 0));
  std::string text = from_wide(wide);
  std::replace(text.begin(), text.end(), '\\', '/');
  if (text.starts_with("//?/UNC/")) return text.replace(0, 7, "/");
  return text.starts_with("//?/") ? std::optional(text.substr(4)) : std::nullopt;
}

bool can_read(const std::string& path) { return open_file(path, GENERIC_READ).is_open(); }

void require_writable(const std::string& path) {
  if (!open_file(path, GENERIC_WRITE).is_open()) throw_last_error();
}

std::optional<std::string> read_whole(const std::string& path, std::size_t too_many) {
  if (path == "-") return read_to_end(standard_stream(STD_INPUT_HANDLE), 0, too_many);
  const Descriptor file = open_file(path, GENERIC_READ);
  if (file.is_open()) return read_to_end(file.get(), status_of_open(file.get()).size, too_many);
  const std::error_code problem = last_error();
  const auto status = status_of(path);
  throw std::system_error(status && status->is_folder ? std::make_error_code(std::errc::is_a_directory)
                                                      : problem);
}

std::variant<std::string, Unread> read_settled(const std::string& path, std::size_t too_many) {
  if (const auto status = status_of(path); status && !status->is_regular)
    return status->is_folder ? Unread::folder : Unread::irregular;
  const Descriptor file = open_file(path, GENERIC_READ);
  if (!file.is_open()) return why_not_there();
  const std::uint64_t size = status_of_open(file.get()).size;
  std::optional<std::string> bytes = read_to_end(file.get(), size, too_many);
  if (!bytes) return Unread::too_large;
  if (bytes->size() != size || status_of_open(file.get()).size != size) return Unread::changing;
  return std::move(*bytes);
}

std::variant<std::string, Unread> read_stream(const std::string& path, std::size_t too_many,
                                              std::chrono::milliseconds patience) {
  const Descriptor named = path == "-" ? Descriptor() : open_file(path, GENERIC_READ);
  if (path != "-" && !named.is_open()) return why_not_there();
  const Descriptor::Number file = path == "-" ? standard_stream(STD_INPUT_HANDLE) : named.get();
  const auto deadline = std::chrono::steady_clock::now() + patience;
  std::string bytes;
  std::array<char, 16384> piece;
  while (bytes.size() < too_many) {
    if (std::chrono::steady_clock::now() > deadline) return Unread::too_slow;
    // This fails for a pipe that has ended, and for what is no pipe. Reading those does not wait.
    DWORD waiting = 0;
    if (PeekNamedPipe(handle_of(file), nullptr, 0, nullptr, &waiting, nullptr) != 0 && waiting == 0) {
      Sleep(5);
      continue;
    }
    const std::ptrdiff_t count = read_some(file, piece.data(), piece.size());
    if (count < 0) throw_last_error();
    if (count == 0) return bytes;
    bytes.append(piece.data(), static_cast<std::size_t>(count));
  }
  return Unread::too_large;
}

std::variant<std::vector<std::string>, Unread> list_folder(const std::string& path, std::size_t too_many) {
  WIN32_FIND_DATAW entry{};
  HANDLE search = FindFirstFileW((system_path(path) + L"\\*").c_str(), &entry);
  if (search == INVALID_HANDLE_VALUE) return why_not_there();  // NOLINT(performance-no-int-to-ptr)
  std::vector<std::string> names;
  do {
    std::string name = from_wide(entry.cFileName);
    if (name != "." && name != "..") names.push_back(std::move(name));
  } while (names.size() < too_many && FindNextFileW(search, &entry) != 0);
  FindClose(search);
  if (names.size() >= too_many) return Unread::too_large;
  std::sort(names.begin(), names.end());
  return names;
}

void write_to_stream(const std::string& path, std::string_view bytes) {
  const Descriptor stream = open_file(path, GENERIC_WRITE);
  if (!stream.is_open() || !write_all(stream.get(), bytes)) throw_last_error();
}

}  // namespace ucg::platform

#endif
