#include "grammar/syntax/builder.hpp"

#include <algorithm>
#include <cstring>

#include "grammar/base/raw_string.hpp"
#include "grammar/base/short_text.hpp"
#include "grammar/syntax/literals.hpp"

namespace ucg::syntax {
namespace {

std::string_view between_quotes(std::string_view token) { return token.substr(1, token.size() - 2); }

/// Where the line of `offset` starts, if only blanks stand before it there.
std::optional<std::size_t> start_of_own_line(std::string_view text, std::size_t offset) {
  while (offset > 0 && (text[offset - 1] == ' ' || text[offset - 1] == '\t')) --offset;
  return offset == 0 || text[offset - 1] == '\n' ? std::optional(offset) : std::nullopt;
}

std::string comment_text(std::string_view comment) {
  comment.remove_prefix(std::min(comment.find_first_not_of('/'), comment.size()));
  if (comment.starts_with(' ')) comment.remove_prefix(1);
  while (!comment.empty() && is_space(comment.back())) comment.remove_suffix(1);
  std::string text;
  while (!comment.empty()) {
    const CodePoint c = first_code_point(comment);
    append_utf8(text, c.value);
    comment.remove_prefix(c.size);
  }
  return text;
}

}  // namespace

Builder::Builder(Tree& tree, Symbols& symbols, Diagnostics& diagnostics, HoleParser parse_hole)
    : input{tree.file->text(), tree.file->position(0), true},
      tree_(tree),
      symbols_(symbols),
      diagnostics_(diagnostics),
      parse_hole_(parse_hole) {
  // Enough for most files, so that the array seldom moves. Untouched pages cost nothing.
  tree_.nodes.reserve(std::min<std::size_t>(input.text.size() / 3, std::size_t{1} << 24U));
}

const char* Builder::skip_comments(const char* at) {
  const char* const end = input.text.data() + input.text.size();
  while (at[0] == '/' && at[1] == '/') {
    const char* const line_end = std::find(at, end, '\n');
    // Recovery from a syntax error can pass a comment twice.
    if (input.is_file && (tree_.comments.empty() || tree_.comments.back().begin < position(at))) {
      tree_.comments.push_back({position(at), position(line_end)});
    }
    at = line_end;
    while (is_space(*at)) ++at;
  }
  if (input.is_file && (commented_.empty() || commented_.back() < position(at)))
    commented_.push_back(position(at));
  return at;
}

void Builder::document(Node& node) {
  if (!input.is_file || !std::binary_search(commented_.begin(), commented_.end(), node.span.begin)) return;
  const SourceFile& file = *tree_.file;
  const auto last = std::partition_point(tree_.comments.begin(), tree_.comments.end(),
                                         [&](Span comment) { return comment.begin < node.span.begin; });
  auto first = last;
  auto line = start_of_own_line(file.text(), file.offset(node.span.begin));
  while (line && first != tree_.comments.begin() && file.offset(std::prev(first)->end) + 1 == *line) {
    line = start_of_own_line(file.text(), file.offset(std::prev(first)->begin));
    if (line) --first;
  }
  if (first == last) return;
  std::string text;
  for (auto comment = first; comment != last; ++comment) {
    text += cat(comment == first ? "" : "\n", comment_text(file.text(*comment)));
  }
  node.set(NodeFlag::documented);
  tree_.documentation[node.span.begin] = symbols_.intern(text);
}

inline Node Builder::parent_of(NodeKind kind, std::size_t begin, std::size_t end, Span span) {
  const auto first = static_cast<std::uint32_t>(tree_.nodes.size());
  for (std::size_t i = begin; i < end; ++i) tree_.nodes.push_back(stack_[i]);
  return {.kind = kind, .count = static_cast<std::uint32_t>(end - begin), .span = span, .first = first};
}

void Builder::reduce(NodeKind kind, std::size_t mark, Position begin) {
  Node node = parent_of(kind, mark, stack_.size(), {begin, token_end});
  const bool documentable = kind == NodeKind::field || kind == NodeKind::computed_field ||
                            kind == NodeKind::let || kind == NodeKind::constraint || kind == NodeKind::output;
  if (documentable && !commented_.empty()) document(node);
  drop_to(mark);
  stack_.push_back(node);
}

Node Builder::fold(std::size_t begin, std::size_t end) {
  if (end - begin == 1) return stack_[begin];
  Precedence loosest = Precedence::range;
  for (std::size_t i = begin + 1; i < end; ++i) loosest = std::min(loosest, precedence(stack_[i].op));
  const Operator leading = stack_[begin].op;
  const Span span{stack_[begin].span.begin, stack_[end - 1].span.end};
  std::size_t kept = begin;
  for (std::size_t from = begin, to = begin + 1; to <= end; ++to) {
    if (to < end && precedence(stack_[to].op) != loosest) continue;
    const Node operand = fold(from, to);
    stack_[kept++] = operand;
    from = to;
  }
  stack_[begin].op = Operator::none;
  Node node = parent_of(NodeKind::binary, begin, kept, span);
  node.op = leading;
  return node;
}

void Builder::fold_operators(std::size_t mark) {
  const Node node = fold(mark, stack_.size());
  stack_.resize(mark + 1);
  top() = node;
}

Symbol Builder::field_name(std::string_view token) {
  if (token[0] == '"') {
    const std::string_view body = between_quotes(token);
    if (is_plain_ascii(body)) return symbols_.intern(body);
    return symbols_.intern(read_string(token, position(token.data()), diagnostics_));
  }
  return symbols_.intern(token);
}

void Builder::word(NodeKind kind, std::string_view token) { leaf(kind, token, symbols_.intern(token)); }

void Builder::number(std::string_view token) {
  // Most numbers are a few decimal digits, which cannot overflow.
  std::uint32_t small = 0;
  bool is_small = token.size() <= 9 && (token[0] != '0' || token.size() == 1);
  for (std::size_t i = 0; is_small && i < token.size(); ++i) {
    is_small = is_digit(token[i]);
    small = small * 10 + static_cast<std::uint32_t>(token[i] - '0');
  }
  stack_.push_back(is_small ? Node{.kind = NodeKind::integer, .span = span(token), .first = small}
                            : read_number(token, span(token), diagnostics_));
}

void Builder::text_leaf(std::string_view text, Span span) {
  Node& node = stack_.emplace_back(Node{.kind = NodeKind::string, .span = span});
  node.set(NodeFlag::decoded);
  node.first = static_cast<std::uint32_t>(tree_.decoded.size());
  node.data = static_cast<std::uint32_t>(text.size());
  tree_.decoded += text;
}

void Builder::string(std::string_view token) {
  const std::string_view body = between_quotes(token);
  if (!input.is_file || !is_plain_ascii(body)) {
    return text_leaf(read_string(token, position(token.data()), diagnostics_), span(token));
  }
  leaf(NodeKind::string, token, static_cast<std::uint32_t>(body.size()));
  top().first = static_cast<std::uint32_t>(body.data() - input.text.data());
}

std::size_t Builder::hole(std::string_view text, std::size_t at, Position position) {
  const Input outer = std::exchange(input, {text.substr(at), position, false});
  const Position outer_end = token_end;
  const std::size_t outer_mark = mark();
  const char* const end = parse_hole_(*this, input.text);
  reduce(NodeKind::hole, outer_mark, position);
  input = outer;
  token_end = outer_end;
  return static_cast<std::size_t>(end - text.data());
}

void Builder::split_template(bool has_holes) {
  const Span whole = top().span;
  stack_.pop_back();
  const std::size_t first = mark();
  Diagnostics already_reported;
  std::vector<StringSource> sources;
  const std::string_view token = input.text.substr(whole.begin - input.start, whole.end - whole.begin);
  const std::string text = read_string(token, whole.begin, already_reported, &sources);
  const bool has_escapes = !token.starts_with(raw_quotes);
  std::string pending;
  const auto flush = [&] {
    if (!pending.empty()) text_leaf(pending, whole);
    pending.clear();
  };
  const auto is_marker = [&](std::size_t at) { return text[at] == '@' && !sources[at].escaped; };
  for (std::size_t at = 0; at < text.size();) {
    if (has_escapes && text[at] == '\\' && (text[at + 1] == '\\' || is_marker(at + 1))) {
      pending += text[at + 1];
      at += 2;
    } else if (!is_marker(at)) {
      pending += text[at++];
    } else if (flush(); has_holes && text[at + 1] == '{') {
      at = hole(text, at + 2, sources[at + 1].position + 1);
    } else {
      const Span marker{sources[at].position, sources[at].position + 1};
      if (text.compare(at, 6, "@{item") == 0) {
        diagnostics_.add(warning(marker, "`@{…}` is not evaluated when the arguments are in parentheses")
                             .with_help("drop the parentheses after `%` to bind `item`"));
      }
      stack_.push_back({.kind = NodeKind::placeholder, .span = marker});
      ++at;
    }
  }
  flush();
  reduce(NodeKind::text_template, first, whole.begin);
  top().span = whole;
}

void Builder::fold_negative_number() {
  const Span whole = top().span;
  Node number = tree_.child(top(), 0);
  const bool is_number = number.kind == NodeKind::integer || number.kind == NodeKind::floating;
  if (!is_number || number.span.begin != whole.begin + 1 ||
      input.text[number.span.begin - input.start] == '-')
    return;
  // Below -2^63. Negating it when it runs says so.
  if (number.has(NodeFlag::wide) && number.bits() > std::uint64_t{1} << 63U) return;
  number.set_bits(number.kind == NodeKind::integer ? 0 - number.bits()
                                                   : std::bit_cast<std::uint64_t>(-number.floating()));
  number.flags = 0;
  number.span = whole;
  tree_.nodes.pop_back();
  top() = number;
}

void Builder::finish_import_as() {
  const std::size_t first = mark() - 2;
  std::swap(stack_[first], stack_[first + 1]);
  reduce(NodeKind::let, first, top().span.begin);
  top().set(NodeFlag::classic);
}

void Builder::salvage(std::size_t mark, Position begin, bool binds) {
  const bool named = binds && stack_.size() > mark && stack_[mark].kind == NodeKind::word;
  drop_to(named ? mark + 1 : mark);
  nesting = 0;
  open_brackets.clear();
  if (!named) return;
  stack_.push_back({.span = {top().span.end, std::max(token_end, top().span.end)}});
  reduce(NodeKind::let, mark, begin);
}

}  // namespace ucg::syntax
