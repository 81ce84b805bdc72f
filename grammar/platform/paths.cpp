#include "grammar/platform/paths.hpp"

#include "grammar/base/unicode.hpp"
#include "grammar/platform/files.hpp"

namespace ucg::platform {

namespace fs = std::filesystem;

fs::path to_path(std::string_view text) {
  if constexpr (has_drives) return std::u8string(text.begin(), text.end());
  return text;
}

std::string to_text(const fs::path& path) {
  if constexpr (!has_drives) return path.string();
  const std::u8string text = path.u8string();
  std::string portable(text.begin(), text.end());
  std::replace(portable.begin(), portable.end(), '\\', '/');
  return portable;
}

bool starts_with_drive(std::string_view path) {
  return has_drives && path.size() >= 2 && is_letter(path[0]) && path[1] == ':';
}

bool is_absolute(std::string_view path) {
  return path.starts_with('/') || starts_with_drive(path) || (has_drives && path.starts_with('\\'));
}

std::string_view file_name(std::string_view path) {
  return path.substr(path.find_last_of(has_drives ? "/\\" : "/") + 1);
}

std::string resolved_path(const std::string& path) {
  std::error_code problem;
  fs::path known = fs::absolute(to_path(path), problem);
  fs::path rest;
  for (; !problem; known = known.parent_path()) {
    if (const auto real = real_path(to_text(known)))
      return rest.empty() ? *real : to_text((to_path(*real) / rest).lexically_normal());
    if (!known.has_relative_path()) break;
    rest = rest.empty() ? known.filename() : known.filename() / rest;
  }
  return path;
}

}  // namespace ucg::platform
