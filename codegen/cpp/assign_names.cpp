#include <unordered_set>

#include "codegen/cpp/distinct_names.hpp"
#include "codegen/cpp/identifiers.hpp"
#include "codegen/cpp/types.hpp"

namespace ucg::cpp {
namespace {

using Sort = Type::Sort;

std::string constant_identifier(std::string_view name) {
  return name == "to_string" ? "to_string_" : identifier(name);
}

/// The type inside lists, dicts, optionals and pointers, with "Item" added to `name` for each list or dict.
const Type& innermost(const Type& outer, std::string& name) {
  const Type* type = &outer;
  for (; type->sort >= Sort::optional && type->sort <= Sort::pointer; type = type->parts[0]) {
    if (type->sort == Sort::list || type->sort == Sort::array || type->sort == Sort::dict) name += "Item";
  }
  return *type;
}

/// A named enum has its name already. A struct may be shared, so it gets one wherever it stands.
bool deserves_derived_name(const Type& type) {
  return type.sort == Sort::record || type.sort == Sort::variant ||
         (type.is_declared() && type.nominal == nullptr);
}

class Namer {
 public:
  Namer(Unit& unit, Types& types, const PreferredNames& preferred)
      : unit_(unit), types_(types), runtime_(types.runtime), preferred_(preferred), scope_(unit.names) {}

  void run() {
    name_constants();
    // A constraint's own binding first, so that its type does not take the name of another that points to it.
    for (const bool own : {true, false}) {
      for (Item& item : unit_.items) {
        const Definition* named = item.type->nominal;
        if (!item.is_constant() && own == (named != nullptr && named->span == item.source->span))
          name_type_item(item);
      }
    }
    for (const model::Schema* named : unit_.model->names_in_use) name_imported(*named);
    // Constraints before constants, so that an imported type reads the same in every header.
    for (const bool constants : {false, true}) {
      for (Item& item : unit_.items) {
        if (item.is_constant() == constants) name_contents(item);
      }
      for (const auto& [type, name] : std::exchange(inner_roots_, {})) name_inside(*type, name);
    }
  }

 private:
  std::string_view text(Symbol symbol) const { return runtime_.symbols.text(symbol); }
  bool is_unnamed(const Type& type) const {
    return type.is_declared() && type.unit == &unit_ && type.name.empty();
  }

  void name_constants() {
    std::vector<Claim> names;
    for (const Item& item : unit_.items) {
      if (item.is_constant()) names.push_back({item.source->name});
      if (!item.is_constant() && identifier(pascal_case(item.source->name)) == item.source->name)
        unchanged_.emplace(item.source->name, item.type);
    }
    std::vector<std::string> identifiers = claim_identifiers(names, scope_, constant_identifier);
    auto next = identifiers.begin();
    for (Item& item : unit_.items) {
      if (item.is_constant()) item.identifier = std::move(*next++);
    }
  }

  /// Gives the type this name, or else makes the name an alias of it.
  void bind(const Alias& alias, std::vector<Alias>& aliases) {
    const Type& type = *alias.type;
    if (is_unnamed(type)) {
      Type& own = types_.edit(type);
      own.name = alias.name;
      if (own.documentation == 0) own.documentation = alias.documentation;
    } else if (type.name != alias.name || type.unit->name_space != unit_.name_space) {
      aliases.push_back(alias);
    }
  }

  /// Takes `name` for a type. Gives nothing if the type has that name already.
  std::optional<std::string> take(Scope& scope, std::string name, const Claim& wanted) {
    constexpr std::size_t most_suffixes = 8;
    const std::string base = name = identifier(name);
    for (std::size_t tries = 1;;
         name = tries++ <= most_suffixes ? name + "Type" : base + std::to_string(++numbered_)) {
      // A type that is called just this in its source has the first right.
      const auto other = &scope == &scope_ ? unchanged_.find(name) : unchanged_.end();
      if (other != unchanged_.end() && other->second != wanted.type && name != wanted.written) continue;
      const Claim* holder = scope.try_claim(name, wanted);
      if (holder == nullptr) return name;
      if (holder->type == wanted.type) return std::nullopt;
    }
  }

  /// A name that nobody was promised: the first free one.
  std::string take_any(std::string base, const Type& type, std::string_view written = {}) {
    constexpr std::size_t longest = 80;
    if (base.size() > longest) base = "T" + base.substr(base.size() - longest / 2);
    base = identifier(base);
    std::size_t& tries = tries_[base];
    while (true) {
      std::string name = tries++ == 0 ? base : base + std::to_string(tries);
      if (!unit_.dependency_has_name(name) && scope_.try_claim(name, {written, &type}) == nullptr)
        return name;
    }
  }

  void name_item(Item& item, const std::string& name, const Type& type, bool derived) {
    const model::Export& source = *item.source;
    const auto taken = take(scope_, name, {source.name, &type});
    if (taken)
      bind({*taken, &type, derived ? 0 : source.documentation, derived,
            derived ? nullptr : definition_of(item)},
           item.aliases);
    inner_roots_.emplace_back(&type, taken.value_or(name));
  }

  void name_type_item(Item& item) {
    name_item(item, pascal_case(item.source->name), *item.type, false);
    exported_.insert(definition_of(item));
  }

