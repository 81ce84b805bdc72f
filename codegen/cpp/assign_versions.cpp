// Two headers may give one name to different types, and a linker would keep the code for only one. So a
// type goes in an inline namespace that is named for its contents, wherever that can happen unnoticed:
// in a default namespace, and where defines or variables may shape it. Elsewhere it stays outside, so
// that `struct Name;` can declare it ahead.

#include "codegen/cpp/fingerprint.hpp"

namespace ucg::cpp {
namespace {

class Versioner {
 public:
  Versioner(Unit& unit, Types& types) : unit_(unit), types_(types), exports_(unit.header->exports) {}

  void run() {
    std::vector<const Type*> roots = unit_.named_types;
    for (const Item& item : unit_.items) roots.push_back(item.type);
    unit_.types_guard = guard_for(unit_.name_space, roots, types_.runtime);
    if (!unit_.header->name_space.empty() && exports_.configurable.empty()) return;
    for (const Type* type : roots) visit(*type);
  }

 private:
  void visit(const Type& type) {
    if (type.sort == Type::Sort::scalar || (type.is_declared() && type.unit != &unit_) ||
        !visited_.insert(&type).second)
      return;
    if (type.is_declared()) types_.edit(type).version = version_of(type);
    each_part(type, [&](const Type& part) { visit(part); });
  }

  std::string version_of(const Type& type) const {
    if (!unit_.imported.contains(&type)) return version_for(unit_.types_guard);
    // Every header that imports it must come to the same answer.
    const Definition* owner = type.schema->owner;
    const bool may_vary =
        owner != nullptr && exports_.configurable.contains(types_.runtime.sources.file_at(owner->span.begin));
    return may_vary && type.suffix.empty() ? version_for(guard_for(unit_.name_space, {&type}, types_.runtime))
                                           : "";
  }

  Unit& unit_;
  Types& types_;
  const model::Exports& exports_;
  std::unordered_set<const Type*> visited_;
};

}  // namespace

void assign_versions(Unit& unit, Types& types) { Versioner(unit, types).run(); }

}  // namespace ucg::cpp
