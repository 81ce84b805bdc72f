#include "codegen/lsp/semantic_tokens.hpp"

#include <unordered_map>

#include "grammar/base/raw_string.hpp"
#include "grammar/base/unicode.hpp"

namespace ucg::lsp {
namespace {

/// In the order of token_types.
enum class TokenType : std::uint8_t {
  comment,
  string,
  number,
  keyword,
  operation,
  variable,
  property,
  function,
  type,
  name_space,
  parameter,
};

/// What the tree and the values say of each name.
class NameTypes {
 public:
  explicit NameTypes(const File& file) {
    visit(file.tree, file.tree.root);
    for (std::size_t i = 0; i < file.bound; ++i) {
      const Value value = file.values[i];
      TokenType& type =
          types_.try_emplace(file.declarations()[i].span.begin, TokenType::variable).first->second;
      if (value.is(Kind::func) || value.is(Kind::module)) type = TokenType::function;
      if (value.is(Kind::constraint)) type = TokenType::type;
    }
    for (const auto& [use, binding] : file.resolution.references) {
      // `self` and `item` are bound at an expression, whose own type is not theirs.
      if (file.tree.file->text(use) != file.tree.file->text(binding)) continue;
      if (const auto type = at(binding.begin)) types_.emplace(use.begin, *type);
    }
  }

  std::optional<TokenType> at(Position position) const {
    const auto found = types_.find(position);
    return found != types_.end() ? std::optional(found->second) : std::nullopt;
  }

 private:
  void visit(const Tree& tree, const Node& node) {
    const auto children = tree.children(node);
    const auto mark = [&](const Node& name, TokenType type) { types_.emplace(name.span.begin, type); };
    switch (node.kind) {
      case NodeKind::field:
      case NodeKind::member: mark(node, TokenType::property); break;
      case NodeKind::parameter: mark(node, TokenType::parameter); break;
      case NodeKind::constraint: mark(children[0], TokenType::type); break;
      case NodeKind::output:
      case NodeKind::convert:
      case NodeKind::include: mark(children[0], TokenType::keyword); break;
      case NodeKind::builtin:
        mark(node, node.first >= static_cast<std::uint32_t>(Builtin::unique) ? TokenType::type
                                                                             : TokenType::keyword);
        break;
      case NodeKind::let: {
        const NodeKind value = children.back().kind;
        if (value == NodeKind::import) mark(children[0], TokenType::name_space);
        if (value == NodeKind::func || value == NodeKind::macro || value == NodeKind::module)
          mark(children[0], TokenType::function);
        if (value == NodeKind::tuple && is_schema_name(tree.file->text(children[0].span)))
          mark(children[0], TokenType::type);
        break;
      }
      case NodeKind::chain:
        if (node.has(NodeFlag::cast)) mark(children[0], TokenType::type);
        for (std::size_t i = 2; i < children.size(); ++i) {
          if (children[i].kind == NodeKind::call && children[i - 1].kind == NodeKind::member)
            mark(children[i - 1], TokenType::function);
        }
        break;
      default: break;
    }
    for (const Node& child : children) visit(tree, child);
  }

  std::unordered_map<Position, TokenType> types_;
};

bool is_operator_char(char c) { return std::string_view("+-*/%=<>!~&|?:").find(c) != std::string_view::npos; }

/// The size and type of the token that `text`, which is followed by a NUL, starts with.
std::pair<std::size_t, std::optional<TokenType>> first_token(std::string_view text) {
  const char* const at = text.data();
  std::size_t size = 1;
  if (text.starts_with("//")) return {std::min(text.find('\n'), text.size()), TokenType::comment};
  if (text.starts_with(raw_quotes)) return {std::min(raw_string_size(text), text.size()), TokenType::string};
  if (*at == '"') {
    while (size < text.size() && at[size] != '"') size += at[size] == '\\' ? 2 : 1;
    return {std::min(size + 1, text.size()), TokenType::string};
  }
  if (is_digit(*at)) {
    while (is_identifier_char(at[size]) || (at[size] == '.' && is_digit(at[size + 1]))) ++size;
    return {size, TokenType::number};
  }
  if (is_identifier_char(*at)) {
    while (is_symbol_char(at[size])) ++size;
    return {size, is_reserved(text.substr(0, size)) ? TokenType::keyword : TokenType::variable};
  }
  if (!is_operator_char(*at)) return {size, std::nullopt};
  while (is_operator_char(at[size]) && at[size] != '/') ++size;
  return {size, TokenType::operation};
}

}  // namespace

std::vector<std::size_t> semantic_tokens_of(const File& file, PointFinder point_of) {
  const SourceFile& source = *file.tree.file;
  const std::string_view text = source.text();
  const NameTypes names(file);
  std::vector<std::size_t> packed;
  Point previous{0, 0};
  for (std::size_t at = 0; at < text.size();) {
    auto [size, type] = first_token(text.substr(at));
    if (type == TokenType::variable || type == TokenType::keyword)
      type = names.at(source.position(at)).value_or(*type);
    // Few clients take a token that spans lines.
    for (std::size_t from = at; type && from < at + size;) {
      const std::size_t to = std::min(text.substr(0, at + size).find_first_of("\r\n", from), at + size);
      const Point start = point_of(source.position(from));
      const std::size_t length = point_of(source.position(to)).character - start.character;
      from = to + 1;
      if (length == 0) continue;
      packed.insert(packed.end(), {start.line - previous.line,
                                   start.character - (start.line == previous.line ? previous.character : 0),
                                   length, static_cast<std::size_t>(*type), 0});
      previous = start;
    }
    at += size;
  }
  return packed;
}

}  // namespace ucg::lsp
