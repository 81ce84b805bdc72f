#pragma once

// Everywhere else a path is UTF-8 text, with `/` between its folders.

#include <filesystem>
#include <string>
#include <string_view>

namespace ucg::platform {

#ifdef _WIN32
inline constexpr bool has_drives = true;
#else
inline constexpr bool has_drives = false;
#endif

/// What stands between the paths in a variable such as PATH.
inline constexpr char path_list_separator = has_drives ? ';' : ':';

/// Use these two, because a plain conversion goes through the code page of the system on Windows.
std::filesystem::path to_path(std::string_view text);
std::string to_text(const std::filesystem::path& path);

/// Whether the path starts with one, as in `C:`.
bool starts_with_drive(std::string_view path);
bool is_absolute(std::string_view path);
/// What follows the last folder.
std::string_view file_name(std::string_view path);

/// The same text for every path to one place, whether or not a file is there yet.
std::string resolved_path(const std::string& path);

}  // namespace ucg::platform
