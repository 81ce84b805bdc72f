#pragma once

// What the *_windows.cpp files share. They use the wide functions, so no code page matters.

#ifndef NOMINMAX
#define NOMINMAX
#endif
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <string>

#include "grammar/platform/descriptor.hpp"

namespace ucg::platform {

std::wstring to_wide(std::string_view text);
std::string from_wide(std::wstring_view text);
/// A path for the functions of Windows, which refuse a long one unless it has a prefix.
std::wstring system_path(std::string_view path);

/// Leaves others free to read, write and replace the file.
Descriptor open_file(std::string_view path, DWORD access, DWORD disposition = OPEN_EXISTING);

// NOLINTNEXTLINE(performance-no-int-to-ptr): the number was a handle
inline HANDLE handle_of(Descriptor::Number file) { return reinterpret_cast<HANDLE>(file); }
inline Descriptor::Number standard_stream(DWORD which) {
  return reinterpret_cast<Descriptor::Number>(GetStdHandle(which));
}

}  // namespace ucg::platform
