#include "codegen/cpp/macro_guard.hpp"

#include "grammar/base/unicode.hpp"

namespace ucg::cpp {

MacroGuard MacroGuard::for_library_code(const Unit& unit) {
  MacroGuard guard;
  for (const std::string_view name : {"min", "max", "abs", "round"}) guard.add(name);
  // With no prefix, the same file's macro header defines words such as `size`.
  const auto add_if_word = [&](const std::string& name, const Type& type) {
    if (type.sort != Type::Sort::record &&
        std::all_of(name.begin(), name.end(), [](char c) { return is_lower(c) || c == '_'; }))
      guard.add(name);
  };
  for (const Item& item : unit.items) {
    add_if_word(item.identifier, *item.type);
    if (unit.items.size() > 1 || item.type->sort != Type::Sort::record) continue;
    for (const Type::Member& member : item.type->members) add_if_word(member.identifier, *member.type);
  }
  return guard;
}

MacroGuard::MacroGuard(const Unit& unit) {
  const auto add_aliases = [&](const std::vector<Alias>& aliases) {
    for (const Alias& alias : aliases) {
      add(alias.name);
      add_names_in(*alias.type);
    }
  };
  add_namespace(unit.name_space);
  add_aliases(unit.imported_aliases);
  add_aliases(unit.weak_aliases);
  for (const Type* type : unit.named_types) add_names_in(*type);
  for (const Item& item : unit.items) {
    add(item.identifier);
    add_aliases(item.aliases);
    add_names_in(*item.type);
  }
}

void MacroGuard::add(std::string_view name) {
  // The preprocessor keeps this one for itself.
  if (name != "defined") names_.intern(name);
}

void MacroGuard::add_namespace(std::string_view name_space) {
  const std::size_t end = name_space.find("::");
  add(name_space.substr(0, end));
  if (end != std::string_view::npos) add_namespace(name_space.substr(end + 2));
}

void MacroGuard::add_names_in(const Type& type) {
  if (type.sort == Type::Sort::scalar || !visited_.insert(&type).second) return;
  if (type.is_declared()) {
    add_namespace(type.unit->name_space);
    add(type.declared_name());
  }
  for (const Type::Member& member : type.members) add(member.identifier);
  for (const Alias& alias : type.member_aliases) add(alias.name);
  each_part(type, [&](const Type& part) { add_names_in(part); });
}

void MacroGuard::write_definitions(TextBuffer& out) {
  out << R"(// Your macros that have the name of something here are set aside, and then put back.
#ifdef _MSC_VER
#define UCG_PRAGMA(_text) __pragma(_text)
#else
#define UCG_PRAGMA(_text) _Pragma(#_text)
#endif
#define UCG_PUSH(_name) UCG_PRAGMA(push_macro(#_name))
#define UCG_POP(_name) UCG_PRAGMA(pop_macro(#_name))
)";
}

void MacroGuard::write_each(std::string_view macro, TextBuffer& out) const {
  constexpr std::size_t longest_line = 90;
  std::size_t line_start = out.size();
  for (Symbol name = 1; name < names_.size(); ++name) {
    out << macro << '(' << names_.text(name) << ')';
    const bool ends_line = name + 1 == names_.size() || out.size() - line_start > longest_line;
    out << (ends_line ? '\n' : ' ');
    if (ends_line) line_start = out.size();
  }
}

void MacroGuard::write_start(TextBuffer& out) const {
  write_each("UCG_PUSH", out);
  for (Symbol name = 1; name < names_.size(); ++name) out << "#undef " << names_.text(name) << '\n';
}

void MacroGuard::write_end(TextBuffer& out) const { write_each("UCG_POP", out); }

}  // namespace ucg::cpp