  const Definition* definition_of(const Item& item) const {
    const Value value = item.source->value;
    const Constraint* constraint =
        value.is(Kind::constraint) ? &value.as_constraint() : runtime_.heap.hint_of(value).constraint;
    return constraint != nullptr ? constraint->definition() : nullptr;
  }

  void name_imported(const model::Schema& named) {
    const Definition& constraint = *named.owner;
    const Type& type = types_.of(named);
    if (exported_.contains(&constraint) || !named_places_.emplace(constraint.span.begin, &type).second)
      return;
    std::string name = identifier(pascal_case(text(constraint.name)));
    if (const Claim* holder = scope_.holder_of(name); holder != nullptr && holder->type == &type) return;
    if (named.unit != unit_.model && (scope_.contains(name) || unit_.dependency_has_name(name))) return;
    if (scope_.contains(name)) {
      const std::string_view file_name = runtime_.sources.file_at(constraint.span.begin)->name();
      name = scope_.holder_of(name)->type == nullptr
                 ? name + "Type"
                 : pascal_case(file_name.substr(0, file_name.rfind('.'))) + name;
    }
    name = take_any(name, type, text(constraint.name));
    bind({name, &type, constraint.documentation, false, &constraint}, unit_.imported_aliases);
    inner_roots_.emplace_back(&type, name);
  }

  /// The struct of a constant, or of the items of a list or a list constraint.
  void name_contents(Item& item) {
    if (item.type->sort == Sort::scalar) return;
    std::string name = pascal_case(item.source->name);
    const Type& type = innermost(*item.type, name);
    if (!item.is_constant() && (name == pascal_case(item.source->name) || type.nominal != nullptr)) return;
    if (deserves_derived_name(type) && (is_unnamed(type) || !unit_.dependency_has_name(name)))
      name_item(item, name, type, true);
    inner_roots_.emplace_back(&type, name);
  }

  /// Names what is still unnamed in `outer`, which is called `name` or would be.
  void name_inside(const Type& outer, std::string name) {
    const std::size_t own_size = name.size();
    const Type& type = innermost(outer, name);
    if (&type != &outer && name.size() == own_size && scope_.contains(name) &&
        scope_.holder_of(name)->type == &outer)
      name += "_Value";
    if ((type.is_declared() && type.unit != &unit_) || !walked_.insert(&type).second) return;
    if (is_unnamed(type)) name_inner_type(type, name);
    if (type.sort == Sort::wrapper) name_inside(*type.parts[0], type.name);
    if (type.sort == Sort::record || type.sort == Sort::enumeration) name_members(types_.edit(type));
    if (type.sort != Sort::variant) return;
    for (const Type* arm : type.parts) {
      const std::string tag = pascal_case(arm->tag());
      name_inside(*arm, name + (!tag.empty() ? tag : arm->sort == Sort::record ? "_Struct" : ""));
    }
  }

  void name_inner_type(const Type& type, const std::string& name) {
    const auto other = preferred_.find(&type);
    const bool takes_other = other != preferred_.end() && other->second->name != name &&
                             !scope_.contains(other->second->name) &&
                             !unit_.dependency_has_name(other->second->name);
    types_.edit(type).name = take_any(takes_other ? other->second->name : name, type);
    // A name with no `_` is one that the manual promises.
    if (takes_other && name.find('_') == std::string::npos)
      unit_.weak_aliases.push_back({take_any(name, type), &type});
  }

  void name_members(Type& type) {
    Scope scope;
    std::vector<Claim> names;
    names.reserve(type.members.size());
    for (const Type::Member& member : type.members) names.push_back({text(member.name)});
    std::vector<std::string> identifiers = claim_identifiers(names, scope, identifier);
    for (std::size_t i = 0; i < names.size(); ++i) type.members[i].identifier = std::move(identifiers[i]);
    if (type.sort == Sort::enumeration) return;
    // No member type may have the name of its struct.
    scope.try_claim(type.name, {});
    for (const Type::Member& member : type.members) {
      if (member.type->sort == Sort::scalar) continue;
      std::string name = pascal_case(text(member.name));
      // With `_`, it cannot be a name that another header in this namespace was promised.
      name_inside(*member.type,
                  cat(type.name, type.name.ends_with('_') ? "" : "_", name.empty() ? "Field" : name));
      if (name.empty()) continue;
      const Type& inner = innermost(*member.type, name);
      if (!deserves_derived_name(inner)) continue;
      if (const auto taken = take(scope, name, {text(member.name), &inner}))
        type.member_aliases.push_back({*taken, &inner});
    }
  }

  Unit& unit_;
  Types& types_;
  Runtime& runtime_;
  const PreferredNames& preferred_;
  Scope& scope_;
  std::unordered_map<std::string, std::size_t> tries_;
  /// The exported types whose names need no change.
  std::unordered_map<std::string_view, const Type*> unchanged_;
  std::size_t numbered_ = 1;
  std::unordered_set<const Definition*> exported_;
  std::set<std::pair<Position, const Type*>> named_places_;
  std::unordered_set<const Type*> walked_;
  /// Types whose insides are named once the promised names are given.
  std::vector<std::pair<const Type*, std::string>> inner_roots_;
};

}  // namespace

void assign_names(Unit& unit, Types& types, const PreferredNames& preferred) {
  Namer(unit, types, preferred).run();
}

}  // namespace ucg::cpp
