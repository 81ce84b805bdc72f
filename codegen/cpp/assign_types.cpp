#include <unordered_set>

#include "codegen/cpp/model.hpp"
#include "grammar/source/deep_stack.hpp"

namespace ucg::cpp {
namespace {

using Signature = std::vector<std::uintptr_t>;
using Sort = Type::Sort;

std::uintptr_t word(const void* pointer) { return reinterpret_cast<std::uintptr_t>(pointer); }

const Type* compose(Model& model, Sort sort, std::vector<const Type*> parts,
                    const TypeName* scalar = nullptr) {
  Signature signature = {static_cast<std::uintptr_t>(sort), word(scalar)};
  for (const Type* part : parts) signature.push_back(word(part));
  const Type*& type = model.composed[std::move(signature)];
  if (type == nullptr)
    type = &model.types.emplace_back(Type{.sort = sort, .scalar = scalar, .parts = std::move(parts)});
  return type;
}

const Type* required(const Type* type) { return &type->required(); }

const Type* optional_if(bool nullable, const Type* type, Model& model) {
  return nullable && type->sort != Sort::null ? compose(model, Sort::optional, {required(type)}) : type;
}

/// Puts behind a pointer each member through which a record would contain itself.
class CycleBreaker {
 public:
  void visit(Sketch& record) {
    if (!visited_.insert(&record).second) return;
    if (stack_is_nearly_full()) fail_value_depth();
    enclosing_.insert(&record);
    for (Sketch::Member& member : record.members) {
      const std::vector<Sketch*> inner = records_in(member.slot, record.unit);
      member.boxed = std::any_of(inner.begin(), inner.end(),
                                 [&](const Sketch* other) { return enclosing_.contains(other); });
      for (std::size_t i = 0; i < inner.size() && !member.boxed; ++i) visit(*inner[i]);
    }
    enclosing_.erase(&record);
  }

 private:
  static std::vector<Sketch*> records_in(Slot slot, const Unit* unit) {
    std::vector<Sketch*> records;
    std::vector<Sketch*> choices;
    const auto add = [&](Slot found) {
      Sketch* core = core_of(found).sketch;
      if (core->unit != unit) return;
      if (core->sort == Sketch::Sort::record) records.push_back(core);
      if (core->sort == Sketch::Sort::choice &&
          std::find(choices.begin(), choices.end(), core) == choices.end())
        choices.push_back(core);
    };
    add(slot);
    for (std::size_t i = 0; i < choices.size(); ++i) {  // NOLINT(modernize-loop-convert): it grows
      for (const Sketch::Arm& arm : choices[i]->arms) add(arm.slot);
    }
    return records;
  }

  std::unordered_set<const Sketch*> visited_;
  std::unordered_set<const Sketch*> enclosing_;
};

class Typer {
 public:
  Typer(Unit& unit, Model& model) : unit_(unit), model_(model) {}

  const Type* assign(Slot slot) { return optional_if(slot.nullable, assign(*slot.sketch, nullptr), model_); }

 private:
  struct OpenName {
    std::size_t records_open;
    Type* wrapper = nullptr;
  };

  const Type* assign(Sketch& sketch, const Constraint* nominal) {
    if (sketch.type != nullptr) {
      if (sketch.sort == Sketch::Sort::record) revisited_.insert(sketch.type);
      return sketch.type;
    }
    if (stack_is_nearly_full()) fail_value_depth();
    switch (sketch.sort) {
      case Sketch::Sort::open: return sketch.type = assign(sketch.inner);
      case Sketch::Sort::null: return sketch.type = compose(model_, Sort::null, {});
      case Sketch::Sort::scalar: return sketch.type = compose(model_, Sort::scalar, {}, sketch.scalar);
      case Sketch::Sort::list: return sketch.type = compose(model_, Sort::list, {assign(sketch.inner)});
      case Sketch::Sort::dict: return sketch.type = compose(model_, Sort::dict, {assign(sketch.inner)});
      case Sketch::Sort::choice: return sketch.type = choice(sketch);
      case Sketch::Sort::enumeration: return sketch.type = enumeration(sketch, nominal);
      case Sketch::Sort::record: return sketch.type = record(sketch, nominal);
      default: return named(sketch);
    }
  }

  Type& declare(Sort sort, const Sketch& sketch, const Constraint* nominal) {
    return model_.types.emplace_back(Type{.sort = sort,
                                          .unit = &unit_,
                                          .nominal = nominal,
                                          .sketch = &sketch,
                                          .documentation = nominal != nullptr ? nominal->documentation : 0});
  }

