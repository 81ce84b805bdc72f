#include "codegen/lsp/transport.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>

#include "codegen/host/file_io.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/platform/terminal.hpp"
#include "grammar/source/diagnostic.hpp"

namespace ucg::lsp {
namespace {

/// The header may follow the remains of a broken message on its line.
std::optional<std::size_t> content_length(std::string line) {
  constexpr std::string_view header = "content-length:";
  std::transform(line.begin(), line.end(), line.begin(), to_lower);
  const std::size_t found = line.rfind(header);
  if (found == std::string::npos) return std::nullopt;
  const char* digits = line.c_str() + found + header.size();
  while (is_space(*digits)) ++digits;
  std::size_t length = 0;
  const auto [end, status] = std::from_chars(digits, line.c_str() + line.size(), length);
  const bool valid = status == std::errc() && (*end == 0 || is_space(*end)) && length >> position_bits == 0;
  return valid ? std::optional(length) : std::nullopt;
}

}  // namespace

bool Transport::read_more() {
  buffer_.erase(0, std::exchange(at_, 0));
  std::array<char, 65536> block;
  for (;;) {
    const auto [count, problem] = platform::read_input(block);
    buffer_.append(block.data(), count);
    if (problem != std::errc::interrupted) return count > 0;
  }
}

Transport::Received Transport::receive(std::string& body) {
  std::optional<std::size_t> length;
  bool has_header = false;
  for (std::string line;;) {
    const std::size_t end = std::min(buffer_.find('\n', at_), buffer_.size());
    line.append(buffer_, at_, end - at_);
    at_ = end;
    if (end == buffer_.size()) {
      if (!read_more()) return Received::end;
      continue;
    }
    ++at_;
    const bool is_blank = line.empty() || line == "\r";
    if (is_blank && has_header) break;
    has_header = !is_blank;
    if (const auto found = content_length(std::exchange(line, {}))) length = found;
  }
  if (!length) return Received::bad_header;
  while (buffer_.size() - at_ < *length) {
    if (!read_more()) return Received::end;
  }
  body.assign(buffer_, at_, *length);
  at_ += *length;
  return Received::message;
}

bool Transport::has_input() const {
  return buffer_.find_first_not_of("\r\n", at_) != std::string::npos || platform::input_is_waiting();
}

void Transport::send(std::string_view body) {
  std::string valid;
  while (const auto bad = find_invalid_utf8(body)) {
    valid += body.substr(0, *bad);
    append_utf8(valid, U'\uFFFD');
    body.remove_prefix(*bad + 1);
  }
  print(cat("Content-Length: ", std::to_string(valid.size() + body.size()), "\r\n\r\n", valid, body));
}

}  // namespace ucg::lsp
