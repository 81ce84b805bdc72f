#include "codegen/loader/snapshot.hpp"

#include <cstring>

#include "codegen/loader/setting_list.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/constraints/marks.hpp"
#include "grammar/syntax/literals.hpp"
#include "grammar/values/print.hpp"

namespace ucg::loader {
namespace {

bool is_computed(Value holder, std::size_t index) {
  if (!holder.is_instance() || InstanceTrailer::is_given(holder, index)) return false;
  const Default* fallback = blueprint_of(holder).fields[index].fallback;
  return fallback != nullptr && fallback->formula != nullptr;
}

bool must_hide(Value value, const Constraint& constraint, Runtime& runtime) {
  return !value.is_null() &&
         (constraint.traits.is_secret || (value.is_primitive() && holds_secret(value, runtime)));
}

Value hiding_secrets(Value value, const Constraint& constraint, const Path& path, Places& places) {
  Heap& heap = places.runtime.heap;
  heap.spend(1);
  if (!value.is_data()) return value;
  if (must_hide(value, constraint, places.runtime)) return Value::string(hidden_text, heap.origin_of(value));
  if (value.is_primitive()) return value;
  const std::size_t size = value.size();
  const std::size_t trailer = value.is_instance() ? InstanceTrailer::size_in_values(blueprint_of(value)) : 0;
  Value* items =
      value.is(Kind::list) ? heap.allocate<Value>(size) : heap.allocate_tuple(&value.shape(), size + trailer);
  for (std::size_t i = 0; i < size; ++i)
    items[i] = hiding_secrets(value.items()[i], places.of_part(constraint, value, i), path.item(i), places);
  if (value.is(Kind::list)) return Value::list({items, size}, heap.origin_of(value));
  const Value tuple = Value::tuple({items, size}, heap.origin_of(value));
  // TOML leaves out the NULLs only of an instance.
  if (value.is_instance()) {
    InstanceTrailer(items + size, blueprint_of(value)).keep_given(value);
    Heap::make_instance(tuple);
  }
  return tuple;
}

}  // namespace

class Snapshot::Taker {
 public:
  Taker(Snapshot& snapshot, Places& places)
      : snapshot_(snapshot), places_(places), runtime_(places.runtime) {}

  void add(Part part, Value value, const Constraint& constraint, Position origin, bool computed,
           const Path& path) {
    std::vector<Part>& parts = snapshot_.parts_;
    runtime_.heap.charge(sizeof(Part));
    part.kind = value.kind();
    part.is_hidden = part.is_hidden || must_hide(value, constraint, runtime_);
    part.text = value.is_primitive() ? text_of(value, constraint) : std::string_view();
    locate(origin, part);
    const auto index = static_cast<std::uint32_t>(parts.size());
    parts.push_back(part);
    part.holder = index;
    for (std::size_t i = 0; !value.is_primitive() && i < value.size(); ++i) {
      const Value item = value.items()[i];
      if (!item.is_data()) continue;
      part.step = kept(value.is(Kind::list) ? std::to_string(i) : runtime_.field_name(value, i));
      add(part, item, places_.of_part(constraint, value, i), computed ? origin : origin_of_part(value, i),
          computed || is_computed(value, i), path.item(i));
    }
    parts[index].end = static_cast<std::uint32_t>(parts.size());
  }

 private:
  /// A default that copies another field has that one's origin, but nobody gave it.
  Position origin_of_part(Value holder, std::size_t index) const {
    if (!holder.is_instance() || InstanceTrailer::is_given(holder, index))
      return runtime_.heap.origin_of(holder.items()[index]);
    const Blueprint::Field& field = blueprint_of(holder).fields[index];
    return field.fallback != nullptr ? field.fallback->span.begin : field.constraint->span.begin;
  }

  /// One that was written nowhere keeps the place of its holder.
  void locate(Position origin, Part& part) {
    if (file_ == nullptr || !file_->contains(origin)) {
      const SourceFile* found = runtime_.sources.file_at(origin);
      if (found == nullptr) return;
      const auto [entry, is_new] = indexes_.try_emplace(file_ = found, snapshot_.sources_.size());
      if (is_new) snapshot_.sources_.push_back(found->path());
      file_index_ = entry->second;
    }
    part.source = file_index_;
    part.line = file_->has_lines() ? static_cast<std::uint32_t>(file_->line_of(origin)) : 0;
  }

  std::string_view text_of(Value value, const Constraint& constraint) {
    if (value.is(Kind::string)) return kept(value.as_string());
    if (value.is_null()) return "NULL";
    if (value.is(Kind::boolean)) return value.as_bool() ? "true" : "false";
    std::array<char, 2 * longest_number> digits{};
    char* end = value.is(Kind::integer) ? write_int_value(digits.data(), value)
                                        : write_float(digits.data(), value.as_float());
    const std::string_view unit = unit_of(value, constraint);
    return kept({digits.data(), std::copy(unit.begin(), unit.end(), end)});
  }

  std::string_view kept(std::string_view text) {
    if (text.empty()) return {};
    runtime_.heap.charge(text.size());
    return {static_cast<const char*>(
                std::memcpy(snapshot_.texts_.allocate(text.size()), text.data(), text.size())),
            text.size()};
  }

  Snapshot& snapshot_;
  Places& places_;
  Runtime& runtime_;
  std::unordered_map<const SourceFile*, std::uint32_t> indexes_;
  const SourceFile* file_ = nullptr;
  std::uint32_t file_index_ = 0;
};

Snapshot::Snapshot(Value value, const Constraint& constraint, Places& places) {
  const Position origin = places.runtime.heap.origin_of(value);
  Taker(*this, places)
      .add({}, value, constraint, origin != 0 ? origin : constraint.span.begin, false, Path());
}

Value without_secrets(Value value, const Constraint& constraint, Places& places) {
  return hiding_secrets(value, constraint, Path(), places);
}

}  // namespace ucg::loader