  /// A name can come back to itself. Through a record that is fine, because the record can be
  /// declared ahead. Otherwise C++ needs a struct for the name to stand for.
  const Type* named(Sketch& sketch) {
    const bool nullable = core_of({&sketch}).nullable;
    const auto [entry, is_first] = open_names_.try_emplace(&sketch, OpenName{records_open_});
    OpenName& open = entry->second;
    if (!is_first && open.records_open == records_open_) {
      if (open.wrapper == nullptr)
        open.wrapper = &declare(Sort::wrapper, sketch, nullable ? nullptr : sketch.constraint);
      return optional_if(nullable, open.wrapper, model_);
    }
    const std::size_t outer = std::exchange(open.records_open, records_open_);
    const Type* type = required(assign(*sketch.inner.sketch, sketch.constraint));
    open.records_open = outer;
    if (open.wrapper != nullptr) {
      open.wrapper->parts = {type};
      type = open.wrapper;
    }
    return sketch.type = optional_if(nullable, type, model_);
  }

  const Type* choice(const Sketch& sketch) {
    std::vector<const Type*> types;
    std::unordered_set<const Type*> seen;
    for (const Sketch::Arm& arm : sketch.arms) {
      const Type* type = required(assign(arm.slot));
      if (seen.insert(type).second) types.push_back(type);
    }
    const bool nullable = std::any_of(sketch.arms.begin(), sketch.arms.end(),
                                      [](const auto& arm) { return arm.slot.nullable; });
    return optional_if(nullable, types.size() == 1 ? types[0] : compose(model_, Sort::variant, types),
                       model_);
  }

  const Type* enumeration(const Sketch& sketch, const Constraint* nominal) {
    Type& type = declare(Sort::enumeration, sketch, nominal);
    for (const Value text : sketch.words) {
      type.members.push_back(
          {model_.runtime.intern(text.as_string()), 0, model_.runtime.heap.span_of(text), nullptr, {}});
    }
    return shared(type);
  }

  const Type* record(Sketch& sketch, const Constraint* nominal) {
    Type& type = declare(Sort::record, sketch, nominal);
    sketch.type = &type;
    ++records_open_;
    for (const Sketch::Member& member : sketch.members) {
      const Type* inner = assign(sketch.slot_of(member));
      if (member.boxed) inner = compose(model_, Sort::pointer, {required(inner)});
      type.members.push_back({member.name, member.documentation, member.span, inner, {}});
    }
    --records_open_;
    // Its own members already point to this very object.
    return revisited_.contains(&type) ? &type : shared(type);
  }

  /// The type with the same members, if there is one. A named type matches only itself, as a
  /// module that is run again makes it, but a type with no name may match a named one.
  const Type* shared(Type& type) {
    Signature signature = {0, static_cast<std::uintptr_t>(type.sort),
                           model_.runtime.symbols.intern(type.sketch->tag)};
    for (const Type::Member& member : type.members)
      signature.insert(signature.end(), {member.name, word(member.type)});
    if (type.nominal != nullptr) {
      unit_.declared.try_emplace(signature, &type);
      signature[0] = type.nominal->span.begin;
    }
    for (const Unit* dependency : unit_.dependencies) {
      const auto found = dependency->declared.find(signature);
      if (found != dependency->declared.end() && type.nominal == nullptr && !found->second->name.empty())
        return found->second;
    }
    Type* first = unit_.declared.try_emplace(std::move(signature), &type).first->second;
    for (std::size_t i = 0; i < type.members.size() && first->sketch->owner == nullptr; ++i) {
      if (first->members[i].documentation == 0)
        first->members[i].documentation = type.members[i].documentation;
    }
    return first;
  }

  Unit& unit_;
  Model& model_;
  std::unordered_map<const Sketch*, OpenName> open_names_;
  std::unordered_set<const Type*> revisited_;
  std::size_t records_open_ = 0;
};

}  // namespace

void assign_types(Unit& unit, Model& model) {
  CycleBreaker breaker;
  for (Sketch& sketch : unit.sketches) {
    if (sketch.sort == Sketch::Sort::record && sketch.owner != nullptr) breaker.visit(sketch);
  }
  Typer typer(unit, model);
  // Named types come first, so that a tuple that looks like one finds it.
  for (Sketch* named : unit.named_in_use) typer.assign({named});
  for (Item& item : unit.items) item.type = typer.assign(item.slot);
}

}  // namespace ucg::cpp
