// What the gifts of the layers make of one setting, once the builder has come to it.

#include "codegen/formats/text_input.hpp"
#include "codegen/formats/yaml_scalars.hpp"
#include "codegen/settings/file_keys.hpp"
#include "codegen/settings/overlay.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/constraints/building.hpp"
#include "grammar/constraints/marks.hpp"

namespace ucg::settings {

/// The gifts for one setting, in the order of their layers, and what they make of it.
class Overlay::Laying final : public LateChange {
 public:
  /// `has_rival_arms` is for a field of a tuple whose arm is still open, so that text cannot be read for one.
  Laying(Overlay& overlay, std::span<const Gift> gifts, bool has_rival_arms = false)
      : overlay_(overlay), runtime_(overlay.runtime_), gifts_(gifts), has_rival_arms_(has_rival_arms) {}

  Value build(Building& building, const Constraint& constraint, const Start& start,
              const Path& path) const override {
    if (constraint.traits.has(Marking::fixed) && overlay_.time_ == Time::run) {
      for (const Gift& gift : gifts_)
        building.fault(path, [&] {
          return fixed_fault(constraint, site_of(gift), path, "and cannot be set at run time");
        });
      return Value::absent();
    }
    // The last gift that replaces the value, and those after it, which go inside.
    std::optional<Gift> whole;
    std::vector<Gift> inside;
    std::optional<Diagnostic> unread;
    for (Gift gift : gifts_) {
      std::optional<Diagnostic> fault;
      gift.is_secret = gift.is_secret || constraint.traits.has(Marking::secret);
      if (gift.steps.empty() && gift.reading != nullptr)
        gift.value = read(gift, constraint, path, building, fault);
      if (!gift.steps.empty() || (gift.value.is(Kind::tuple) && constraint.traits.allows(Kind::tuple))) {
        if (!inside.empty() && is_for_item(inside[0]) != is_for_item(gift)) {
          whole = Gift{.value = Value::absent()};
          inside.clear();
        }
        inside.push_back(gift);
      } else if (whole && adds_items(*whole, gift, constraint)) {
        add_items(gift, *whole, inside);
      } else if (!unread || !whole || whole->layer != gift.layer || !gift.value.is(Kind::list)) {
        whole = gift;
        inside.clear();
        unread = std::move(fault);
      }
    }
    if (unread) return building.fault(path, [&] { return *unread; });
    if (whole && inside.empty() && !whole->value.is(Kind::list))
      return building.value(constraint, whole->value, path);
    const std::optional<Value> base = whole ? Value::absent() : start();
    if (!base) return Value::absent();
    if (inside.empty() || is_for_item(inside[0])) {
      const Value list = lay_items(building, constraint, *base, whole, inside, path);
      if (whole) runtime_.started_by_layers.emplace(list.identity(), site_of(*whole).begin);
      return list;
    }
    return lay_fields(building, constraint, base->is(Kind::tuple) ? *base : Value::absent(), inside, path);
  }

 private:
  Route route_of(const Gift& gift) const { return overlay_.routes_[gift.layer]; }
  Span site_of(const Gift& gift) const { return runtime_.heap.span_of(gift.value); }
  static bool is_for_item(const Gift& gift) { return !gift.steps.empty() && gift.steps[0].is_item(); }

  /// `--tags a --tags b` gives both, unless the first is a whole array.
  bool adds_items(const Gift& earlier, const Gift& gift, const Constraint& constraint) const {
    const auto* list = constraint.without_null().as<form::List>();
    return route_of(gift) == Route::flags && earlier.layer == gift.layer && earlier.reading != nullptr &&
           gift.reading != nullptr && earlier.value.is(Kind::list) && gift.value.is(Kind::list) &&
           (list == nullptr || list->count != earlier.value.size());
  }

  /// They go after those that the flags in between have added by their index.
  void add_items(const Gift& gift, Gift& whole, std::vector<Gift>& inside) const {
    if (inside.empty()) {
      whole.value = runtime_.heap.join(whole.value, gift.value, site_of(gift).begin);
      return;
    }
    auto next = static_cast<std::uint32_t>(whole.value.size());
    for (const Gift& each : inside) next = std::max(next, is_for_item(each) ? each.steps[0].item + 1 : 0);
    for (const Value item : gift.value.items())
      inside.push_back({overlay_.paths_.emplace_back(1, Step{0, next++}), item, nullptr, gift.layer});
  }

