#include "codegen/lsp/coordinates.hpp"

#include <algorithm>
#include <charconv>

#include "grammar/base/unicode.hpp"
#include "grammar/platform/paths.hpp"
#include "grammar/source/diagnostic.hpp"

namespace ucg::lsp {
namespace {

/// A character counts at its first byte.
std::size_t utf16_units(char byte) {
  if (is_continuation(byte)) return 0;
  return static_cast<unsigned char>(byte) >= 0xF0 ? 2 : 1;
}

std::size_t utf16_size(std::string_view text) {
  std::size_t size = 0;
  for (const char byte : text) size += utf16_units(byte);
  return size;
}

}  // namespace

std::optional<std::string> path_of_uri(std::string_view uri) {
  if (!uri.starts_with("file:/")) return std::nullopt;
  // On Windows, a host is the start of a path: //server/share.
  const bool keeps_host =
      platform::has_drives && !uri.starts_with("file:///") && !uri.starts_with("file://localhost/");
  uri.remove_prefix(uri.starts_with("file://") && !keeps_host ? std::min(uri.find('/', 7), uri.size()) : 5);
  std::string path;
  for (std::size_t at = 0; at < uri.size(); ++at) {
    unsigned char byte = 0;
    const bool escaped = uri[at] == '%' && at + 2 < uri.size() &&
                         std::from_chars(&uri[at + 1], &uri[at] + 3, byte, 16).ptr == &uri[at] + 3;
    path += escaped ? static_cast<char>(byte) : uri[at];
    if (escaped) at += 2;
  }
  if (!path.empty() && platform::starts_with_drive(std::string_view(path).substr(1))) path.erase(0, 1);
  return path.empty() || path.find('\0') != std::string::npos ? std::nullopt : std::optional(path);
}

std::string uri_of_path(std::string_view path) {
  const std::string_view drive = path.substr(0, platform::starts_with_drive(path) ? 2 : 0);
  const bool has_host = platform::has_drives && path.starts_with("//");
  std::string uri = cat(has_host ? "file:" : drive.empty() ? "file://" : "file:///", drive);
  for (const char c : path.substr(drive.size())) {
    const bool is_plain = is_symbol_char(c) || c == '/' || c == '.' || c == '~';
    uri += is_plain ? std::string(1, c) : cat("%", hexadecimal(static_cast<unsigned char>(c), 2));
  }
  return uri;
}

Position PointFinder::position_of(Point point) const {
  const std::vector<std::uint32_t>& starts = file_.editor_line_starts();
  if (point.line >= starts.size()) return file_.position(file_.text().size());
  const std::size_t end = point.line + 1 < starts.size() ? starts[point.line + 1] - 1 : file_.text().size();
  std::size_t at = starts[point.line];
  for (std::size_t units = point.line == 0 ? first_character_ : 0; at < end; ++at) {
    units += utf16_units(file_.byte_at(at));
    if (units > point.character) break;
  }
  return file_.position(at);
}

Point PointFinder::operator()(Position position) {
  position = std::min(position, file_.position(file_.text().size()));
  const std::vector<std::uint32_t>& starts = file_.editor_line_starts();
  const auto line = static_cast<std::size_t>(
      std::upper_bound(starts.begin(), starts.end(), file_.offset(position)) - starts.begin() - 1);
  if (line != point_.line) {
    last_ = file_.position(starts[line]);
    point_ = {line, line == 0 ? first_character_ : 0};
  }
  if (position >= last_) {
    point_.character += utf16_size(file_.text({last_, position}));
  } else {
    point_.character -= utf16_size(file_.text({position, last_}));
  }
  last_ = position;
  return point_;
}

}  // namespace ucg::lsp
