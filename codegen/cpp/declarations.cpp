#include "codegen/cpp/declarations.hpp"

#include "codegen/cpp/fingerprint.hpp"
#include "grammar/base/unicode.hpp"

namespace ucg::cpp {
namespace {

using Sort = Type::Sort;

void write_name_string(std::string_view text, TextBuffer& out) {
  out << "std::string_view";
  write_sized_string(text, out);
}

/// The narrowest that holds every value.
std::string underlying_type(const Type& enumeration) {
  std::vector<std::int64_t> numbers;
  for (const Value number : enumeration.numbers()) numbers.push_back(number.as_int());
  const std::int64_t lowest = numbers.empty() ? 0 : std::ranges::min(numbers);
  const std::int64_t highest =
      numbers.empty() ? std::ssize(enumeration.members) - 1 : std::ranges::max(numbers);
  return integer_type(*std::find_if(type_names.begin(), type_names.end(), [&](const TypeName& type) {
    return type.kind == Kind::integer && type.bits != 0 && type.lowest <= lowest && type.highest >= highest;
  }));
}

/// std::array has no constexpr `==` before C++20.
bool needs_own_comparison(const Type& type) {
  return type.sort == Sort::array ||
         (!type.is_declared() && std::any_of(type.parts.begin(), type.parts.end(),
                                             [](const Type* part) { return needs_own_comparison(*part); }));
}

void write_secret_fields(const Type& record, TextBuffer& out) {
  std::string marks;
  for (const Type::Member& member : record.members) marks += member.is_hidden() ? '1' : '0';
  out << "template <>\ninline constexpr const char* secret_fields<" << Speller::qualified(record) << "> = ";
  write_string_literal(marks, out);
  out << ";\n";
}

/// Whether it can be spelt before any type is declared.
bool is_built_in(const Type& type) {
  return !type.is_declared() && std::all_of(type.parts.begin(), type.parts.end(),
                                            [](const Type* part) { return is_built_in(*part); });
}

}  // namespace

Declarations::Declarations(const Unit& unit, const Types& all, Speller& spell)
    : types(all.runtime.heap.limits()),
      comparisons(all.runtime.heap.limits()),
      traits(all.runtime.heap.limits()),
      secrets(all.runtime.heap.limits()),
      prototypes(all.runtime.heap.limits()),
      unit_(unit),
      all_(all),
      runtime_(all.runtime),
      spell_(spell) {
  const auto note = [&](const std::vector<Alias>& aliases) {
    for (const Alias& alias : aliases) {
      if (alias.type->sort == Sort::variant && !alias.is_derived)
        variant_names_.try_emplace(alias.type, &alias);
      if (alias.constraint != nullptr && alias.type->sort != Sort::variant && is_built_in(*alias.type))
        leading_aliases_.push_back(&alias);
    }
  };
  note(unit.imported_aliases);
  for (const Item& item : unit.items) note(item.aliases);
}

void Declarations::write_all() {
  for (const Alias* each : leading_aliases_) {
    write_alias(*each);
    spell_.use_for_constraint(*each);
  }
  for (const Alias& each : unit_.imported_aliases) alias(each);
  for (const Item& item : unit_.items) {
    define_all(*item.type);
    for (const Alias& each : item.aliases) alias(each);
  }
  // A header that depends on this one may use any of these.
  for (const model::Schema* named : unit_.model->names_in_use) define_all(all_.of(*named));
  enter_version("");
}

void Declarations::enter_version(std::string_view version) {
  if (version == version_) return;
  if (!version_.empty()) types << "\n}  // namespace " << version_ << '\n';
  if (!version.empty()) types << (types.size() > 0 ? "\n" : "") << "inline namespace " << version << " {\n";
  version_ = version;
  last_was_one_line_ = false;
}

void Declarations::define_all(const Type& type) {
  if ((type.is_declared() && type.unit != &unit_) || !visited_.insert(&type).second) return;
  each_part(type, [&](const Type& part) { define_all(part); });
  if (type.is_declared()) define(type);
}

void Declarations::prepare(const Type& type, bool complete) {
  if (!type.is_declared()) {
    const bool holds_parts = complete && type.holds_parts();
    if (!holds_parts && !prepared_.insert(&type).second) return;
    each_part(type, [&](const Type& part) { prepare(part, holds_parts); });
    if (const auto name = variant_names_.find(&type); name != variant_names_.end())
      write_alias(*name->second);
    return;
  }
  if (type.unit != &unit_ || defined_.contains(&type)) return;
  if (complete || type.sort == Sort::enumeration) return define(type);
  if (!declared_.insert(&type).second) return;
  enter_version(type.version);
  separate(false);
  types << "struct " << type.declared_name() << ";\n";
  prototypes << "constexpr bool operator==(const " << type.declared_name() << "&, const "
             << type.declared_name() << "&);\n";
}

void Declarations::separate(bool is_one_line) {
  if (!is_one_line || !last_was_one_line_) types << '\n';
  last_was_one_line_ = is_one_line;
}

void Declarations::write_documentation(Symbol text, std::string_view start, TextBuffer& out) const {
  write_comment(runtime_.symbols.text(text), start, out);
}

void Declarations::alias(const Alias& alias) {
  define_all(*alias.type);
  write_alias(alias);
}

void Declarations::write_alias(const Alias& alias) {
  if (!written_aliases_.insert(&alias).second) return;
  separate(alias.documentation == 0);
  write_documentation(alias.documentation, "///", types);
  types << "using " << alias.name << " = " << spell_(*alias.type) << ';';
  write_range_comment(alias.constraint != nullptr ? alias.constraint->body : nullptr, runtime_, types);
  types << '\n';
  if (const auto name = variant_names_.find(alias.type);
      name != variant_names_.end() && name->second == &alias)
    spell_.use(alias);
}

void Declarations::define(const Type& type) {
  if (defined_.contains(&type)) return;
  each_part(type, [&](const Type& part) { prepare(part, true); });
  if (!defined_.insert(&type).second) return;
  const bool guarded = unit_.imported.contains(&type);
  const bool needs_guard = type.guard.empty() && (guarded || !unit_.header->exports.mentioned.empty());
  const std::string guard =
      needs_guard ? guard_for(unit_.name_space, {definition_of(type, Form::for_guard).text()}) : type.guard;
  const TextBuffer definition = definition_of(type, Form::for_reading);
  if (!guarded) own_names.push_back(type.declared_name());
  if (needs_guard) guards.emplace_back(&type, guard);
  const auto write_guarded = [&](TextBuffer& out, std::string_view suffix, const auto& write) {
    if (guarded) out << "#ifndef " << guard << suffix << "\n#define " << guard << suffix << '\n';
    write();
    if (guarded) out << "#endif\n";
  };
  enter_version(type.version);
  separate(false);
  const bool shadows =
      type.sort == Sort::enumeration &&
      std::any_of(type.members.begin(), type.members.end(), [&](const Type::Member& word) {
        return unit_.names.contains(word.identifier) || unit_.dependency_has_name(word.identifier);
      });
  if (shadows) {
    types << "#ifdef __GNUC__  // GCC takes a scoped enumerator to shadow the same name in the namespace.\n"
             "#pragma GCC diagnostic push\n#pragma GCC diagnostic ignored \"-Wshadow\"\n#endif\n";
  }
  write_guarded(types, "", [&] { types << definition.text(); });
  if (shadows) types << "#ifdef __GNUC__\n#pragma GCC diagnostic pop\n#endif\n";
  if (type.sort != Sort::enumeration)
    write_guarded(comparisons, "_EQUAL", [&] { write_comparison(type, comparisons); });
  write_guarded(traits, "_TRAITS", [&] { write_traits(type, traits); });
  if (std::any_of(type.members.begin(), type.members.end(),
                  [](const Type::Member& member) { return member.is_hidden(); }))
    write_guarded(secrets, "_SECRETS", [&] { write_secret_fields(type, secrets); });
}

TextBuffer Declarations::definition_of(const Type& type, Form form) {
  TextBuffer definition(runtime_.heap.limits());
  if (type.sort == Sort::record) {
    write_record(type, form, definition);
  } else if (type.sort == Sort::enumeration) {
    write_enumeration(type, definition);
  } else {
    write_documentation(type.documentation, "///", definition);
    definition << "struct " << type.declared_name() << " : " << spell_(*type.parts[0]) << " {};\n";
  }
  return definition;
}

void Declarations::write_record(const Type& type, Form form, TextBuffer& out) {
  TextBuffer body(runtime_.heap.limits());
  spell_.enter(&type, false);
  for (const Alias& alias : type.member_aliases)
    body << "  using " << alias.name << " = " << spell_(*alias.type) << ";\n";
  if (!type.member_aliases.empty()) body << '\n';
  spell_.enter(&type);
  const Value defaults = type.nominal != nullptr ? type.nominal->schema : Value::absent();
  const std::string struct_name = type.declared_name();
  Initializers initializers(
      all_, spell_, struct_name,
      form == Form::for_guard ? Initializers::Purpose::guard : Initializers::Purpose::defaults);
  const Path root(type.name);
  for (std::size_t i = 0; i < type.members.size(); ++i) {
    const Type::Member& member = type.members[i];
    write_documentation(member.documentation, "  ///", body);
    const model::Slot declared = form == Form::for_reading ? member.declared : model::Slot();
    body << "  " << spell_(*member.type, declared) << ' ' << member.identifier;
    if (defaults.is(Kind::tuple)) {
      const std::string_view name = runtime_.symbols.text(member.name);
      const model::Slot slot = type.schema->as<model::Record>()->members[i].slot;
      const model::Bound value = model::bind(slot, runtime_.field(defaults, name), runtime_);
      body << " = " << initializers.write(value, *member.type, root.field(name), member.identifier).text();
    }
    body << ';';
    write_range_comment(declared.constraint, runtime_, body);
    body << '\n';
  }
  spell_.enter(nullptr);
  initializers.write_arrays("inline constexpr ", out);
  write_documentation(type.documentation, "///", out);
  out << "struct " << type.declared_name() << (type.members.empty() ? " {" : " {\n") << body.text() << "};\n";
}

void Declarations::write_enumeration(const Type& type, TextBuffer& out) {
  spell_.needs.add(Need::enums);
  const std::size_t count = type.members.size();
  std::size_t width = type.declared_name().size();
  for (const Type::Member& member : type.members) width += member.identifier.size() + 2;
  const auto is_documented = [](const Type::Member& member) { return member.documentation != 0; };
  const bool one_line = width + type.numbers().size() * 6 < 70 &&
                        std::none_of(type.members.begin(), type.members.end(), is_documented);
  write_documentation(type.documentation, "///", out);
  out << "enum class " << type.declared_name() << " : " << underlying_type(type) << " {";
  for (std::size_t i = 0; i < count; ++i) {
    out << (one_line ? " " : "\n");
    write_documentation(type.members[i].documentation, "  ///", out);
    out << (one_line ? "" : "  ") << type.members[i].identifier;
    if (!type.numbers().empty()) IntegerWriter(runtime_).write(type.numbers()[i], out << " = ");
    if (!one_line || i + 1 < count) out << ',';
  }
  out << (one_line ? " };\n" : "\n};\n") << "constexpr std::string_view to_string(" << type.declared_name()
      << " _value) {\n  switch (_value) {\n";
  for (const Type::Member& member : type.members) {
    out << "    case " << type.declared_name() << "::" << member.identifier << ": return ";
    write_sized_string(runtime_.symbols.text(member.name), out);
    out << ";\n";
  }
  out << "  }\n  return \"\";\n}\n";
}

std::string Declarations::equality(const Type& type, std::string_view a, std::string_view b) {
  if (!needs_own_comparison(type)) return cat(a, " == ", b);
  spell_.needs.add(Need::array_comparison);
  return cat("ucg::arrays::equal(", a, ", ", b, ")");
}

void Declarations::write_comparison(const Type& type, TextBuffer& out) {
  const std::string parameters =
      cat("(const ", type.declared_name(), "& _a, const ", type.declared_name(), "& _b)");
  if (type.sort == Sort::wrapper) {
    out << "constexpr bool operator==" << parameters << " {\n  using _base = " << spell_(*type.parts[0])
        << ";\n  return "
        << equality(*type.parts[0], "static_cast<const _base&>(_a)", "static_cast<const _base&>(_b)")
        << ";\n}\n";
  } else if (type.members.empty()) {
    out << "constexpr bool operator==(const " << type.declared_name() << "&, const " << type.declared_name()
        << "&) { return true; }\n";
  } else {
    // Compilers recurse on a chain of `&&`, so a long one is cut into statements.
    constexpr std::size_t longest_chain = 64;
    const std::size_t count = type.members.size();
    out << "constexpr bool operator==" << parameters << " {\n";
    for (std::size_t first = 0; first < count; first += longest_chain) {
      const std::size_t end = std::min(first + longest_chain, count);
      out << (end == count ? "  return " : "  if (!(");
      for (std::size_t i = first; i < end; ++i) {
        out << (i == first   ? ""
                : count <= 3 ? " && "
                             : " &&\n         ")
            << equality(*type.members[i].type, "_a." + type.members[i].identifier,
                        "_b." + type.members[i].identifier);
      }
      out << (end == count ? ";\n}\n" : ")) return false;\n");
    }
  }
  out << "constexpr bool operator!=" << parameters << " { return !(_a == _b); }\n";
}

void Declarations::write_traits(const Type& type, TextBuffer& out) {
  const std::string name = Speller::qualified(type);
  if (type.sort == Sort::enumeration) {
    out << "template <>\nstruct enum_traits<" << name << "> {\n  using type = " << name
        << ";\n  using generated = void;\n  static constexpr type all[] = {";
    for (const Type::Member& member : type.members) out << "\n      type::" << member.identifier << ',';
    out << "\n  };\n};\n";
    return;
  }
  spell_.needs.add(Need::fields);
  out << "template <>\nstruct struct_traits<" << name << "> {\n  using generated = void;\n";
  if (type.sort == Sort::record) {
    out << "  template <class T_, class F_>\n  static constexpr void visit"
        << (type.members.empty() ? "(T_&, F_&) {\n" : "(T_& _value, F_& _f) {\n");
    for (const Type::Member& member : type.members) {
      out << "    _f(";
      write_name_string(runtime_.symbols.text(member.name), out);
      out << ", _value." << member.identifier << ");\n";
    }
    out << "  }\n";
  }
  out << "};\n";
}

}  // namespace ucg::cpp