  /// Text that cannot be read stays a str, and sets `fault`: a later layer may yet replace it.
  Value read(const Gift& gift, const Constraint& declared, const Path& path, Building& building,
             std::optional<Diagnostic>& fault) const {
    const Constraint& core = declared.without_null();
    const bool says_how = !has_rival_arms_ && !core.is<form::Anything>() && !core.says_nothing_of_type() &&
                          !core.is<form::Tag>();
    const Constraint* constraint = says_how ? &declared : gift.reading;
    if (gift.is_secret) {
      constraint = runtime_.constraints.both(constraint, &runtime_.constraints.secret());
      conceal_secrets(gift.value, runtime_.constraints.secret(), runtime_);
    }
    if (declared.traits.may_be_absent && means_null(gift.value.as_string(), declared, runtime_))
      return Value::null(site_of(gift).begin);
    try {
      TextReader reader(*constraint, runtime_);
      const Value value = reader.read(gift.value, path);
      for (Diagnostic& each : reader.warnings) building.warn(std::move(each));
      if (value.is_data()) require_modest(value, runtime_);
      if (gift.is_secret) conceal_secrets(value, runtime_.constraints.secret(), runtime_);
      if (!value.is_data()) return gift.value;
      OwnKeys own = with_own_keys(value, Setting(*constraint, Value::absent(), runtime_), path);
      // A flag has its own way to name an item, so such a key stays, and is unknown.
      if (!own.items.empty()) return value;
      if (!own.faults.empty()) throw Failure(std::move(own.faults));
      for (Diagnostic& each : own.warnings) building.warn(std::move(each));
      return own.value;
    } catch (Failure& failure) {
      if (runtime_.heap.is_exhausted()) throw;
      fault = std::move(failure.diagnostics.at(0));
      if (fault->help.empty() && fault->message.find("JSON") != std::string::npos)
        fault->help = R"(a list is written `["a", "b"]`, and a tuple `{"name": 1}`)";
      return gift.value;
    }
  }

  /// Takes the gift one step down: along its path, or to each part of its value.
  void pass_down(const Gift& gift, std::vector<Gift>& parts) const {
    if (!gift.steps.empty())
      return parts.push_back({gift.steps.subspan(1), gift.value, gift.reading, gift.layer, gift.steps[0],
                              site_of(gift), gift.is_secret});
    runtime_.heap.spend(gift.value.size());
    if (parts.empty()) parts.reserve(gift.value.size());
    for (std::size_t i = 0; i < gift.value.size(); ++i)
      parts.push_back({{}, gift.value.items()[i], nullptr, gift.layer, step_to(gift.value, i)});
  }

  Value lay_items(Building& building, const Constraint& constraint, Value base,
                  const std::optional<Gift>& whole, std::span<const Gift> inside, const Path& path) const {
    const std::span<const Blueprint> arms = runtime_.blueprints.of(constraint, Kind::list);
    const bool has_list = whole && whole->value.is(Kind::list);
    const auto is_primitive = [](Value item) { return item.is_primitive(); };
    if (has_list && inside.empty() &&
        (arms.empty() || (!constraint.traits.mentions(Marking::fixed) &&
                          std::ranges::all_of(whole->value.items(), is_primitive))))
      return building.value(constraint, whole->value, path);
    std::vector<Gift> parts;
    if (has_list) pass_down(*whole, parts);
    for (const Gift& gift : inside) pass_down(gift, parts);
    std::stable_sort(parts.begin(), parts.end(),
                     [](const Gift& a, const Gift& b) { return a.step.item < b.step.item; });

    const auto from = [&](const Constraint* item) {
      std::vector<Value> items;
      if (base.is(Kind::list)) items.assign(base.items().begin(), base.items().end());
      runtime_.heap.spend(items.size());
      bool ok = true;
      for (auto first = parts.begin(), end = first; first != parts.end() && (ok || building.wants_faults());
           first = end) {
        const std::size_t index = first->step.item;
        end = std::find_if(first, parts.end(), [&](const Gift& each) { return each.step.item != index; });
        if (index > items.size())
          return building.fault(path, [&] { return no_such_item(*first, items.size(), constraint); });
        if (index == items.size()) items.push_back(Value::absent());
        items[index] = Laying(overlay_, {first, end})
                           .build(
                               building, item != nullptr ? *item : runtime_.constraints.anything(),
                               [&] { return items[index]; }, path.item(index));
        ok = ok && !items[index].is(Kind::absent);
      }
      const Span site = site_of(inside.empty() ? *whole : inside.back());
      return ok ? building.value(constraint, runtime_.heap.list(items, site.begin), path) : Value::absent();
    };
    if (arms.size() < 2) return from(arms.empty() ? nullptr : arms[0].rest);
    return building.by_best_arm([&] {
      for (const Blueprint& arm : arms) {
        if (const Value built = building.tentatively([&] { return from(arm.rest); }); built.is_data())
          return built;
      }
      return building.wants_faults() ? from(arms[0].rest) : Value::absent();
    });
  }

