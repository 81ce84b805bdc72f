#pragma once

#include <exception>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "grammar/source/span.hpp"

namespace ucg {

enum class Severity : std::uint8_t { error, warning };

struct Note {
  Span span;
  std::string message;
  bool show_source = true;
};

/// One finding, as data. render.hpp and the language server each present it their own way.
struct Diagnostic {
  // These are not inline, because hundreds of places make one, and each would have a copy of them.
  Diagnostic();
  Diagnostic(const Diagnostic& other);
  Diagnostic(Diagnostic&& other) noexcept;
  Diagnostic& operator=(const Diagnostic& other);
  Diagnostic& operator=(Diagnostic&& other) noexcept;
  ~Diagnostic();

  Severity severity = Severity::error;
  Span span;
  std::string message;
  std::vector<Note> notes;
  std::string help;
  /// The part of a value that it is about, as Path::dotted() gives that. Most have none.
  std::string path;

  Diagnostic&& with_note(Span place, std::string text) &&;
  Diagnostic&& about(std::string part) &&;
  Diagnostic&& with_help(std::string text) &&;
};

// The compiler keeps the code that leads to a cold function small.
[[gnu::cold]] Diagnostic error(Span span, std::string message);
[[gnu::cold]] Diagnostic warning(Span span, std::string message);

/// Thrown for a fault in the input.
class Failure : public std::exception {
 public:
  explicit Failure(std::vector<Diagnostic> found) : diagnostics(std::move(found)) {}
  const char* what() const noexcept override;

  std::vector<Diagnostic> diagnostics;
};

/// A failure from code that does not know where in the input it is, such as a limit.
class UnplacedFailure : public Failure {
 public:
  using Failure::Failure;

  /// Throws the same as an ordinary Failure, which no outer at_place() has to catch again.
  [[noreturn]] void rethrow_at(Span span);
};

/// Throws an UnplacedFailure if the span is not known.
[[noreturn, gnu::cold]] void fail(Diagnostic diagnostic);
[[noreturn, gnu::cold]] void fail(Span span, std::string message);

/// Runs `work`, giving `span` to a failure that has no place.
template <class Work>
[[gnu::always_inline]] inline decltype(auto) at_place(const Span& span, Work work) {
  try {
    return work();
  } catch (UnplacedFailure& failure) {
    failure.rethrow_at(span);
  }
}

/// Collects diagnostics. A warning is kept once for each place, however often that code runs.
class Diagnostics {
 public:
  void add(Diagnostic diagnostic);
  void add(const Failure& failure);

  bool warned_at(Span span) const { return warned_.contains({span.begin, span.end}); }
  std::size_t error_count() const { return error_count_; }
  const std::vector<Diagnostic>& all() const { return all_; }
  /// Those after the first `count`, to be reworded.
  std::span<Diagnostic> since(std::size_t count) { return std::span(all_).subspan(count); }
  std::vector<Diagnostic> take();
  template <class Test>
  void drop_warnings(Test test) {
    std::erase_if(all_, [&](const Diagnostic& each) {
      return each.severity == Severity::warning && test(each) &&
             (warned_.erase({each.span.begin, each.span.end}), true);
    });
  }

 private:
  std::vector<Diagnostic> all_;
  std::set<std::pair<Position, Position>> warned_;
  std::size_t error_count_ = 0;
};

/// The most errors that one file or one value reports.
inline constexpr std::size_t max_errors = 20;
/// The most warnings that one run shows.
inline constexpr std::size_t most_warnings = 100;

std::string concatenated(std::initializer_list<std::string_view> pieces);

/// Joins the pieces of a message.
template <class... Pieces>
std::string cat(const Pieces&... pieces) {
  return concatenated({std::string_view(pieces)...});
}

/// `text` in backticks, cut when long.
std::string ticked(std::string_view text);

/// `text`, then blanks up to `width` bytes.
std::string padded(std::string_view text, std::size_t width);

/// "1 item", "2 items".
std::string counted(std::size_t count, std::string_view noun);

/// "`a`, `b` and `c`", cut when long.
std::string listed(const std::vector<std::string_view>& names);

}  // namespace ucg
