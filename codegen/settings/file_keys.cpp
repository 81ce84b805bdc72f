#include "codegen/settings/file_keys.hpp"

#include <charconv>

#include "grammar/constraints/changes.hpp"
#include "grammar/values/compare.hpp"
#include "grammar/values/tuple_builder.hpp"

namespace ucg::settings {
namespace {

/// A value on its way down to its setting.
struct Entry {
  /// What is left of its key. Nothing once it has arrived.
  std::optional<std::string_view> rest;
  /// The whole key.
  std::string_view key;
  Value value;
  Step step = {};
};

class KeySorter {
 public:
  KeySorter(OwnKeys& found, Runtime& runtime) : found_(found), runtime_(runtime) {}

  /// Gives the very same value if all of its keys are right.
  Value sorted(Value value, const Constraint& constraint, bool is_secret, const Path& path) {
    if (value.is_primitive()) return value;
    const Insides& insides = runtime_.blueprints.insides_of(constraint);
    const bool is_list = value.is(Kind::list);
    if (is_list ? insides.item == nullptr : insides.arms.empty()) return value;
    is_secret = is_secret || constraint.traits.has(Marking::secret);
    runtime_.heap.spend(value.size());
    if (!is_list && has_other_keys(value, insides)) {
      std::vector<Entry> entries;
      add_entries(value, entries);
      return gathered(entries, insides, is_secret, runtime_.heap.origin_of(value), path);
    }
    std::vector<Value> parts;
    for (std::size_t i = 0; i < value.size(); ++i) {
      const Value part = value.items()[i];
      if (part.is_primitive()) continue;
      const Step step = step_to(value, i);
      const Value made = settled({{std::nullopt, "", part}}, step, insides, is_secret, path);
      if (parts.empty() && made.identity() != part.identity())
        parts.assign(value.items().begin(), value.items().end());
      if (!parts.empty()) parts[i] = made;
    }
    if (parts.empty()) return value;
    if (is_list) return runtime_.heap.list(parts, runtime_.heap.origin_of(value));
    Value* const cells = runtime_.heap.allocate_tuple(&value.shape(), parts.size());
    std::copy(parts.begin(), parts.end(), cells);
    return Value::tuple({cells, parts.size()}, runtime_.heap.origin_of(value));
  }

 private:
  bool has_other_keys(Value tuple, const Insides& insides) const {
    for (std::size_t i = 0; i < tuple.size(); ++i) {
      const Symbol name = tuple.shape()[i].name;
      if ((i < insides.fields.size() && insides.fields[i].name == name) || insides.find(name) != nullptr)
        continue;
      const std::string_view key = runtime_.symbols.text(name);
      if (insides.aliases.contains(key) ||
          (!insides.is_dict && key.find_first_of(".[") != std::string_view::npos))
        return true;
    }
    return false;
  }

  void add_entries(Value tuple, std::vector<Entry>& entries) const {
    for (std::size_t i = 0; i < tuple.size(); ++i)
      entries.push_back({runtime_.field_name(tuple, i), runtime_.field_name(tuple, i), tuple.items()[i]});
  }

  /// Takes the first step off what is left of the key.
  void advance(Entry& entry, const Insides& insides, const Path& path) {
    const std::string_view rest = *entry.rest;
    const auto go = [&](Step step, std::size_t used) {
      entry.step = step;
      entry.rest.reset();
      if (used < rest.size()) entry.rest = rest.substr(used + (rest[used] == '.' ? 1 : 0));
    };
    const auto has_parts = [](const Constraint* inner) {
      return inner != nullptr && (inner->traits.allows(Kind::tuple) || inner->traits.allows(Kind::list));
    };
    const bool is_whole_key = rest.size() == entry.key.size();
    for (std::size_t used = rest.size(); used > 0 && used != std::string_view::npos;
         used = is_whole_key && insides.is_dict ? 0 : rest.find_last_of(".[", used - 1)) {
      runtime_.heap.spend(1 + used / 8);
      const auto symbol = runtime_.symbols.find(rest.substr(0, used));
      const auto alias = insides.aliases.find(rest.substr(0, used));
      const Insides::Field* own = symbol ? insides.find(*symbol) : nullptr;
      const Insides::Field* field =
          own != nullptr || alias == insides.aliases.end() ? own : insides.find(alias->second.field);
      if (field == nullptr || (used < rest.size() && !has_parts(field->constraint))) continue;
      if (own == nullptr && alias->second.mark->is_former_name && found_.warnings.size() < most_warnings) {
        const std::string_view name = runtime_.symbols.text(field->name);
        found_.warnings.push_back(
            renamed(*alias->second.mark, name, key_span(entry.key, entry.value, runtime_))
                .about(path.field(name).dotted()));
      }
      return go({field->name}, used);
    }
    std::string_view after = rest;
    const std::string first = is_whole_key ? "" : take_step(after);
    const std::size_t used =
        after.empty() ? rest.size() : rest.size() - after.size() - (after[0] == '[' ? 0 : 1);
    std::uint32_t index = 0;
    const auto [end, status] = std::from_chars(first.data(), first.data() + first.size(), index);
    if (insides.item != nullptr && status == std::errc() && end == first.data() + first.size() &&
        index != Step::no_item)
      return go({0, index}, used);
    // As in a flag, the key of a dict of scalars may have points.
    if (!first.empty() && (after.empty() || has_parts(insides.further)))
      return go({runtime_.intern(first)}, used);
    go({runtime_.intern(rest)}, rest.size());
  }

