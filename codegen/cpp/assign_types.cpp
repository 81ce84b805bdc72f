#include <unordered_set>

#include "codegen/cpp/types.hpp"
#include "grammar/constraints/marks.hpp"

namespace ucg::cpp {
namespace {

using Signature = std::vector<std::uintptr_t>;
using model::Schema;
using model::Slot;
using Sort = Type::Sort;

std::uintptr_t word(const void* pointer) { return reinterpret_cast<std::uintptr_t>(pointer); }

/// Finds the members through which a record would contain itself. They go behind a pointer.
class CycleBreaker {
 public:
  void visit(const Schema& record) {
    if (!visited_.insert(&record).second) return;
    if (stack_is_nearly_full()) fail_value_depth();
    enclosing_.insert(&record);
    for (const model::Member& member : record.as<model::Record>()->members) {
      const std::vector<const Schema*> inner = records_in(member.slot, record.unit);
      if (std::any_of(inner.begin(), inner.end(),
                      [&](const Schema* other) { return enclosing_.contains(other); })) {
        boxed.insert(&member);
      } else {
        for (const Schema* other : inner) visit(*other);
      }
    }
    enclosing_.erase(&record);
  }

  std::unordered_set<const model::Member*> boxed;

 private:
  static std::vector<const Schema*> records_in(Slot slot, const model::Unit* unit) {
    std::vector<const Schema*> records;
    std::vector<const Schema*> holders;
    const auto add = [&](Slot found) {
      const Schema* core = core_of(found).schema;
      if (core->unit != unit) return;
      if (core->is<model::Record>()) records.push_back(core);
      const bool is_array = core->is<model::List>() && core->as<model::List>()->count;
      if ((core->is<model::Choice>() || is_array) &&
          std::find(holders.begin(), holders.end(), core) == holders.end())
        holders.push_back(core);
    };
    add(slot);
    // NOLINTNEXTLINE(*-loop-convert): it grows
    for (std::size_t i = 0; i < holders.size(); ++i) each_slot(*holders[i], add);
    return records;
  }

  std::unordered_set<const Schema*> visited_;
  std::unordered_set<const Schema*> enclosing_;
};

class Typer {
 public:
  Typer(Unit& unit, Types& types, const CycleBreaker& cycles) : unit_(unit), types_(types), cycles_(cycles) {}

  const Type* assign(Slot slot) { return optional_if(slot.nullable, assign(*slot.schema, nullptr)); }

 private:
  struct OpenName {
    std::size_t records_open;
    Type* wrapper = nullptr;
  };

  const Type* compose(Type wanted) {
    Signature signature = {static_cast<std::uintptr_t>(wanted.sort), word(wanted.scalar),
                           word(wanted.duration), wanted.count};
    for (const Type* part : wanted.parts) signature.push_back(word(part));
    const Type*& type = types_.composed[std::move(signature)];
    if (type == nullptr) type = &types_.add(std::move(wanted));
    return type;
  }
  const Type* compose(Sort sort, std::vector<const Type*> parts) {
    return compose({.sort = sort, .parts = std::move(parts)});
  }

  static bool holds_unfinished_wrapper(const Type& type) {
    if (type.sort == Sort::wrapper) return type.parts.empty();
    return type.holds_parts() && std::any_of(type.parts.begin(), type.parts.end(), [](const Type* part) {
             return holds_unfinished_wrapper(*part);
           });
  }

  /// An array that would contain itself, with no member to put a pointer in, is a list.
  const Type* list(const model::List& form) {
    const Type* item = assign(form.item);
    if (!form.count || holds_unfinished_wrapper(*item)) return compose(Sort::list, {item});
    return compose({.sort = Sort::array, .count = *form.count, .parts = {item}});
  }

  const Type* optional_if(bool nullable, const Type* type) {
    return nullable && type->sort != Sort::null ? compose(Sort::optional, {&type->required()}) : type;
  }

  const Type* assign(const Schema& schema, const Definition* nominal) {
    const Type*& type = types_.by_schema[schema.id];
    if (type != nullptr) {
      if (schema.is<model::Record>()) revisited_.insert(type);
      return type;
    }
    if (stack_is_nearly_full()) fail_value_depth();
    return type = std::visit(
               Overloaded{[&](const model::Scalar& scalar) {
                            return compose(
                                {.sort = Sort::scalar, .scalar = scalar.type, .duration = scalar.unit});
                          },
                          [&](const model::List& form) { return list(form); },
                          [&](const model::Dict& dict) { return compose(Sort::dict, {assign(dict.value)}); },
                          [&](const model::Choice& form) { return choice(form); },
                          [&](const model::Enumeration& /*form*/) { return enumeration(schema, nominal); },
                          [&](const model::Record& /*form*/) { return record(schema, nominal); },
                          [&](const model::Named& /*form*/) { return named(schema); },
                          [&](const auto& /*null*/) { return compose(Sort::null, {}); }},
               schema.form);
  }

  Type& declare(Sort sort, const Schema& schema, const Definition* nominal) {
    return types_.add({.sort = sort,
                       .unit = &unit_,
                       .nominal = nominal,
                       .schema = &schema,
                       .documentation = nominal != nullptr ? nominal->documentation : 0});
  }

