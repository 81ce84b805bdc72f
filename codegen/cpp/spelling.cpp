#include "codegen/cpp/spelling.hpp"

#include "codegen/model/facts.hpp"
#include "grammar/base/unicode.hpp"

namespace ucg::cpp {

void Speller::enter(const Type* record, bool aliases_declared) {
  // Assigned, not cleared: clearing a table that was once large stays slow.
  spelt_ = decltype(spelt_)();
  hiding_ = decltype(hiding_)();
  if (record == nullptr) return;
  for (const Type::Member& member : record->members) {
    // A type's name starts with a small letter only as `n` before a digit.
    if (!is_lower(member.identifier[0]) || member.identifier[0] == 'n') hiding_[member.identifier] = nullptr;
  }
  for (const Alias& alias : record->member_aliases)
    hiding_[alias.name] = aliases_declared ? alias.type : nullptr;
}

void Speller::add_needs_of(const Speller& outside) {
  needs.add(outside.needs);
  for (const std::string& include : outside.includes) {
    if (include != unit_.header->include_path) includes.insert(include);
  }
}

void Speller::use(const Alias& alias) {
  alias_names_.emplace(alias.type, alias.name);
  spelt_.erase(alias.type);
}

const std::string& Speller::operator()(const Type& type) {
  if (const auto known = spelt_.find(&type); known != spelt_.end()) return known->second;
  std::string text = spell(type);
  if (text.size() > runtime_.heap.limits().output) fail_output_limit(runtime_.heap.limits());
  runtime_.heap.charge(text.size());
  return spelt_[&type] = std::move(text);
}

std::string Speller::operator()(const Type& type, model::Slot declared) {
  if (declared.schema == nullptr || constraint_names_.empty()) return (*this)(type);
  if (const auto* named = declared.schema->as<model::Named>()) {
    const auto alias = constraint_names_.find(named->definition);
    if (alias != constraint_names_.end() && alias->second->type == &type &&
        !hiding_.contains(alias->second->name))
      return alias->second->name;
    if (type.sort != Type::Sort::optional) return (*this)(type);
  }
  model::Slot inner = declared;
  if (type.sort != Type::Sort::optional) {
    const auto* list = declared.schema->as<model::List>();
    const auto* dict = declared.schema->as<model::Dict>();
    if ((list == nullptr && dict == nullptr) || type.is_declared() || type.sort == Type::Sort::pointer)
      return (*this)(type);
    inner = list != nullptr ? list->item : dict->value;
  }
  std::string text = (*this)(type);
  const std::string plain = (*this)(*type.parts[0]);
  return text.replace(text.find('<') + 1, plain.size(), (*this)(*type.parts[0], inner));
}

std::string Speller::reach(const Type& type, const std::string& name, const Unit& home) const {
  const auto hider = hiding_.find(name);
  const bool in_reach = hider != hiding_.end() ? hider->second == &type : home.name_space == unit_.name_space;
  return in_reach ? name : cat("::", home.name_space, "::", name);
}

std::string Speller::spell(const Type& type) {
  if (const auto alias = alias_names_.find(&type); alias != alias_names_.end())
    return reach(type, alias->second, unit_);
  const auto wrap = [&](std::string_view name, Need need) {
    needs.add(need);
    std::string text = cat(name, "<");
    for (const Type* part : type.parts) text += cat(text.back() == '<' ? "" : ", ", (*this)(*part));
    return text + ">";
  };
  switch (type.sort) {
    case Type::Sort::null: needs.add(Need::cstddef); return "std::nullptr_t";
    case Type::Sort::optional: return wrap("std::optional", Need::optional);
    case Type::Sort::list: return wrap("ucg::list", Need::list);
    case Type::Sort::array:
      needs.add(Need::array);
      return cat("std::array<", (*this)(*type.parts[0]), ", ", std::to_string(type.count), ">");
    case Type::Sort::dict: return wrap("ucg::dict", Need::dict);
    case Type::Sort::pointer: return wrap("ucg::ptr", Need::pointer);
    case Type::Sort::variant: return wrap("std::variant", Need::variant);
    case Type::Sort::scalar: break;
    default:
      if (type.unit != &unit_) includes.insert(type.unit->header->include_path);
      return reach(type, type.declared_name(), *type.unit);
  }
  if (type.duration != nullptr) {
    needs.add(Need::chrono);
    return cat("std::chrono::", type.duration->name);
  }
  const TypeName& scalar = *type.scalar;
  if (scalar.kind == Kind::boolean) return "bool";
  if (scalar.kind == Kind::floating) return scalar.bits == 32 ? "float" : "double";
  needs.add(scalar.kind == Kind::string ? Need::string_view : Need::cstdint);
  if (scalar.kind == Kind::string) return "std::string_view";
  return integer_type(scalar);
}

void write_range_comment(const Constraint* constraint, const Store& store, TextBuffer& out) {
  const auto range = constraint != nullptr ? model::range_of(*constraint) : std::nullopt;
  if (!range) return;
  if (range->low.is(Kind::absent) && range->high.is(Kind::absent)) return;
  out << "  ///< ";
  if (range->low.is(Kind::absent) || range->high.is(Kind::absent)) {
    out << (range->low.is(Kind::absent) ? "at most " + preview(range->high, store)
                                        : "at least " + preview(range->low, store));
  } else {
    out << preview(range->low, store) << " to " << preview(range->high, store);
  }
}

std::string integer_type(const TypeName& type) {
  return cat(type.lowest == 0 ? "std::uint" : "std::int", std::to_string(type.bits), "_t");
}

void write_comment(std::string_view text, std::string_view start, TextBuffer& out) {
  while (!text.empty()) {
    const std::size_t end = std::min(text.find('\n'), text.size());
    std::string line;
    for (std::size_t at = 0; at < end;) {
      const CodePoint c = first_code_point(text.substr(at));
      append_utf8(line, is_unprintable(c.value) ? U' ' : c.value);
      at += c.size;
    }
    line.erase(line.find_last_not_of(' ') + 1);
    // Either of these would join the next line to the comment.
    if (line.ends_with('\\') || line.ends_with("?\?/")) line += " //";
    out << start << (line.empty() ? "" : " ") << line << '\n';
    text.remove_prefix(std::min(end + 1, text.size()));
  }
}

void write_string_literal(std::string_view text, TextBuffer& out, std::string_view between_pieces) {
  // MSVC takes about 16,000 characters in one piece, and an escape takes four.
  constexpr std::size_t longest_piece = 2000;
  const auto is_plain = [](char c) { return c >= ' ' && c < '\x7F' && c != '"' && c != '\\' && c != '?'; };
  if (text.size() <= longest_piece && is_plain_ascii(text, '?')) return out.write_in_quotes(text);
  out << '"';
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (i > 0 && i % longest_piece == 0) out << '"' << between_pieces << '"';
    if (is_plain(c) || (c == '?' && (i == 0 || text[i - 1] != '?'))) {
      out << c;
    } else if (const std::size_t at = std::string_view("\"\\?\n\r\t").find(c); at != std::string_view::npos) {
      out << '\\' << "\"\\?nrt"[at];
    } else {
      // Octal ends after three digits, whatever follows, and means the same in every source encoding.
      const auto byte = static_cast<unsigned char>(c);
      out << '\\' << static_cast<char>('0' + byte / 64) << static_cast<char>('0' + byte / 8 % 8)
          << static_cast<char>('0' + byte % 8);
    }
  }
  out << '"';
}

void write_sized_string(std::string_view text, TextBuffer& out) {
  out << '{';
  write_string_literal(text, out);
  out << ", " << text.size() << '}';
}

}  // namespace ucg::cpp