  /// A tuple of the entries, which all have some way to go. Absent if they are all for items.
  Value gathered(std::vector<Entry>& entries, const Insides& insides, bool is_secret, Position origin,
                 const Path& path) {
    std::vector<std::vector<Entry>> groups;
    std::unordered_map<std::uint64_t, std::size_t> by_step;
    runtime_.heap.charge(entries.size() * sizeof(Entry));
    for (Entry& entry : entries) {
      advance(entry, insides, path);
      const auto [known, is_new] =
          by_step.try_emplace(std::uint64_t{entry.step.name} << 32U | entry.step.item, groups.size());
      (is_new ? groups.emplace_back() : groups[known->second]).push_back(entry);
    }
    TupleBuilder tuple(runtime_, groups.size());
    for (const std::vector<Entry>& group : groups) {
      const Step step = group[0].step;
      const Value value = settled(group, step, insides, is_secret, path);
      if (value.is_data() && !step.is_item()) tuple.add({step.name}, value);
      if (!value.is_data() || !step.is_item()) continue;
      Target target{Setting(*insides.item, Value::absent(), runtime_), steps_};
      target.setting.is_secret = target.setting.is_secret || is_secret;
      target.steps.push_back(step);
      found_.items.emplace_back(std::move(target), value);
    }
    return tuple.size() > 0 || steps_.empty() ? tuple.finish(origin) : Value::absent();
  }

  /// The value for one part, from all the entries that have come to it.
  Value settled(const std::vector<Entry>& group, Step step, const Insides& around, bool is_secret,
                const Path& holder) {
    const Constraint* declared = step.is_item() ? around.item : around.constraint_for(step.name);
    const Constraint& constraint = declared != nullptr ? *declared : runtime_.constraints.anything();
    const Path path =
        step.is_item() ? holder.item(step.item) : holder.field(runtime_.symbols.text(step.name));
    if (path.depth() > 2 * deepest_layer)
      fail(runtime_.heap.span_of(group[0].value),
           cat("this is nested past the depth limit of ", std::to_string(deepest_layer)));
    steps_.push_back(step);
    const Entry* whole = nullptr;
    std::vector<Entry> inside;
    for (const Entry& entry : group) {
      if (entry.rest) {
        inside.push_back(entry);
      } else if (entry.value.is(Kind::tuple) && entry.value.size() > 0 && group.size() > 1) {
        add_entries(entry.value, inside);
      } else if (whole == nullptr) {
        whole = &entry;
      } else {
        note_repeat(whole->value, entry.value, path);
      }
    }
    Value value = whole != nullptr ? sorted(whole->value, constraint, is_secret, path) : Value::absent();
    if (!inside.empty()) {
      const Position origin = runtime_.heap.origin_of(group[0].value);
      const Value tuple = gathered(inside, runtime_.blueprints.insides_of(constraint),
                                   is_secret || constraint.traits.has(Marking::secret), origin, path);
      if (tuple.is_data() && value.is_data() && !value.is(Kind::tuple)) note_repeat(tuple, value, path);
      if (tuple.is_data()) value = tuple;
    }
    steps_.pop_back();
    return value;
  }

  void note_repeat(Value kept, Value other, const Path& path) {
    found_.repeats.push_back(other);
    if (found_.faults.size() <= max_errors && !Comparer(runtime_.heap).equal(kept, other))
      found_.faults.push_back(
          given_twice(path.dotted(), runtime_.heap.span_of(kept), runtime_.heap.span_of(other)));
  }

  OwnKeys& found_;
  Runtime& runtime_;
  std::vector<Step> steps_;
};

}  // namespace

OwnKeys with_own_keys(Value value, const Setting& holder, const Path& path) {
  OwnKeys found;
  found.value = KeySorter(found, *holder.runtime).sorted(value, *holder.constraint, holder.is_secret, path);
  return found;
}

Diagnostic given_twice(std::string_view path, Span first, Span second) {
  return error(second, cat(ticked(path), " is given by two of its names, with different values"))
      .with_note(first, "the other one is here")
      .with_help("take one of them out")
      .about(std::string(path));
}

Diagnostic renamed(const form::Mark& alias, std::string_view new_name, Span place) {
  return warning(place,
                 cat(ticked(alias.operand.as_string()), " is a former name; write ", ticked(new_name)));
}

}  // namespace ucg::settings