  /// A name can come back to itself. Through a record that is fine, because the record can be
  /// declared ahead. Otherwise C++ needs a struct for the name to stand for.
  const Type* named(const Schema& schema) {
    const bool nullable = core_of(Slot{&schema}).nullable;
    const auto [entry, is_first] = open_names_.try_emplace(&schema, OpenName{records_open_});
    OpenName& open = entry->second;
    if (!is_first && open.records_open == records_open_) {
      if (open.wrapper == nullptr)
        open.wrapper = &declare(Sort::wrapper, schema, nullable ? nullptr : schema.owner);
      return optional_if(nullable, open.wrapper);
    }
    const std::size_t outer = std::exchange(open.records_open, records_open_);
    const Type* type = &assign(*schema.as<model::Named>()->body.schema, schema.owner)->required();
    open.records_open = outer;
    if (open.wrapper != nullptr) {
      open.wrapper->parts = {type};
      type = open.wrapper;
    }
    return optional_if(nullable, type);
  }

  const Type* choice(const model::Choice& form) {
    std::vector<const Type*> arms;
    std::unordered_set<const Type*> seen;
    for (const Slot& arm : form.arms) {
      const Type* type = &assign(arm)->required();
      if (seen.insert(type).second) arms.push_back(type);
    }
    return arms.size() == 1 ? arms[0] : compose(Sort::variant, arms);
  }

  const Type* enumeration(const Schema& schema, const Definition* nominal) {
    Type& type = declare(Sort::enumeration, schema, nominal);
    const model::Enumeration& form = *schema.as<model::Enumeration>();
    for (const Value text : form.words) {
      const Symbol documentation = form.documentation.empty() ? 0 : form.documentation[type.members.size()];
      type.members.push_back({types_.runtime.intern(text.as_string()),
                              documentation,
                              types_.runtime.heap.span_of(text),
                              nullptr,
                              {}});
    }
    return shared(type);
  }

  const Type* record(const Schema& schema, const Definition* nominal) {
    Type& type = declare(Sort::record, schema, nominal);
    types_.by_schema[schema.id] = &type;
    ++records_open_;
    for (const model::Member& member : schema.as<model::Record>()->members) {
      const Type* inner = optional_if(member.may_be_absent, assign(member.slot));
      if (cycles_.boxed.contains(&member)) inner = compose(Sort::pointer, {&inner->required()});
      type.members.push_back({member.name,
                              member.documentation,
                              member.span,
                              inner,
                              {},
                              member.slot,
                              member.slot.constraint != nullptr && hides_value(*member.slot.constraint),
                              member.may_show_secret});
    }
    --records_open_;
    // Its own members already point to this very object.
    return revisited_.contains(&type) ? &type : shared(type);
  }

  /// The type with the same members, if there is one. A named type matches only itself, as a
  /// module that is run again makes it, but a type with no name may match a named one.
  const Type* shared(const Type& type) {
    Signature signature = {0, static_cast<std::uintptr_t>(type.sort),
                           types_.runtime.symbols.intern(type.tag())};
    for (const Type::Member& member : type.members)
      signature.insert(signature.end(), {member.name, word(member.type)});
    for (const Value number : type.numbers())
      signature.push_back(static_cast<std::uintptr_t>(number.identity()));
    if (type.nominal != nullptr) {
      unit_.declared.try_emplace(signature, &type);
      signature[0] = type.nominal->span.begin;
    }
    for (const Unit* dependency : unit_.dependencies) {
      const auto found = dependency->declared.find(signature);
      if (found != dependency->declared.end() && type.nominal == nullptr && !found->second->name.empty())
        return found->second;
    }
    Type& first = types_.edit(*unit_.declared.try_emplace(std::move(signature), &type).first->second);
    for (std::size_t i = 0; i < type.members.size(); ++i) {
      Type::Member& kept = first.members[i];
      const Type::Member& other = type.members[i];
      kept.is_secret = kept.is_secret || other.is_secret;
      kept.may_show_secret = kept.may_show_secret || other.may_show_secret;
      if (first.schema->owner == nullptr && kept.documentation == 0) kept.documentation = other.documentation;
      // What is declared in one place does not describe a struct that stands for several.
      if (first.nominal == nullptr && kept.declared.constraint != other.declared.constraint)
        kept.declared = {};
    }
    return &first;
  }

  Unit& unit_;
  Types& types_;
  const CycleBreaker& cycles_;
  std::unordered_map<const Schema*, OpenName> open_names_;
  std::unordered_set<const Type*> revisited_;
  std::size_t records_open_ = 0;
};

}  // namespace

void assign_types(Unit& unit, Types& types) {
  types.by_schema.resize(types.model.schemas().size());
  CycleBreaker cycles;
  for (std::size_t id = unit.model->first_id; id < unit.model->end_id; ++id) {
    const Schema& schema = types.model.schemas()[id];
    if (schema.is<model::Record>() && schema.owner != nullptr) cycles.visit(schema);
  }
  Typer typer(unit, types, cycles);
  // Named types come first, so that a tuple that looks like one finds it.
  for (const Schema* named : unit.model->names_in_use) unit.named_types.push_back(typer.assign({named}));
  for (Item& item : unit.items) item.type = typer.assign(item.slot);
}

}  // namespace ucg::cpp
