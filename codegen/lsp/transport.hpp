#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace ucg::lsp {

/// Messages on standard input and output, each after a Content-Length header.
class Transport {
 public:
  enum class Received : std::uint8_t { message, bad_header, end };

  /// After a bad header, the next call looks for the next Content-Length.
  Received receive(std::string& body);
  /// Whether more input is there already.
  bool has_input() const;
  /// Replaces invalid UTF-8, which a comment or a path may hold. Throws a Failure if the output is closed.
  static void send(std::string_view body);

 private:
  bool read_more();

  std::string buffer_;
  std::size_t at_ = 0;
};

}  // namespace ucg::lsp
