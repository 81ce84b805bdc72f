#include "codegen/cpp/loader_hooks.hpp"

#include "codegen/cpp/fingerprint.hpp"

namespace ucg::cpp {
namespace {

/// Any other type, such as a dict of ints, could stand for the constraints of unrelated headers.
bool names_its_constraint(const Type& type) {
  return type.is_declared() || (type.sort == Type::Sort::variant &&
                                std::any_of(type.parts.begin(), type.parts.end(),
                                            [](const Type* arm) { return arm->is_declared(); }));
}

}  // namespace

std::string program_name(const Unit& unit, std::string_view identity) {
  return "program_" + guard_for(unit.name_space, {identity, unit.types_guard}).substr(4);
}

void write_loader_include(std::string_view version, TextBuffer& out) {
  out << "#if !__has_include(<ucg/program.hpp>)\n"
         "#error \"This header is generated with LOADER, and needs the library ucg::loader.\"\n#endif\n"
         "#include <ucg/program.hpp>\nstatic_assert(std::string_view(UCG_VERSION) == \""
      << version << "\",\n              \"ucg " << version
      << " wrote this header, but the library ucg::loader is \" UCG_VERSION \". Use one version for "
         "both.\");\n";
}

void write_loader_hooks(const Unit& unit, const Types& types, std::string_view program, Speller& spell,
                        TextBuffer& out) {
  out << "UCG_PROGRAM const ucg_program* " << program << "();\n";
  const Unit outside;
  Speller qualified(outside, types.runtime);
  std::unordered_map<const Type*, const Constraint*> meanings;
  const std::vector<model::Loadable> loadables = model::loadables_of(*unit.model);
  for (std::size_t i = 0; i < loadables.size(); ++i) {
    const model::Loadable& each = loadables[i];
    const std::string body = cat(" {\n  using type_ = start_<", program, ", ", std::to_string(i), ">;\n};\n");
    if (each.constant != nullptr) {
      const Item& item =
          unit.items[static_cast<std::size_t>(each.constant - unit.header->exports.entries.data())];
      out << "template <>\nstruct constant_start_<&::" << unit.name_space << "::" << item.identifier << '>'
          << body;
      continue;
    }
    const Type& type = types.of(*each.slot.schema);
    if (!names_its_constraint(type)) continue;
    const auto [meaning, is_new] = meanings.try_emplace(&type, &each.constraint->resolved());
    if (!is_new && meaning->second == &each.constraint->resolved()) continue;
    // Other headers may use the type too. The first one speaks for all.
    const std::string& name = qualified(type);
    const std::string guard = guard_for("", {name}) + (is_new ? "_LOADER" : "_SEVERAL");
    out << "#ifndef " << guard << "\n#define " << guard << "\ntemplate <>\n"
        << (is_new ? cat("struct type_start_<", name, ">", body)
                   : cat("inline constexpr bool has_several_constraints_<", name, "> = true;\n"))
        << "#endif\n";
  }
  spell.add_needs_of(qualified);
}

model::ArmTable arm_table(const Unit& unit, const Types& types) {
  model::ArmTable table;
  for (const model::Schema* choice : model::choices_in(model::loadables_of(*unit.model))) {
    const Type& whole = types.of(*choice).required();
    std::vector<std::size_t>& row = table.emplace_back();
    for (const model::Slot& arm : choice->as<model::Choice>()->arms) {
      const Type& type = types.of(*arm.schema).required();
      const auto part = std::find(whole.parts.begin(), whole.parts.end(), &type);
      row.push_back(&type == &whole ? 0 : 1 + static_cast<std::size_t>(part - whole.parts.begin()));
    }
  }
  return table;
}

}  // namespace ucg::cpp
