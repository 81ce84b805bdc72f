#ifdef _WIN32

#include <algorithm>

#include "grammar/platform/windows.hpp"

namespace ucg::platform {
namespace {

DWORD one_transfer(std::size_t bytes) { return static_cast<DWORD>(std::min<std::size_t>(bytes, 1U << 24U)); }

}  // namespace

std::wstring to_wide(std::string_view text) {
  std::wstring wide(text.size(), L'\0');
  const auto size = static_cast<int>(text.size());
  wide.resize(
      static_cast<std::size_t>(MultiByteToWideChar(CP_UTF8, 0, text.data(), size, wide.data(), size)));
  return wide;
}

std::string from_wide(std::wstring_view text) {
  std::string narrow(3 * text.size(), '\0');
  narrow.resize(static_cast<std::size_t>(
      WideCharToMultiByte(CP_UTF8, 0, text.data(), static_cast<int>(text.size()), narrow.data(),
                          static_cast<int>(narrow.size()), nullptr, nullptr)));
  return narrow;
}

std::wstring system_path(std::string_view path) {
  std::wstring wide = to_wide(path);
  std::wstring full(GetFullPathNameW(wide.c_str(), 0, nullptr, nullptr), L'\0');
  full.resize(GetFullPathNameW(wide.c_str(), static_cast<DWORD>(full.size()), full.data(), nullptr));
  constexpr std::size_t longest_plain = MAX_PATH - 13;
  if (full.size() <= longest_plain || full.starts_with(LR"(\\?\)")) return wide;
  return full.starts_with(LR"(\\)") ? LR"(\\?\UNC)" + full.substr(1) : LR"(\\?\)" + full;
}

Descriptor open_file(std::string_view path, DWORD access, DWORD disposition) {
  // With no access it is opened only to be asked about, and may be a folder.
  return Descriptor(reinterpret_cast<Descriptor::Number>(CreateFileW(
      system_path(path).c_str(), access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, nullptr,
      disposition, access == 0 ? FILE_FLAG_BACKUP_SEMANTICS : FILE_ATTRIBUTE_NORMAL, nullptr)));
}

Descriptor::~Descriptor() {
  if (is_open()) CloseHandle(handle_of(number_));
}

std::error_code last_error() {
  // As errno, where there is one, so that a message reads the same on every system.
  const auto condition = std::system_category().default_error_condition(static_cast<int>(GetLastError()));
  return {condition.value(), condition.category()};
}

bool write_all(Descriptor::Number file, std::string_view bytes) {
  for (DWORD count = 0; !bytes.empty(); bytes.remove_prefix(count)) {
    if (WriteFile(handle_of(file), bytes.data(), one_transfer(bytes.size()), &count, nullptr) == 0)
      return false;
  }
  return true;
}

std::ptrdiff_t read_some(Descriptor::Number file, char* bytes, std::size_t most) {
  DWORD count = 0;
  if (ReadFile(handle_of(file), bytes, one_transfer(most), &count, nullptr) != 0) return count;
  return GetLastError() == ERROR_BROKEN_PIPE ? 0 : -1;
}

}  // namespace ucg::platform

#endif
