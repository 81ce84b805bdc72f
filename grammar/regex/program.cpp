#include "grammar/regex/program.hpp"

#include <algorithm>

#include "grammar/base/unicode.hpp"
#include "grammar/platform/deep_stack.hpp"
#include "grammar/source/diagnostic.hpp"

namespace ucg::regex {

using Code = Instruction::Code;

/// Writes from the end backwards. Each method is told where to go on afterwards, and gives where to start.
class Program::Writer {
 public:
  Writer(const Pattern& pattern, bool saves_groups, std::vector<Instruction>& code)
      : pattern_(pattern), saves_groups_(saves_groups), code_(code) {}

  std::uint32_t write(std::uint32_t index, std::uint32_t next) {
    constexpr std::size_t most_terms = 2'000'000;
    if (++terms_ > most_terms || stack_is_nearly_full())
      fail({}, "this regular expression is too large, once its repetitions are written out");
    const Term& term = pattern_.terms[index];
    switch (term.sort) {
      case Term::Sort::character:
        if (!pattern_.sets[term.operand].is_ascii()) next = add({Code::tail, next});
        return add({Code::character, next, term.operand});
      case Term::Sort::any_byte: return add({Code::any_byte, next});
      case Term::Sort::boundary: return add({Code::boundary, next, term.operand});
      case Term::Sort::repeat: return repeat(term, next);
      case Term::Sort::choice: return choice(term, next);
      case Term::Sort::group:
        if (!saves_groups_) break;
        next = write(term.parts[0], add({Code::save, next, 2 * term.operand + 1}));
        return add({Code::save, next, 2 * term.operand});
      case Term::Sort::sequence: break;
    }
    for (std::size_t i = term.parts.size(); i-- > 0;) next = write(term.parts[i], next);
    return next;
  }

  std::uint32_t add(Instruction instruction) {
    code_.push_back(instruction);
    return static_cast<std::uint32_t>(code_.size() - 1);
  }

 private:
  std::uint32_t choice(const Term& term, std::uint32_t next) {
    std::uint32_t later = write(term.parts.back(), next);
    for (auto arm = term.parts.rbegin() + 1; arm != term.parts.rend(); ++arm)
      later = add({Code::fork, write(*arm, next), later});
    return later;
  }

  /// `x{2,4}` is `xx(x(x)?)?`, and `x{2,}` is `xx+`.
  std::uint32_t repeat(const Term& term, std::uint32_t end) {
    const auto more_or_end = [&](std::uint32_t more) {
      return term.is_lazy ? Instruction{Code::fork, end, more} : Instruction{Code::fork, more, end};
    };
    const std::uint32_t part = term.parts[0];
    std::uint32_t next = end;
    std::uint32_t required = term.least;
    if (term.most == Term::no_end) {
      const std::uint32_t loop = add({Code::fork});
      next = write(part, loop);
      code_[loop] = more_or_end(next);
      if (required > 0) {
        --required;
      } else {
        // A turn that takes no text has to reach the loop as a way that is new, or its groups would be lost.
        next = pattern_.terms[part].may_be_empty ? add(more_or_end(next)) : loop;
      }
    }
    for (std::uint32_t i = term.least; term.most != Term::no_end && i < term.most; ++i)
      next = add(more_or_end(write(part, next)));
    for (; required > 0; --required) next = write(part, next);
    return next;
  }

  const Pattern& pattern_;
  bool saves_groups_;
  std::vector<Instruction>& code_;
  std::size_t terms_ = 0;
};

Program::Program(std::string_view pattern, bool saves_groups) {
  Pattern parsed = parse_pattern(pattern);
  Writer writer(parsed, saves_groups, code_);
  start = writer.write(static_cast<std::uint32_t>(parsed.terms.size() - 1), writer.add({Code::match}));
  is_anchored = code_[start].code == Code::boundary && code_[start].operand == text_start;
  group_count = parsed.group_count;
  sets_ = std::move(parsed.sets);
}

std::size_t Program::bytes() const {
  std::size_t total = code_.size() * sizeof(Instruction);
  for (const CharacterSet& set : sets_) total += sizeof(set) + 2 * sizeof(char32_t) * set.range_count();
  return total;
}

std::optional<std::uint32_t> Program::after_byte(std::uint32_t index, const Cursor& cursor) const {
  const Instruction& own = code_[index];
  if (own.code == Code::tail && (cursor.boundaries & inside_character) != 0) return index;
  const bool takes = own.code == Code::character
                         ? sets_[own.operand].contains(cursor.character)
                         : own.code == Code::any_byte && (cursor.boundaries & text_end) == 0;
  return takes ? std::optional(own.next) : std::nullopt;
}

bool Program::passes(std::uint32_t index, const Cursor& cursor) const {
  const Instruction& own = code_[index];
  return own.code == Code::fork || own.code == Code::save ||
         (own.code == Code::boundary && (cursor.boundaries & own.operand) != 0) ||
         (own.code == Code::tail && (cursor.boundaries & inside_character) == 0);
}

Cursor::Cursor(std::string_view text, std::size_t offset) {
  const char before = offset > 0 ? text[offset - 1] : '\n';
  const char after = offset < text.size() ? text[offset] : '\n';
  boundaries = is_identifier_char(before) != is_identifier_char(after) ? word_edge : no_word_edge;
  if (offset == 0) boundaries |= text_start;
  if (offset == text.size()) boundaries |= text_end;
  if (before == '\n') boundaries |= line_start;
  if (after == '\n') boundaries |= line_end;
  if (is_continuation(after)) {
    boundaries |= inside_character;
  } else if (offset < text.size()) {
    character = first_code_point(text.substr(offset)).value;
  }
}

}  // namespace ucg::regex
