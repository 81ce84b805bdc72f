#ifdef _WIN32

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
          .is_regular = is_on_disk && !is_folder,
          .is_folder = is_folder,
          // There is no such permission to give.
          .is_executable = true};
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
  if (!file.is_open()) {
    const DWORD problem = GetLastError();
    if (problem == ERROR_FILE_NOT_FOUND || problem == ERROR_PATH_NOT_FOUND) return Unread::missing;
    throw_last_error();
  }
  const std::uint64_t size = status_of_open(file.get()).size;
  std::optional<std::string> bytes = read_to_end(file.get(), size, too_many);
  if (!bytes) return Unread::too_large;
  if (bytes->size() != size || status_of_open(file.get()).size != size) return Unread::changing;
  return std::move(*bytes);
}

void write_to_stream(const std::string& path, std::string_view bytes) {
  const Descriptor stream = open_file(path, GENERIC_WRITE);
  if (!stream.is_open() || !write_all(stream.get(), bytes)) throw_last_error();
}

}  // namespace ucg::platform

#endif
