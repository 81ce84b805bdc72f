#include "codegen/cpp/imported_types.hpp"

#include "codegen/cpp/declarations.hpp"
#include "codegen/cpp/fingerprint.hpp"

namespace ucg::cpp {

ImportedTypes::ImportedTypes(Unit& unit, Types& types) : unit_(unit), types_(types) {
  const SourceFile* source = unit.header->exports.source;
  // A default namespace is the file's own.
  if (source == nullptr || unit.header->name_space.empty()) return;
  for (const model::Schema* named : unit.model->names_in_use) {
    if (named->unit != unit.model || source->contains(named->owner->span.begin)) continue;
    const Unit* other = original_unit(*named->owner);
    const bool has_original = other != nullptr && other->model->named.contains(named->owner);
    roots_.emplace_back(&types.of(*named),
                        has_original ? &types.of(*other->model->named.at(named->owner)) : nullptr);
  }
  for (const auto& [type, original] : roots_) {
    mark_imported(*type);
    if (original != nullptr) pair_up(*type, *original);
  }
}

const Unit* ImportedTypes::original_unit(const Definition& definition) {
  Runtime& runtime = types_.runtime;
  const SourceFile* file = runtime.sources.file_at(definition.span.begin);
  // All of its file's, so that an inner type that two of them share has one name. Failing that, itself alone.
  for (const bool whole_file : {true, false}) {
    if (whole_file && !definition.is_top_level) continue;
    const void* const subject = whole_file ? static_cast<const void*>(file) : &definition;
    const auto [entry, is_new] = types_.originals.try_emplace({subject, unit_.name_space});
    if (is_new) {
      Header& header = types_.original_headers.emplace_back(
          Header{{std::string(file->name()), file}, unit_.name_space, "", unit_.header->dependencies});
      for (const Definition& each : runtime.constraints.definitions()) {
        if (whole_file ? each.is_top_level && file->contains(each.span.begin) : &each == &definition)
          header.exports.mentioned.push_back(&each);
      }
      try {
        const Unit& made = types_.unit_for(header);
        Speller spell(made, runtime);
        Declarations declarations(made, types_, spell);
        declarations.write_all();
        for (const auto& [type, guard] : declarations.guards) types_.edit(*type).guard = guard;
        entry->second = &made;
      } catch (const Failure&) {
        // The fault is in a constraint that this header does not use, or else shows again in this one.
        if (runtime.heap.is_exhausted()) throw;
      }
    }
    if (entry->second != nullptr) return entry->second;
  }
  return nullptr;
}

void ImportedTypes::mark_imported(const Type& type) {
  if ((!type.is_declared() || type.unit == &unit_) && unit_.imported.insert(&type).second)
    each_part(type, [&](const Type& part) { mark_imported(part); });
}

void ImportedTypes::pair_up(const Type& type, const Type& original) {
  const Type& own = type.required();
  const Type& other = original.required();
  types_.runtime.heap.spend(1);
  if (stack_is_nearly_full()) fail_value_depth();
  if (own.sort != other.sort) return;
  if (own.is_declared() && (own.unit != &unit_ || own.nominal != other.nominal || !other.suffix.empty() ||
                            !originals_.emplace(&own, &other).second))
    return;
  for (std::size_t i = 0; i < std::min(own.parts.size(), other.parts.size()); ++i)
    pair_up(*own.parts[i], *other.parts[i]);
  // Values add members only at the end.
  for (std::size_t i = 0; i < std::min(own.members.size(), other.members.size()); ++i) {
    if (own.members[i].type != nullptr && own.members[i].name == other.members[i].name)
      pair_up(*own.members[i].type, *other.members[i].type);
  }
}

bool ImportedTypes::is_spelt_alike(const Type& type, const Type& original) const {
  if (&type == &original) return true;
  if (type.sort != original.sort || type.count != original.count || type.sort == Type::Sort::scalar)
    return false;
  if (type.is_declared()) return originals_.contains(&type) && originals_.at(&type)->guard == original.guard;
  return std::equal(type.parts.begin(), type.parts.end(), original.parts.begin(), original.parts.end(),
                    [&](const Type* a, const Type* b) { return is_spelt_alike(*a, *b); });
}

bool ImportedTypes::is_defined_alike(const Type& type, const Type& original) const {
  const auto same_member = [&](const Type::Member& a, const Type::Member& b) {
    return a.name == b.name && (a.type == nullptr || is_spelt_alike(*a.type, *b.type));
  };
  return type.name == original.name &&
         std::ranges::equal(type.numbers(), original.numbers(), {}, &Value::identity, &Value::identity) &&
         std::equal(type.members.begin(), type.members.end(), original.members.begin(),
                    original.members.end(), same_member) &&
         (type.parts.empty() || is_spelt_alike(*type.parts[0], *original.parts[0]));
}

void ImportedTypes::settle() {
  // A type differs if one inside it does, and types can contain each other.
  for (bool changed = true; changed;) {
    std::vector<const Type*> different;
    for (const auto& [type, original] : originals_) {
      types_.runtime.heap.spend(1 + type->members.size());
      if (!is_defined_alike(*type, *original)) different.push_back(type);
    }
    for (const Type* type : different) originals_.erase(type);
    changed = !different.empty();
  }
  std::vector<const Type*> imported(unit_.imported.begin(), unit_.imported.end());
  std::sort(imported.begin(), imported.end(), [](const Type* a, const Type* b) { return a->id < b->id; });
  for (const Type* type : imported) {
    const bool is_own =
        type->nominal != nullptr && unit_.header->exports.source->contains(type->nominal->span.begin);
    if (!type->is_declared() || is_own) continue;
    if (originals_.contains(type)) {
      types_.edit(*type).guard = originals_.at(type)->guard;
      continue;
    }
    const std::string guard = guard_for(unit_.name_space, {type}, types_.runtime);
    types_.edit(*type).guard = guard;
    types_.edit(*type).suffix = cat(type->name.ends_with('_') ? "" : "_", guard.substr(guard.size() - 8));
    unit_.weak_aliases.push_back({type->name, type});
  }
  // `using Sizes = ucg::list<int>` must not contradict another header either.
  std::unordered_set<const Type*> changed;
  for (const auto& [type, original] : roots_) {
    if (original == nullptr || !is_spelt_alike(*type, *original)) changed.insert(type);
  }
  const auto is_firm = [&](const Alias& alias) { return !changed.contains(alias.type); };
  auto& aliases = unit_.imported_aliases;
  const auto first_weak = std::stable_partition(aliases.begin(), aliases.end(), is_firm);
  unit_.weak_aliases.insert(unit_.weak_aliases.end(), first_weak, aliases.end());
  aliases.erase(first_weak, aliases.end());
}

}  // namespace ucg::cpp