  static Diagnostic no_such_item(const Gift& gift, std::size_t count, const Constraint& constraint) {
    const auto* list = constraint.without_null().as<form::List>();
    return error(gift.key, cat("there is no item ", std::to_string(gift.step.item), " in a list of ",
                               counted(count, "item")))
        .with_help(cat("items count from 0", list != nullptr && list->count
                                                 ? ""
                                                 : "; to add one, give item " + std::to_string(count)));
  }

  Value lay_fields(Building& building, const Constraint& constraint, Value base, std::span<const Gift> inside,
                   const Path& path) const {
    const Insides& insides = runtime_.blueprints.insides_of(constraint);
    std::vector<Gift>& parts = overlay_.passed_down_.emplace_back();
    // A missing field is the fault of the layer that started the tuple.
    Span started;
    for (auto first = inside.begin(), end = first; first != inside.end(); first = end) {
      // The paths of one layer choose an arm together, in whatever order they are written.
      const auto is_apart = [&](const Gift& each) {
        return each.layer != first->layer || each.steps.empty() || first->steps.empty();
      };
      end = std::find_if(first + 1, inside.end(), is_apart);
      const std::size_t held = parts.size();
      std::for_each(first, end, [&](const Gift& gift) { pass_down(gift, parts); });
      if (route_of(*first) == Route::yaml_file) pass_over_bare_keys(parts, held, insides, path);
      if ((insides.arms.size() > 1 && leaves_arm(constraint, base, parts, held, path)) ||
          first == inside.begin())
        started = site_of(*first);
      if (insides.is_dict) remove_null_keys(base, parts, insides);
    }
    if (inside.size() > 1) group_by_name(parts);
    runtime_.heap.charge(parts.size() * sizeof(Gift));

    Changes changes;
    const bool is_open =
        insides.arms.size() > 1 &&
        arms_with_room(constraint, {base, chain(parts, insides, changes)}, runtime_).size() > 1;
    Changes final;
    for (auto first = parts.begin(), end = first; first != parts.end(); first = end) {
      end = std::find_if(first, parts.end(), [&](const Gift& each) { return each.step != first->step; });
      const Gift& last = *std::prev(end);
      Change& change = final.add() = change_for(last, insides);
      // If the field is unknown, the first to give it is at fault.
      if (&*first != &last) change.key = first->key.known() ? first->key : site_of(*first);
      // Most gifts are a plain value in a file, which the builder can take as it is.
      const bool is_plain = last.steps.empty() && last.reading == nullptr && last.value.is_primitive() &&
                            !may_be_fixed(constraint, base);
      if (!is_plain)
        change.late =
            overlay_.layings_.emplace_back(std::make_shared<Laying>(overlay_, std::span(first, end), is_open))
                .get();
    }
    const Span place = site_of(inside.back());
    const bool is_top = path.is_nameless();
    const Value tuple = building.started_at(base.is_data() || is_top ? Span() : started, [&] {
      return building.tuple(constraint, {base, final.first(), place, is_top ? Span() : started}, path,
                            is_top);
    });
    if (!base.is_data()) runtime_.started_by_layers.emplace(tuple.identity(), started.begin);
    return tuple;
  }

