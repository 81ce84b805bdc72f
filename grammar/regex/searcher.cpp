#include "grammar/regex/searcher.hpp"

#include <algorithm>
#include <utility>

#include "grammar/base/unicode.hpp"

namespace ucg::regex {
namespace {

constexpr std::size_t no_offset = ~std::size_t{0};

/// The ways at one place in the text, best first, each with the places that it has saved.
struct Ways {
  std::vector<std::uint32_t> instructions;
  std::vector<std::size_t> slots;
};

}  // namespace

/// Follows ways as far as they go without taking a byte.
class Searcher::Spreader {
 public:
  explicit Spreader(const Program& program) : program_(program), seen_at_(program.size()) {}

  /// For each new place in a text.
  void forget_ways() { ++round_; }

  /// Calls `stop(instruction)` wherever the way ends up and no better one has, with `slots` as they are
  /// there.
  template <class Stop>
  void spread(std::uint32_t from, const Cursor& cursor, std::size_t offset, std::span<std::size_t> slots,
              Stop stop) {
    for (pending_ = {{from}}; !pending_.empty();) {
      const Job job = pending_.back();
      pending_.pop_back();
      const Instruction& own = program_[job.instruction];
      if (job.restores) {
        slots[own.operand] = job.saved;
      } else if (std::exchange(seen_at_[job.instruction], round_) == round_) {
        continue;
      } else if (!program_.passes(job.instruction, cursor)) {
        stop(job.instruction);
      } else {
        if (own.code == Instruction::Code::fork) pending_.push_back({own.operand});
        if (own.code == Instruction::Code::save && !slots.empty())
          pending_.push_back({job.instruction, true, std::exchange(slots[own.operand], offset)});
        pending_.push_back({own.next});
      }
    }
  }

 private:
  struct Job {
    std::uint32_t instruction;
    /// Whether this undoes that `save`, for the worse ways that did not come through it.
    bool restores = false;
    std::size_t saved = 0;
  };

  const Program& program_;
  /// By instruction: the last round in which a way came to it.
  std::vector<std::uint64_t> seen_at_;
  std::uint64_t round_ = 0;
  std::vector<Job> pending_;
};

Searcher::Searcher(std::string_view pattern, bool saves_groups)
    : program(pattern, saves_groups), spreader_(std::make_unique<Spreader>(program)) {}
Searcher::~Searcher() = default;

bool Searcher::search(std::string_view text) {
  if (states_.empty()) forget_states();
  std::uint16_t state = first_state;
  for (std::size_t offset = 0; state >= first_state; ++offset) {
    std::size_t column = offset < text.size() ? static_cast<unsigned char>(text[offset]) : at_end;
    if (column >= 0x80 && offset < text.size()) column = is_continuation(text[offset]) ? at_tail : row_size;
    const std::size_t cell = (state - std::size_t{first_state}) * row_size + column;
    if (column < row_size && rows_[cell] != unknown) {
      state = rows_[cell];
      continue;
    }
    state = step(state, text, offset);
    if (column < row_size) rows_[cell] = state;
    constexpr std::size_t most_bytes = std::size_t{1} << 20U;
    if (state_bytes_ > most_bytes && state >= first_state) {
      State current = *states_[state - first_state];
      forget_states();
      state = number_of(std::move(current));
    }
  }
  return state == matched;
}

void Searcher::forget_states() {
  numbers_.clear();
  states_.clear();
  rows_.clear();
  state_bytes_ = 0;
  number_of({program.start, text_start});
}

std::uint16_t Searcher::number_of(State state) {
  const auto [entry, is_new] =
      numbers_.try_emplace(std::move(state), static_cast<std::uint16_t>(first_state + states_.size()));
  if (is_new) {
    states_.push_back(&entry->first);
    rows_.resize(rows_.size() + row_size, unknown);
    state_bytes_ += 100 + 2 * row_size + 4 * entry->first.size();
    peak_bytes_ = std::max(peak_bytes_, state_bytes_);
  }
  return entry->second;
}

std::uint16_t Searcher::step(std::uint16_t from, std::string_view text, std::size_t offset) {
  const Cursor cursor(text, offset);
  const State& before = *states_[from - first_state];
  State after;
  bool has_match = false;
  spreader_->forget_ways();
  for (const std::uint32_t way : std::span(before).first(before.size() - 1)) {
    spreader_->spread(way, cursor, offset, {}, [&](std::uint32_t stop) {
      has_match = has_match || program[stop].code == Instruction::Code::match;
      if (const auto next = program.after_byte(stop, cursor)) after.push_back(*next);
    });
  }
  if (has_match) return matched;
  if (!program.is_anchored) after.push_back(program.start);
  if (offset == text.size() || after.empty()) return failed;
  std::sort(after.begin(), after.end());
  after.erase(std::unique(after.begin(), after.end()), after.end());
  after.push_back(text[offset] == '\n'               ? line_start
                  : is_identifier_char(text[offset]) ? word_edge
                                                     : no_word_edge);
  return number_of(std::move(after));
}

std::optional<Searcher::Groups> Searcher::groups(std::string_view text) const {
  const std::size_t width = 2 * std::size_t{program.group_count};
  std::optional<std::vector<std::size_t>> best;
  Ways now;
  for (std::size_t offset = 0; offset <= text.size(); ++offset) {
    if (!best && (offset == 0 || !program.is_anchored)) {
      now.instructions.push_back(program.start);
      now.slots.resize(now.slots.size() + width, no_offset);
    }
    const Cursor cursor(text, offset);
    spreader_->forget_ways();
    Ways later;
    // A match ends the ways that are worse than its own. The better ones may yet replace it.
    bool has_match = false;
    for (std::size_t i = 0; i < now.instructions.size() && !has_match; ++i) {
      const std::span<std::size_t> slots = std::span(now.slots).subspan(i * width, width);
      spreader_->spread(now.instructions[i], cursor, offset, slots, [&](std::uint32_t stop) {
        if (has_match) return;
        has_match = program[stop].code == Instruction::Code::match;
        if (has_match) best.emplace(slots.begin(), slots.end());
        if (const auto next = program.after_byte(stop, cursor)) {
          later.instructions.push_back(*next);
          later.slots.insert(later.slots.end(), slots.begin(), slots.end());
        }
      });
    }
    now = std::move(later);
    if (now.instructions.empty() && (best || program.is_anchored)) break;
  }
  if (!best) return std::nullopt;
  Groups found(program.group_count);
  for (std::size_t i = 0; i < found.size(); ++i) {
    const std::size_t start = (*best)[2 * i];
    if (start != no_offset) found[i] = text.substr(start, (*best)[2 * i + 1] - start);
  }
  return found;
}

}  // namespace ucg::regex
