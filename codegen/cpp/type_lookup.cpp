#include "codegen/cpp/type_lookup.hpp"

#include <unordered_set>

#include "codegen/cpp/spelling.hpp"

namespace ucg::cpp {
namespace {

class TypeSearch {
 public:
  TypeSearch(std::string_view name, Value value, const Runtime& runtime)
      : name_(name), wanted_(value), runtime_(runtime) {}

  const Type* in(const Unit& unit) {
    for (const Item& item : unit.items) {
      if (item.source->name == name_ && is_wanted(item.source->value)) return item.type;
    }
    for (const Item& item : unit.items) {
      // An `out` value is exported under a name of its own.
      if (unit.items.size() == 1 && is_wanted(item.source->value)) return item.type;
      if (const Type* found = within(item.source->value, *item.type)) return found;
    }
    return nullptr;
  }

 private:
  bool is_wanted(Value value) const {
    return MemoKey::of(nullptr, value) == MemoKey::of(nullptr, wanted_) &&
           runtime_.heap.origin_of(value) == runtime_.heap.origin_of(wanted_);
  }

  const Type* within(Value value, const Type& type) {
    const bool is_tuple = value.is(Kind::tuple);
    if ((!is_tuple && !value.is(Kind::list)) || !seen_.insert(MemoKey::of(&type, value)).second)
      return nullptr;
    const bool has_items = is_tuple ? type.sort == Type::Sort::dict
                                    : type.sort == Type::Sort::list || type.sort == Type::Sort::array;
    if (!has_items && (type.sort != Type::Sort::record || !is_tuple)) {
      for (const Type* part : type.parts) {
        if (const Type* found = within(value, *part)) return found;
      }
      return nullptr;
    }
    for (std::size_t i = 0; i < (has_items ? value.size() : type.members.size()); ++i) {
      const auto index = has_items ? i : value.shape().find(type.members[i].name, value.size());
      if (!index) continue;
      const Value item = value.items()[*index];
      const Type* item_type = has_items ? type.parts[0] : type.members[i].type;
      // Equal numbers are not told apart by where they lie, so their names have to agree too.
      if (is_wanted(item) &&
          (!item.is_primitive() || (is_tuple && runtime_.field_name(value, *index) == name_)))
        return item_type;
      if (const Type* found = within(item, *item_type)) return found;
    }
    return nullptr;
  }

  std::string_view name_;
  Value wanted_;
  const Runtime& runtime_;
  std::unordered_set<MemoKey, MemoKey::Hash> seen_;
};

}  // namespace

std::optional<std::string> type_name_in(const Header& header, std::string_view name, Value value,
                                        Runtime& runtime) {
  Types types(runtime);
  const Unit& unit = types.unit_for(header);
  const Type* type = TypeSearch(name, value, runtime).in(unit);
  return type != nullptr ? std::optional(Speller(unit, runtime)(*type)) : std::nullopt;
}

}  // namespace ucg::cpp
