#include "codegen/formats/simple_yaml.hpp"

#include <algorithm>

#include "grammar/base/unicode.hpp"

namespace ucg {
namespace {

/// Each method gives false to give up.
class SimpleYamlScanner {
 public:
  using Type = YamlEvent::Type;

  explicit SimpleYamlScanner(std::string_view text) : text_(text) {}

  bool scan() {
    if (std::ranges::count_if(text_, [](char c) { return (c < ' ' || c > '~') && c != '\n'; }) > 0)
      return false;
    for (at_ = text_.starts_with("---\n") ? 4 : 0; at_ < text_.size(); at_ = end_ + 1) {
      end_ = std::min(text_.find('\n', at_), text_.size());
      if (const std::size_t start = at_; !ends_line() && !scan_line(start)) return false;
    }
    if (awaits_value_) add(Type::plain, after_colon_);
    while (!open_.empty()) close();
    return true;
  }

  std::vector<YamlEvent> events;

 private:
  struct Block {
    std::size_t column;
    bool is_sequence;
  };

  char peek(std::size_t ahead = 0) const { return at_ + ahead < end_ ? text_[at_ + ahead] : '\n'; }
  void skip_blanks() {
    while (peek() == ' ') ++at_;
  }
  bool ends_line() {
    skip_blanks();
    return at_ == end_ || (peek() == '#' && (at_ == 0 || is_space(text_[at_ - 1])));
  }
  void add(Type type, std::size_t offset, std::size_t size = 0) {
    events.push_back({type, static_cast<std::uint32_t>(offset), static_cast<std::uint32_t>(size)});
  }
  void close() {
    add(open_.back().is_sequence ? Type::sequence_end : Type::mapping_end, 0);
    open_.pop_back();
  }

  bool scan_line(std::size_t start) {
    const bool is_item = peek() == '-' && peek(1) == ' ';
    if (is_item) {
      if (!enter({at_++ - start, true}) || ends_line()) return false;
      awaits_value_ = true;
    }
    constexpr std::size_t longest_key = 100;
    std::size_t size = 0;
    while (size < longest_key &&
           (is_identifier_char(peek(size)) || (size > 0 && (peek(size) == '-' || peek(size) == '.'))))
      ++size;
    if (size > 0 && peek(size) == ':' && is_space(peek(size + 1))) {
      if (!enter({at_ - start, false})) return false;
      add(Type::plain, at_, size);
      after_colon_ = at_ += size + 1;
      awaits_value_ = ends_line();
      if (awaits_value_) return true;
    } else if (!is_item) {
      return false;
    }
    awaits_value_ = false;
    return (peek() == '[' ? scan_list() : scan_scalar(false)) && ends_line();
  }

  /// For a key or an item: opens the block that it starts, or closes those that it ends.
  bool enter(Block block) {
    // The items of a key's list need no indent.
    const bool is_inside =
        open_.empty() ? events.empty()
                      : awaits_value_ && block.column + (block.is_sequence ? 1 : 0) > open_.back().column;
    if (is_inside) {
      add(block.is_sequence ? Type::sequence : Type::mapping, at_ - (block.is_sequence ? 1 : 0));
      open_.push_back(block);
      return true;
    }
    if (awaits_value_) add(Type::plain, after_colon_);
    while (!open_.empty() &&
           open_.back().column + (open_.back().is_sequence && !block.is_sequence ? 1 : 0) > block.column)
      close();
    return !open_.empty() && open_.back().column == block.column &&
           open_.back().is_sequence == block.is_sequence;
  }

  bool scan_list() {
    add(Type::sequence, at_++);
    for (skip_blanks(); peek() != ']'; skip_blanks()) {
      if (!scan_scalar(true)) return false;
      skip_blanks();
      if (peek() != ',' && peek() != ']') return false;
      if (peek() == ',') ++at_;
    }
    add(Type::sequence_end, at_++);
    return true;
  }

  bool scan_scalar(bool is_in_list) {
    const std::size_t start = at_;
    const char first = peek();
    if (first == '"' || first == '\'') {
      for (++at_; peek() != first; ++at_) {
        if (at_ == end_ || peek() == '\\') return false;
      }
      add(Type::quoted, start, at_++ - start - 1);
      return true;
    }
    if (!is_identifier_char(peek(first == '-' ? 1 : 0)) && first != '/' && first != '.' && first != '~')
      return false;
    std::size_t stop = at_;
    for (; at_ < end_ && (peek() != '#' || stop == at_) && (!is_in_list || (peek() != ',' && peek() != ']'));
         ++at_) {
      if (peek() == ':' && is_space(peek(1))) return false;
      if (is_in_list && std::string_view(":?[{}").find(peek()) != std::string_view::npos) return false;
      if (peek() != ' ') stop = at_ + 1;
    }
    add(Type::plain, start, stop - start);
    return true;
  }

  std::string_view text_;
  std::size_t at_ = 0;
  /// Of the line.
  std::size_t end_ = 0;
  std::vector<Block> open_;
  /// Whether the last key or item has had no value yet. If a key gets none, its NULL lies just after the
  /// colon.
  bool awaits_value_ = false;
  std::size_t after_colon_ = 0;
};

}  // namespace

std::vector<YamlEvent> scan_simple_yaml(std::string_view text) {
  SimpleYamlScanner scanner(text);
  return scanner.scan() ? std::move(scanner.events) : std::vector<YamlEvent>();
}

}  // namespace ucg