  /// Where a dict's values may not be NULL, a null takes its key away: from the base, and from earlier
  /// layers.
  void remove_null_keys(Value& base, std::vector<Gift>& parts, const Insides& insides) const {
    const Constraint& each = *insides.further;
    if ((each.traits.has(Marking::fixed) && overlay_.time_ == Time::run) ||
        runtime_.checker.surely_fits(Value::null(0), each))
      return;
    // By key: how many of the parts it takes with it.
    std::unordered_map<Symbol, std::size_t> removed;
    runtime_.heap.spend(parts.size());
    for (std::size_t i = 0; i < parts.size(); ++i) {
      const Gift& gift = parts[i];
      if (gift.steps.empty() && insides.find(gift.step.name) == nullptr &&
          (gift.value.is_null() ||
           (gift.reading != nullptr && means_null(gift.value.as_string(), each, runtime_))))
        removed[gift.step.name] = i + 1;
    }
    if (removed.empty()) return;
    std::vector<Gift> kept;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      const auto end = removed.find(parts[i].step.name);
      if (end == removed.end() || i >= end->second) kept.push_back(parts[i]);
    }
    parts = std::move(kept);
    if (!base.is(Kind::tuple)) return;
    TupleBuilder rest(runtime_, base.size());
    for (std::size_t i = 0; i < base.size(); ++i) {
      if (is_given(base, i) && !removed.contains(base.shape()[i].name))
        rest.add(base.shape()[i], base.items()[i]);
    }
    base = rest.finish(runtime_.heap.origin_of(base));
  }

  /// Puts the gifts for each field side by side, where the first of them is.
  static void group_by_name(std::vector<Gift>& parts) {
    std::unordered_map<Symbol, std::size_t> ranks;
    for (const Gift& each : parts) ranks.try_emplace(each.step.name, ranks.size());
    if (ranks.size() < parts.size())
      std::stable_sort(parts.begin(), parts.end(),
                       [&](const Gift& a, const Gift& b) { return ranks[a.step.name] < ranks[b.step.name]; });
  }

  /// Its value is absent for a path, and for text that is no tag.
  Change change_for(const Gift& gift, const Insides& insides) const {
    Change change{.field = {gift.step.name}, .key = gift.key, .site = site_of(gift)};
    if (!gift.steps.empty()) return change;
    if (gift.reading == nullptr) change.value = gift.value;
    const Insides::Field* field =
        insides.arms.size() > 1 || gift.reading != nullptr ? insides.find(gift.step.name) : nullptr;
    if (field == nullptr || !field->is_tag) return change;
    std::optional<std::string_view> text;
    if (gift.reading != nullptr) {
      text = gift.value.as_string();
    } else if (route_of(gift) == Route::yaml_file && gift.value.is_primitive() &&
               !runtime_.checker.surely_fits(gift.value, *field->constraint)) {
      text = plain_text_of(gift.value, runtime_);
    }
    runtime_.caller->attempt([&] {
      if (text)
        change.value =
            TextReader(*field->constraint, runtime_).read(Value::string(*text, site_of(gift).begin), Path());
      return true;
    });
    return change;
  }

  const Change* chain(std::span<const Gift> parts, const Insides& insides, Changes& changes) const {
    runtime_.heap.spend(parts.size());
    for (const Gift& each : parts) changes.add() = change_for(each, insides);
    return changes.first();
  }

