#pragma once

#include <memory>
#include <string>

namespace ucg::cli {

/// The lines of standard input: from a pipe, a plain terminal, or one with libedit's editing.
class LineSource {
 public:
  enum class Result : std::uint8_t { line, interrupted, ended };

  /// An empty `history_path` keeps the history in memory.
  static std::unique_ptr<LineSource> open(const std::string& history_path);
  virtual ~LineSource() = default;

  /// Reads a line, without its end. The prompt shows only on a terminal.
  virtual Result read(const char* prompt, std::string& line) = 0;
};

bool input_is_terminal();

}  // namespace ucg::cli
