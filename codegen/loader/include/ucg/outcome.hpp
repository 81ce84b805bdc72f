#pragma once

// The part of a ucg::loaded<T> that is the same for every T, and the way into the library.

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "layers.hpp"
#include "program.hpp"

namespace ucg {

/// An error or a warning.
struct problem {
  /// The setting, as in "listeners.0.port". Empty if it is about none.
  std::string path;
  /// "site.yaml:4:14", a variable or a flag.
  std::string place;
  std::string text;
};

namespace loading {

struct cells;
struct state;

/// Hands out a checked value piece by piece, in the order of a struct's members. Asked for a piece of
/// another sort than the next, it gives zero, and the load fails.
class reader {
 public:
  enum class sort : std::uint8_t { null, boolean, integer, floating, text, word, arm, record, items, order };

  explicit reader(cells& source) noexcept : cells_(source) {}

  /// Passes over the next piece if it is NULL.
  bool take_null() noexcept;
  std::uint64_t take(sort wanted) noexcept;
  /// For a piece that must be below `end`.
  std::size_t take_index(sort wanted, std::size_t end) noexcept;
  double take_floating() noexcept;
  std::string_view take_text() noexcept;
  /// The indexes of a dict's entries, in the order of their keys.
  const std::uint32_t* take_order() noexcept;
  void require(bool holds) noexcept;
  /// Memory that lasts as long as the value. Null for no items, and if there is none.
  void* allocate(std::size_t count, std::size_t size) noexcept;

 private:
  cells& cells_;
};

struct layer_run {
  const layer* first;
  std::size_t count;
};

struct request {
  const program_* source;
  std::size_t index;
  const layer_run* runs;
  std::size_t run_count;
  /// Makes the struct.
  const void* (*make)(reader&);
};

class outcome {
 public:
  /// No value, and no message.
  outcome() noexcept = default;
  explicit outcome(const request& wanted) noexcept;
  // With no move, none is ever left without its value.
  outcome(const outcome&) noexcept = default;
  outcome& operator=(const outcome&) noexcept = default;
  ~outcome() = default;

  /// False after an error or `--help`.
  explicit operator bool() const noexcept { return value_ != nullptr; }

  /// The errors and warnings as a compiler prints them, or the help text. Most often it is empty.
  const std::string& message() const noexcept;
  /// 2 after an error, and otherwise 0.
  int exit_code() const noexcept;
  const std::vector<problem>& errors() const noexcept;
  const std::vector<problem>& warnings() const noexcept;
  /// The words of the command line that were not for a setting.
  const std::vector<std::string>& remaining() const noexcept;

  /// Where a value came from: "site.yaml:4", a variable or a flag. Empty if there is none at that path.
  std::string origin(std::string_view path) const noexcept;
  /// A line for each value, with its origin. It shows no secret.
  std::string describe() const noexcept;

 protected:
  const void* value() const noexcept { return value_; }
  std::vector<std::string> paths_changed_from(const outcome& older) const noexcept;

 private:
  std::shared_ptr<const state> state_;
  const void* value_ = nullptr;
};

}  // namespace loading
}  // namespace ucg