  /// Whether the parts from `held` on start another arm. Then the base and the earlier parts are dropped.
  bool leaves_arm(const Constraint& constraint, Value& base, std::vector<Gift>& parts, std::size_t held,
                  const Path& path) const {
    const Insides& insides = runtime_.blueprints.insides_of(constraint);
    Changes earlier;
    Changes later;
    const Change* layer = chain(std::span(parts).subspan(held), insides, later);
    const NewArm why = new_arm_for(constraint, {base, chain(std::span(parts).first(held), insides, earlier)},
                                   layer, runtime_);
    if (why == NewArm::none) return false;
    base = Value::absent();
    // Each `set` is a layer, but whoever writes several most likely means them for one tuple.
    const std::vector<const Blueprint*> arms = arms_with_room(constraint, {base, layer}, runtime_);
    const auto is_dropped = [&, route = route_of(parts.back())](const Gift& gift) {
      const auto has_it = [&](const Blueprint* arm) { return arm->find(gift.step.name) != nullptr; };
      if (route != Route::set || route_of(gift) != Route::set || !std::ranges::any_of(arms, has_it) ||
          insides.find(gift.step.name)->is_tag)
        return true;
      if (why == NewArm::by_tag) {
        runtime_.diagnostics.add(warning(site_of(gift), cat("this is dropped, because ", path.describe(),
                                                            " gets another tag afterwards"))
                                     .with_help("set the tag first"));
      }
      return why == NewArm::by_tag;
    };
    const auto end = parts.begin() + static_cast<std::ptrdiff_t>(held);
    parts.erase(std::remove_if(parts.begin(), end, is_dropped), end);
    return true;
  }

  /// `tls:` with nothing under it is NULL in YAML, but most often its lines have been commented out.
  void pass_over_bare_keys(std::vector<Gift>& parts, std::size_t first, const Insides& insides,
                           const Path& path) const {
    const auto changes_nothing = [&](const Gift& gift) {
      const Constraint* declared = gift.value.is_null() ? insides.constraint_for(gift.step.name) : nullptr;
      if (declared == nullptr || declared->is<form::Anything>()) return false;
      const SourceFile& file = *runtime_.sources.file_at(site_of(gift).begin);
      const char spelling = file.byte_at(file.offset(site_of(gift).begin));
      if (is_letter(spelling) || spelling == '~' || spelling == '!' || spelling == '&') return false;
      const Traits& traits = declared->traits;
      const bool has_parts = traits.allows(Kind::tuple) || traits.allows(Kind::list);
      if (has_parts && !traits.allows(Kind::null)) return true;
      const bool is_removed =
          !traits.allows(Kind::null) && insides.is_dict && insides.find(gift.step.name) == nullptr;
      if (!has_parts && !is_removed) return false;
      const std::string_view name = runtime_.symbols.text(gift.step.name);
      runtime_.diagnostics.add(
          warning(key_span(name, gift.value, runtime_),
                  cat(path.field(name).describe(), " has nothing under it, and so is ",
                      is_removed ? "removed" : "NULL"))
              .with_help(cat("write ", ticked(cat(name, ": null")),
                             " if that is meant; to leave it as it is, take this line out too"))
              .about(path.field(name).dotted()));
      return false;
    };
    parts.erase(
        std::remove_if(parts.begin() + static_cast<std::ptrdiff_t>(first), parts.end(), changes_nothing),
        parts.end());
  }

  Overlay& overlay_;
  Runtime& runtime_;
  std::span<const Gift> gifts_;
  bool has_rival_arms_;
};

/// Reads a plain YAML scalar as text, for a constraint that refuses it as it is.
class Overlay::YamlText final : public SecondReading {
 public:
  explicit YamlText(Overlay& overlay) : overlay_(overlay), runtime_(overlay.runtime_) {}

  Value of(Value given, const Constraint& constraint, const Path& path, Building& building) override {
    const Position origin = runtime_.heap.origin_of(given);
    const bool is_yaml = overlay_.yaml_files_.contains(runtime_.sources.file_at(origin));
    const auto text = is_yaml ? plain_text_of(given, runtime_) : std::nullopt;
    Value read = Value::absent();
    if (!text) return read;
    TextReader reader(constraint, runtime_);
    runtime_.caller->attempt(
        [&] { return (read = reader.read(Value::string(*text, origin), path)).is_data(); });
    for (Diagnostic& each : reader.warnings) building.warn(std::move(each));
    return read;
  }

  void note_taken(Value given) override { overlay_.read_as_text_.insert(runtime_.heap.origin_of(given)); }

 private:
  Overlay& overlay_;
  Runtime& runtime_;
};

Value Overlay::lay(Building& building) {
  YamlText yaml_text(*this);
  if (!yaml_files_.empty()) building.second_reading = &yaml_text;
  const Value built = Laying(*this, gifts_)
                          .build(
                              building, *top_.constraint, [&] { return top_.start; }, Path());
  building.second_reading = nullptr;
  return built;
}

}  // namespace ucg::settings
