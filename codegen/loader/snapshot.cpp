#include "codegen/loader/snapshot.hpp"

#include <cstring>

#include "grammar/constraints/marks.hpp"
#include "grammar/platform/deep_stack.hpp"
#include "grammar/values/print.hpp"

namespace ucg::loader {

using settings::Setting;

Value without_secrets(const Setting& loaded) {
  Heap& heap = loaded.runtime->heap;
  const Value value = loaded.start;
  heap.spend(1);
  if (stack_is_nearly_full()) fail_value_depth();
  if (!value.is_data()) return value;
  if (loaded.is_hidden()) return Value::string(hidden_text, heap.origin_of(value));
  if (value.is_primitive()) return value;
  const std::size_t size = value.size();
  const std::size_t trailer = value.is_instance() ? InstanceTrailer::size_in_values(blueprint_of(value)) : 0;
  Value* items =
      value.is(Kind::list) ? heap.allocate<Value>(size) : heap.allocate_tuple(&value.shape(), size + trailer);
  for (std::size_t i = 0; i < size; ++i) items[i] = without_secrets(loaded.part(i));
  if (value.is(Kind::list)) return Value::list({items, size}, heap.origin_of(value));
  const Value tuple = Value::tuple({items, size}, heap.origin_of(value));
  // TOML leaves out the NULLs only of an instance.
  if (value.is_instance()) {
    InstanceTrailer(items + size, blueprint_of(value)).keep_given(value);
    Heap::make_instance(tuple);
  }
  return tuple;
}

class Snapshot::Taker {
 public:
  Taker(Snapshot& snapshot, Secrets secrets, Runtime& runtime)
      : snapshot_(snapshot), secrets_(secrets), runtime_(runtime) {}

  void add(Part part, const Setting& setting, Position origin) {
    std::vector<Part>& parts = snapshot_.parts_;
    const Value value = setting.start;
    runtime_.heap.charge(sizeof(Part));
    if (stack_is_nearly_full()) fail_value_depth();
    part.kind = value.kind();
    part.is_hidden = secrets_ == Secrets::hidden && setting.is_hidden();
    part.is_startup_only = setting.is_startup_only;
    part.text = value.is_primitive() ? text_of(setting) : std::string_view();
    locate(origin, part);
    const auto index = static_cast<std::uint32_t>(parts.size());
    parts.push_back(part);
    part.holder = index;
    for (std::size_t i = 0; !value.is_primitive() && i < value.size(); ++i) {
      if (!value.items()[i].is_data()) continue;
      part.step = kept(value.is(Kind::list) ? std::to_string(i) : runtime_.field_name(value, i));
      const Setting inner = setting.part(i);
      // A default that copies another field has that one's origin, but nobody gave it.
      const Position written = inner.is_computed()         ? inner.formula->span.begin
                               : is_given(value, i)        ? runtime_.heap.origin_of(inner.start)
                               : inner.fallback != nullptr ? inner.fallback->span.begin
                                                           : inner.constraint->span.begin;
      add(part, inner, written);
    }
    parts[index].end = static_cast<std::uint32_t>(parts.size());
  }

 private:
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

  std::string_view text_of(const Setting& setting) {
    const Value value = setting.start;
    if (value.is(Kind::string)) return kept(value.as_string());
    if (value.is_null()) return "NULL";
    if (value.is(Kind::boolean)) return value.as_bool() ? "true" : "false";
    std::array<char, 2 * longest_number> digits{};
    char* end = value.is(Kind::integer) ? write_int_value(digits.data(), value)
                                        : write_float(digits.data(), value.as_float());
    const std::string_view unit = setting.unit();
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
  Secrets secrets_;
  Runtime& runtime_;
  std::unordered_map<const SourceFile*, std::uint32_t> indexes_;
  const SourceFile* file_ = nullptr;
  std::uint32_t file_index_ = 0;
};

Snapshot::Snapshot(const Setting& loaded, Secrets secrets) {
  const Position origin = loaded.runtime->heap.origin_of(loaded.start);
  Taker(*this, secrets, *loaded.runtime)
      .add({}, loaded, origin != 0 ? origin : loaded.constraint->span.begin);
}

}  // namespace ucg::loader
